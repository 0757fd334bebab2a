const assert = require('node:assert/strict');
const { existsSync, readFileSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { Connection } = require('../../dist/service/bus/connection');
const { ibusAddresses } = require('../../dist/service/ibus/address');
const { CLI, PrivateSession, until } = require('../../scripts/private-session');
const { Client } = require('./client');
const { childrenOf } = require('./processes');

const NAME = 'org.freedesktop.IBus.Mim';
const ROOT = '/org/freedesktop/IBus/Mim';

/** A private session, with the tools that a user would use on it. */
class Session extends PrivateSession {
  /** With `install`, ibus-daemon finds our component and ibus-m17n's, and starts them itself. */
  static async start({ env, files = {}, bus = {}, install = true, ibus = install } = {}) {
    const session = new Session(env);
    for (const [name, content] of Object.entries(files)) session.write(name, content);
    if (install) await session.install();
    if (bus) await session.startBus(bus);
    if (ibus) await session.startIBus();
    return session;
  }

  async install() {
    this.prefix = join(this.home, 'prefix');
    await this.mim('install', '--prefix', this.prefix);
    this.env.IBUS_COMPONENT_PATH = join(this.prefix, 'share/ibus/component');
    this.env.GSETTINGS_SCHEMA_DIR = join(this.prefix, 'share/glib-2.0/schemas');
    symlinkSync('/usr/share/ibus/component/m17n.xml', join(this.env.IBUS_COMPONENT_PATH, 'm17n.xml'));
  }

  cli(args, options) {
    return this.run(process.execPath, [CLI, ...args], options);
  }

  mim(...args) {
    return this.output(process.execPath, [CLI, ...args]);
  }

  /** A connection that ends with the session. ibus-daemon routes no reply to it until it has answered its Hello. */
  async connect(address) {
    const connection = await Connection.open(address);
    await connection.hasOwner(NAME);
    return connection;
  }

  client(options) {
    return Client.open(this, options);
  }

  /** `gsettings('set', 'hi:itrans', KEY, VALUE)`. */
  gsettings(verb, method, ...rest) {
    const schema = 'org.freedesktop.ibus.engine.mim';
    return this.output('gsettings', [
      verb,
      method === 'global' ? schema : `${schema}.method:/org/freedesktop/ibus/engine/mim/${method.replace(':', '/')}/`,
      ...rest,
    ]);
  }

  dbusSend(path, member, ...args) {
    return this.run('dbus-send', ['--session', '--print-reply', `--dest=${NAME}`, ROOT + path, member, ...args]);
  }

  /** Returns the reply's text, without the line that names the connections. */
  async call(path, member, ...args) {
    const { status, stdout, stderr } = await this.dbusSend(
      path,
      member.includes('freedesktop') ? member : `${NAME}.${member}`,
      ...args,
    );
    if (status !== 0) throw new Error(stderr.trim());
    return stdout.replace(/^.*\n/, '').trim();
  }

  async get(path, property) {
    const [iface, name] = property.split('.');
    const reply = await this.call(
      path,
      'org.freedesktop.DBus.Properties.Get',
      `string:${NAME}.${iface}`,
      `string:${name}`,
    );
    return reply.replace(/^variant\s+(?:string "([^]*)"|\w+ (\w+))$/, '$1$2');
  }

  set(path, property, typedValue) {
    const [iface, name] = property.split('.');
    return this.call(
      path,
      'org.freedesktop.DBus.Properties.Set',
      `string:${NAME}.${iface}`,
      `string:${name}`,
      `variant:${typedValue}`,
    );
  }

  /** The process that owns a name on this session's bus, if any. */
  async ownerPid(name = NAME) {
    const { stdout } = await this.run('dbus-send', [
      '--session',
      '--print-reply',
      '--dest=org.freedesktop.DBus',
      '/',
      'org.freedesktop.DBus.GetConnectionUnixProcessID',
      `string:${name}`,
    ]);
    return Number(/uint32 (\d+)/.exec(stdout)?.[1]) || undefined;
  }

  async runDaemon(args, options) {
    const daemon = this.startDaemon(args, options);
    await until('the daemon to own its name', async () => (await this.ownerPid()) === daemon.pid);
    return daemon;
  }

  async stopDaemon(signal = 'SIGTERM') {
    const pid = await this.ownerPid();
    process.kill(pid, signal);
    await until('the daemon to end', async () => (await this.ownerPid()) !== pid);
    // Asked for an engine before it has reaped the last process, IBus starts none and waits for 15 s.
    if (this.ibus?.exitCode === null) await until('IBus to reap it', () => !childrenOf(this.ibus.pid).includes(pid));
  }

  async restartIBus() {
    const [old] = ibusAddresses(this.env);
    await this.output('ibus', ['restart']);
    await until('a new ibus-daemon', () => ibusAddresses(this.env).some((address) => address !== old));
  }

  /** Records all traffic on the session bus in the returned object's `text`. */
  async monitor() {
    const monitor = this.spawn('dbus-monitor', ['--session']);
    const seen = { text: '' };
    monitor.stdout.setEncoding('utf8').on('data', (chunk) => (seen.text += chunk));
    await until('dbus-monitor', () => seen.text.includes('NameLost'));
    return seen;
  }

  get log() {
    const path = join(this.home, '.local/state/ibus-mim/daemon.log');
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  }

  logged(pattern) {
    return until(`${pattern} in the log`, () => pattern.test(this.log));
  }

  async startDisplay(size = '1280x900', flags = []) {
    const server = this.spawn('Xvfb', [
      '-displayfd',
      '1',
      '-screen',
      '0',
      `${size}x24`,
      '-nolisten',
      'tcp',
      '-noreset',
      ...flags,
    ]);
    let number = '';
    server.stdout.on('data', (chunk) => (number += chunk));
    await until('Xvfb', () => number.includes('\n'));
    Object.assign(this.env, { DISPLAY: `:${number.trim()}`, GTK_A11Y: 'none', GSK_RENDERER: 'cairo' });
  }
}

/** Gives the tests of a `describe` one session, in the returned object's `session`. */
function sharedSession(options) {
  const holder = {};
  before(async () => (holder.session = await Session.start(options)));
  after(() => holder.session?.destroy());
  return holder;
}

/** Waits for a value, and if it does not come, fails with the one that is there. */
const eventually = (actual, expected, what) =>
  until(what, async () => (await actual()) === expected, 5000).catch(async () =>
    assert.equal(await actual(), expected, what),
  );

module.exports = { CLI, eventually, NAME, ROOT, Session, sharedSession, until };
