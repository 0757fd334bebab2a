const { IBUS } = require('../../../dist/service/ibus/protocol');
const { Session, until } = require('../../support/session');

/** The keyboard and the mouse of an X server. */
function xdotoolInput(session, env) {
  const xdotool = (...args) => session.output('xdotool', args.map(String), { env });
  // xdotool would read a lone 9 as that digit's key.
  const keycode = (code) => `0${code + 8}`;
  return {
    xdotool,
    key: (code, down) => xdotool(down ? 'keydown' : 'keyup', keycode(code)),
    tap: (codes, delayMs = 0) => xdotool('key', '--delay', delayMs, codes.map(keycode).join('+')),
    click: (x, y) => xdotool('mousemove', x, y, 'click', 1),
  };
}

/** Xvfb with a window manager, and IBus with its XIM server. `isInstalled` takes the system's ibus-mim. */
async function startX11(files, { isInstalled = false, hasPicker = false } = {}) {
  const env = { GTK_IM_MODULE: 'ibus', QT_IM_MODULE: 'ibus', XMODIFIERS: '@im=ibus' };
  const session = await Session.start({ install: !isInstalled, ibus: false, bus: false, env, files });
  await session.startDisplay();
  await session.startBus();
  session.spawn('openbox', []);
  await session.startIBus({ args: ['--xim', ...(hasPicker ? ['--emoji-extension=default'] : [])] });
  const announced = (name) => async () => !/not found|no such/.test(await session.output('xprop', ['-root', name]));
  await until('the window manager', announced('_NET_SUPPORTING_WM_CHECK'), 60_000);
  await until('the XIM server', announced('XIM_SERVERS'), 60_000);
  const ibus = await session.connect(session.ibusAddress);
  const { xdotool, ...input } = xdotoolInput(session);
  return {
    ...input,
    session,
    ibus,
    height: 900,
    select: (engine) => ibus.call(IBUS, 'SetGlobalEngine', 's', [engine]),
    activate: (title) =>
      xdotool('search', '--sync', '--onlyvisible', '--name', `^${title}$`, 'windowactivate', '--sync'),
    roundTrip: async () => {},
  };
}

module.exports = { startX11, xdotoolInput };
