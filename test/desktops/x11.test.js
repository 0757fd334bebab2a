const { SOUND_FORM } = require('./cases');
const { chromium, gtk, phoneForm, qt, xterm } = require('./support/applications');
const { describeDesktop } = require('./support/bench');
const { startX11 } = require('./support/x11');

const traits = [...SOUND_FORM, 'stalls'];
const without = (...lacking) => traits.filter((trait) => !lacking.includes(trait));

describeDesktop('X11', startX11, [
  { name: 'xterm', open: xterm, traits: ['terminal', 'races', 'leaving'] },
  { name: 'Qt 5', open: qt('5'), traits },
  { name: 'Qt 6', open: qt('6'), traits },
  // It offers IBus no surrounding text.
  { name: 'Chromium', open: chromium, traits: without('surrounding', 'reports', 'returning') },
  { name: 'GTK 3', open: gtk('3.0'), traits },
  phoneForm(3),
  // In its default mode, IBus 1.5.27's module for GTK 4 drops any engine's word on a click in its field.
  { name: 'GTK 4', open: gtk('4.0'), traits: without('clicks') },
  // In this mode it keeps the word on a click, but doubles any engine's word before Return or BackSpace.
  {
    name: 'synchronous GTK 4',
    open: gtk('4.0', { IBUS_ENABLE_SYNC_MODE: '1' }),
    traits,
    only: /^(reads|types)|once on a (click$|switch)/,
  },
]);
