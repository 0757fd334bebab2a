const { ECHO_MS } = require('../../../dist/service/ibus/silent-commit');

const WAYLAND_ENV = {
  XDG_SESSION_TYPE: 'wayland',
  LIBGL_ALWAYS_SOFTWARE: '1',
  GTK_A11Y: 'none',
  GSK_RENDERER: 'cairo',
  GDK_DISABLE: 'gl,vulkan',
};

/** A blinking caret keeps a software compositor busy. */
const QUIET_FILES = Object.fromEntries(
  ['3.0', '4.0'].map((version) => [
    `.config/gtk-${version}/settings.ini`,
    '[Settings]\ngtk-cursor-blink=false\ngtk-enable-animations=false\n',
  ]),
);

/** How long a hand takes to get to the mouse, where only that tells a click from an application's answer to a key. */
const REACH_MS = ECHO_MS + 100;

module.exports = { QUIET_FILES, REACH_MS, WAYLAND_ENV };
