// Runs inside the root that run.js makes. A trait that an application lacks here is a limit in docs/differences.md.
const { firefox, gtk, phoneForm, qt, vte, writer } = require('../support/applications');
const { describeDesktop } = require('../support/bench');
const { startGnome } = require('../support/gnome');
const { startKWin, startSway } = require('../support/nested');
const { startX11 } = require('../support/x11');

const installed = (start) => (files) => start(files, { isInstalled: true });
const WAYLAND = { QT_QPA_PLATFORM: 'wayland' };
const FORM = ['editor', 'fields', 'surrounding', 'reports', 'returning'];

/** `allowed` is what the desktop can do, and `lacks` what an application then still cannot. */
function applications(allowed, lacks = {}) {
  return [
    { name: 'GTK 3', open: gtk('3.0'), traits: FORM },
    { name: 'GTK 4', open: gtk('4.0'), traits: FORM },
    { name: 'Qt 6', open: qt('6', WAYLAND), traits: FORM },
    { name: 'Firefox', open: firefox, traits: ['editor', 'fields', 'surrounding'] },
    { name: 'Writer', open: writer, traits: ['editor', 'surrounding'] },
    { name: 'VTE', open: vte, traits: ['terminal'], lacks: ['clicks', 'learning'] },
  ].map(({ lacks: never = [], ...application }) => {
    const lacking = [...never, ...(lacks[application.name] ?? [])];
    return { ...application, traits: [...application.traits, ...allowed].filter((trait) => !lacking.includes(trait)) };
  });
}

const GNOME = ['clicks', 'deletion', 'passwords', 'leaving', 'overview', 'learning'];
describeDesktop('GNOME Shell 48', installed(startGnome), [
  ...applications(GNOME, { 'Qt 6': ['passwords', 'returning'] }),
  { name: 'Qt 6 on IBus', open: qt('6', { ...WAYLAND, QT_IM_MODULE: 'ibus' }), traits: [...FORM, ...GNOME] },
  phoneForm(4),
]);

const KWIN = ['clicks', 'leaving', 'new windows', 'no learning'];
// Qt keeps the word under way on a click that does not move the caret.
describeDesktop('KWin', startKWin, applications(KWIN, { 'Qt 6': ['clicks'], Writer: ['clicks'] }));

// A trace of IBus shows no report from Qt at all in some sessions.
describeDesktop('sway', startSway, applications(['no learning'], { 'Qt 6': ['reports'] }));

// The picker does not open under a headless GNOME Shell.
describeDesktop('X11', (files) => startX11(files, { isInstalled: true, hasPicker: true }), [
  { name: 'GTK 3', open: gtk('3.0'), traits: ['picker'], only: /picker/ },
  { name: 'Qt 6', open: qt('6'), traits: [...FORM, 'clicks', 'picker'], only: /picker|once on a click/ },
]);
