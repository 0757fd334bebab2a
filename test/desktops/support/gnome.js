const { once } = require('node:events');
const { chmodSync, existsSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { PROPERTIES } = require('../../../dist/service/bus/connection');
const { Variant } = require('../../../dist/service/bus/dbus-next');
const { announcedDaemons } = require('../../../dist/service/ibus/address');
const { globalEngine } = require('../../../dist/service/ibus/link');
const { SYSTEM_CACHE } = require('../../../dist/tools/setup/system-cache');
const { Session, until } = require('../../support/session');
const { QUIET_FILES, WAYLAND_ENV } = require('./wayland');

const SHELL = { destination: 'org.gnome.Shell', path: '/org/gnome/Shell', interface: PROPERTIES };
const REMOTE = 'org.gnome.Mutter.RemoteDesktop';
const SOURCES = 'org.gnome.desktop.input-sources';
const [ALT, ESCAPE, SHIFT, LEFT_BUTTON] = [56, 1, 42, 0x110];
const SLOW_MS = 120_000;
const STARTS = 3;

const SETTINGS = [
  ['org.gnome.desktop.interface', 'enable-animations', 'false'],
  ['org.gnome.desktop.interface', 'enable-hot-corners', 'false'],
  ['org.gnome.desktop.interface', 'cursor-blink', 'false'],
  ['org.gnome.desktop.background', 'picture-options', 'none'],
  ['org.gnome.desktop.background', 'picture-uri', ''],
  ['org.gnome.desktop.session', 'idle-delay', '0'],
  ['org.gnome.shell', 'welcome-dialog-last-shown-version', '999'],
  ['org.gnome.desktop.notifications', 'show-banners', 'false'],
  // Alt+Tab goes to the last window, whichever application that belongs to.
  ['org.gnome.desktop.wm.keybindings', 'switch-applications', '[]'],
  ['org.gnome.desktop.wm.keybindings', 'switch-windows', "['<Alt>Tab']"],
  [SOURCES, 'sources', "[('xkb', 'us')]"],
  [SOURCES, 'xkb-options', "['lv3:ralt_switch']"],
];

/** The Shell will not start without logind, so it gets a system bus of its own with a mock of it. */
async function startSystemBus(session) {
  const configuration = session.write(
    'system-bus.conf',
    `<busconfig><listen>unix:path=${session.runtime}/system-bus</listen>
      <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`,
  );
  const daemon = session.spawn('dbus-daemon', [`--config-file=${configuration}`, '--nofork', '--print-address']);
  session.env.DBUS_SYSTEM_BUS_ADDRESS = String(await once(daemon.stdout, 'data')).trim();
  session.spawn('/usr/bin/python3', ['-m', 'dbusmock', '--system', '--template', 'logind'], { stdio: 'ignore' });
  const bus = await session.connect(session.env.DBUS_SYSTEM_BUS_ADDRESS);
  await until('the mock of logind', () => bus.hasOwner('org.freedesktop.login1'), SLOW_MS);
}

/** Lets the Shell's ibus-daemon find the session's own installation, and what IBus needs beside it. */
function exposeComponents(session) {
  for (const name of ['simple.xml', 'dconf.xml'])
    symlinkSync(join('/usr/share/ibus/component', name), join(session.env.IBUS_COMPONENT_PATH, name));
  // The machine's own cache would hide this session's components.
  if (existsSync(SYSTEM_CACHE)) {
    chmodSync(session.write('bin/ibus-daemon', '#!/bin/sh\nexec /usr/bin/ibus-daemon --cache=refresh "$@"\n'), 0o755);
    session.env.PATH = `${session.home}/bin:${session.env.PATH}`;
  }
}

/** Now and then the Shell never finishes starting, and only another start helps. */
async function startShell(files, isInstalled, attempt = 1) {
  const env = { ...WAYLAND_ENV, XDG_CURRENT_DESKTOP: 'GNOME' };
  const session = await Session.start({ install: !isInstalled, ibus: false, env, files: { ...files, ...QUIET_FILES } });
  if (!isInstalled) exposeComponents(session);
  for (const setting of SETTINGS) await session.output('gsettings', ['set', ...setting]);
  await startSystemBus(session);
  const flags = ['--headless', '--wayland', '--no-x11', '--sm-disable', '--virtual-monitor', '800x600'];
  const shell = session.spawn('gnome-shell', flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  try {
    await until('GNOME Shell', () => shell.errors.includes('GNOME Shell started'), (SLOW_MS * attempt) / STARTS);
    return session;
  } catch (cause) {
    session.destroy();
    if (attempt === STARTS) throw new Error(`GNOME Shell did not start: ${shell.errors}`, { cause });
    return startShell(files, isInstalled, attempt + 1);
  }
}

/** A headless GNOME Shell on Wayland, which starts its own ibus-daemon. Keys come from a virtual keyboard. */
async function startGnome(files, { isInstalled = false } = {}) {
  const session = await startShell(files, isInstalled);
  session.env.WAYLAND_DISPLAY = 'wayland-0';
  const daemon = await until('its ibus-daemon', () => announcedDaemons(session.env)[0], SLOW_MS);
  // It leaves the Shell's process group, and would outlive the session.
  session.children.push(daemon);
  const ibus = await session.connect(daemon.address);
  await until('its first engine', () => globalEngine(ibus), SLOW_MS);

  const bus = await session.connect(session.env.DBUS_SESSION_BUS_ADDRESS);
  const inOverview = async () => (await bus.call(SHELL, 'Get', 'ss', [SHELL.destination, 'OverviewActive']))[0].value;
  await until('the overview to close', async () => {
    await bus.call(SHELL, 'Set', 'ssv', [SHELL.destination, 'OverviewActive', new Variant('b', false)]);
    return !(await inOverview());
  });
  const manager = { destination: REMOTE, path: `/${REMOTE.replaceAll('.', '/')}`, interface: REMOTE };
  const [path] = await bus.call(manager, 'CreateSession');
  const remote = (...call) => bus.call({ destination: REMOTE, path, interface: `${REMOTE}.Session` }, ...call);
  await remote('Start');

  const key = (code, down) => remote('NotifyKeyboardKeycode', 'ub', [code, down]);
  const move = (x, y) => remote('NotifyPointerMotionRelative', 'dd', [x, y]);
  // In one write, so that no stall of ours can make a key repeat.
  const tap = (codes) =>
    Promise.all([...codes.map((code) => key(code, true)), ...codes.toReversed().map((code) => key(code, false))]);
  // The first event only creates its device.
  await tap([SHIFT]);
  await move(1, 1);
  return {
    session,
    ibus,
    height: 600,
    key,
    tap,
    async select(engine) {
      await session.output('gsettings', ['set', SOURCES, 'sources', `[('ibus', '${engine}')]`]);
      await until(engine, async () => (await globalEngine(ibus)) === engine, SLOW_MS);
    },
    async click(x, y) {
      await move(-2000, -2000);
      await move(x, y);
      await Promise.all([true, false].map((down) => remote('NotifyPointerButton', 'ib', [LEFT_BUTTON, down])));
    },
    // There is no asking for a window by name, so each attempt goes one further down the stack.
    async activate(_title, attempt) {
      await key(ALT, true);
      for (let count = 0; count <= attempt % 2; count++) await tap([ESCAPE]);
      await key(ALT, false);
    },
    inOverview,
    roundTrip: inOverview,
  };
}

module.exports = { startGnome };
