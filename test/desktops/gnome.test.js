const { SOUND_FORM } = require('./cases');
const { gtk } = require('./support/applications');
const { describeDesktop } = require('./support/bench');
const { startGnome } = require('./support/gnome');

const traits = [...SOUND_FORM, 'AltGr', 'races', 'overview', 'new windows'];

// The Shell remembers a request for surrounding text, so each application gets a Shell of its own.
for (const version of [3, 4])
  describeDesktop('GNOME Shell on Wayland', startGnome, [
    { name: `GTK ${version}`, open: gtk(`${version}.0`), traits },
  ]);
