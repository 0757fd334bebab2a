// KWin and sway, each in a window that fills an Xvfb, which gets the keys. They reach IBus through its own front end.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { announcedDaemons } = require('../../../dist/service/ibus/address');
const { globalEngine } = require('../../../dist/service/ibus/link');
const { IBUS } = require('../../../dist/service/ibus/protocol');
const { Session, until } = require('../../support/session');
const { QUIET_FILES, REACH_MS, WAYLAND_ENV } = require('./wayland');
const { xdotoolInput } = require('./x11');

const PANEL = '/usr/libexec/ibus-ui-gtk3 --enable-wayland-im --exec-daemon --daemon-args "--panel disable"';
const PANEL_NAME = 'org.freedesktop.IBus.Panel';
const PANEL_OBJECT = { destination: PANEL_NAME, path: '/org/freedesktop/IBus/Panel', interface: PANEL_NAME };
const [WIDTH, HEIGHT] = [1024, 600];
const [ALT, TAB] = [56, 15];
const SLOW_MS = 120_000;

/** `launch` starts the compositor, and has it run the command that it is given. */
async function startNested(name, files, launch) {
  const env = { ...WAYLAND_ENV, XDG_CURRENT_DESKTOP: name };
  const session = await Session.start({ install: false, env, files: { ...files, ...QUIET_FILES } });
  await session.output('gsettings', ['set', 'org.freedesktop.ibus.general', 'preload-engines', "['xkb:us::eng']"]);
  await session.output('gsettings', ['set', 'org.gnome.desktop.interface', 'cursor-blink', 'false']);
  await session.startDisplay(`${WIDTH}x${HEIGHT}`, ['-r']);
  const outer = { DISPLAY: session.env.DISPLAY };
  delete session.env.DISPLAY;
  const report = join(session.runtime, 'environment');
  const compositor = launch(session, outer, `env > ${report}.new; mv ${report}.new ${report}`);
  await until(name, () => existsSync(report), SLOW_MS).catch(() => {
    throw new Error(`${name} did not start: ${compositor.errors}`);
  });
  for (const [, variable, value] of readFileSync(report, 'utf8').matchAll(/^(WAYLAND_DISPLAY|SWAYSOCK)=(.*)/gm))
    session.env[variable] = value;
  const daemon = await until('its ibus-daemon', () => announcedDaemons(session.env)[0], SLOW_MS);
  session.children.push(daemon);
  const ibus = await session.connect(daemon.address);
  await until('its first engine', () => globalEngine(ibus), SLOW_MS);
  await until('its panel', () => ibus.hasOwner(PANEL_NAME), SLOW_MS);

  const input = xdotoolInput(session, outer);
  const tree = await session.output('xwininfo', ['-root', '-children'], { env: outer });
  const [, window] = /^\s+(0x\w+) .* \d{3,}x\d{3,}\+/m.exec(tree);
  await input.xdotool('windowmove', window, 0, 0, 'windowsize', window, WIDTH, HEIGHT, 'windowfocus', window);
  await input.xdotool('mousemove', 500, 500);
  // The front end runs in the panel, whose main loop answers this in turn.
  const roundTrip = () => ibus.call(PANEL_OBJECT, 'SetCursorLocation', 'iiii', [0, 0, 0, 0]);
  return {
    ...input,
    session,
    ibus,
    height: HEIGHT,
    reachMs: REACH_MS,
    isSlowToConnect: true,
    async select(engine) {
      // The front end aborts if the engine changes again before it has heard of the last change.
      await roundTrip();
      await ibus.call(IBUS, 'SetGlobalEngine', 's', [engine]);
    },
    roundTrip,
  };
}

async function startKWin(files) {
  const kwinrc = { '.config/kwinrc': '[Windows]\nFocusStealingPreventionLevel=0\n' };
  const desktop = await startNested('KDE', { ...files, ...kwinrc }, (session, { DISPLAY }, command) => {
    const flags = ['--x11-display', DISPLAY, '--width', WIDTH, '--height', HEIGHT, '--no-lockscreen'].map(String);
    return session.spawn('kwin_wayland', [...flags, '--inputmethod', PANEL, `sh -c "${command}"`], {
      env: { KWIN_COMPOSE: 'Q' },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
  });
  // A Tab that is released at once repeats for ever, with any engine.
  const tap = (codes) => desktop.tap(codes, codes.includes(TAB) ? 120 : 0);
  return {
    ...desktop,
    tap,
    async activate(_title, attempt) {
      await desktop.key(ALT, true);
      for (let count = 0; count <= attempt % 2; count++) await tap([TAB]);
      await desktop.key(ALT, false);
    },
  };
}

async function startSway(files) {
  const desktop = await startNested('sway', files, (session, outer, command) => {
    const configuration = session.write(
      'sway.conf',
      `workspace_layout tabbed
      focus_follows_mouse no
      xwayland disable
      bindsym Alt+Tab [title="^Other$"] focus
      exec ${PANEL}
      exec "${command}"\n`,
    );
    return session.spawn('sway', ['-c', configuration], {
      env: { ...outer, WLR_BACKENDS: 'x11', WLR_RENDERER: 'pixman' },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
  });
  return { ...desktop, activate: (title) => desktop.session.output('swaymsg', [`[title="^${title}"] focus`]) };
}

module.exports = { startKWin, startSway };
