const assert = require('node:assert/strict');
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { BUS, Connection } = require('../../dist/service/bus/connection');
const { gioAsync, GioError } = require('../../dist/service/gio/async');
const { gio } = require('../../dist/service/gio/bindings');
const { scratchHome } = require('../support/scratch');
const { Session, until } = require('../support/session');

describe("the wrapper for GIO's async pairs", () => {
  const home = scratchHome();
  const load = (path, signal) => {
    const file = gio().File.newForPath(path);
    return gioAsync(
      (cancellable, callback) => file.loadContentsAsync(cancellable, callback),
      (result) => Buffer.from(file.loadContentsFinish(result)[1]).toString(),
      signal,
    );
  };

  it('resolves with the result', async () => assert.equal(await load(home.write('file', 'text')), 'text'));

  it('rejects with a GioError that says which', async () => {
    await assert.rejects(
      load(join(home.path, 'missing')),
      (error) => error instanceof GioError && error.code === 'ENOENT',
    );
  });

  it('keeps a mistake in the call apart from an error of GIO', async () => {
    await assert.rejects(
      gioAsync(
        () => gio().dbusAddressGetStream(),
        () => {},
      ),
      (error) => !(error instanceof GioError),
    );
  });

  it('cancels the operation when the signal aborts, and rejects with its reason', async () => {
    const reason = new Error('enough');
    await assert.rejects(load(home.write('file', 'text'), AbortSignal.abort(reason)), reason);
    const sleeper = gio().Subprocess.new(['sleep', '30'], 0);
    const controller = new AbortController();
    const waiting = gioAsync(
      (cancellable, callback) => sleeper.waitAsync(cancellable, callback),
      (result) => sleeper.waitFinish(result),
      controller.signal,
    );
    setTimeout(() => controller.abort(reason), 10);
    await assert.rejects(waiting, reason).finally(() => sleeper.forceExit());
  });

  it('settles once and in a later iteration, even if the callback comes at once and twice', async () => {
    const order = [];
    const twice = (_cancellable, callback) => [1, 2].forEach((result) => callback(null, result));
    const settled = gioAsync(twice, (result) => order.push(`finish ${result}`)).then(() => order.push('settled'));
    await Promise.resolve()
      .then(() => {})
      .then(() => order.push('microtasks'));
    await settled;
    assert.deepEqual(order, ['finish 1', 'microtasks', 'settled']);
  });
});

describe('a connection to an abstract socket', () => {
  let session;
  before(async () => (session = await Session.start({ install: false, bus: { abstract: true } })));
  after(() => session.destroy());
  const descriptors = () => readdirSync('/proc/self/fd').length;

  it('carries calls, and leaves no descriptor open', async () => {
    assert.match(session.env.DBUS_SESSION_BUS_ADDRESS, /^unix:abstract=/);
    const cycle = async () => {
      const connection = await Connection.open(session.env.DBUS_SESSION_BUS_ADDRESS);
      assert.match((await connection.call(BUS, 'GetId'))[0], /^[0-9a-f]{32}$/);
      connection.close();
      await until('the close', () => connection.closed);
    };
    await cycle();
    const before = descriptors();
    for (let round = 0; round < 20; round++) await cycle();
    assert.ok(descriptors() <= before);
  });

  it('fails the calls that are under way when the bus goes', async () => {
    const connection = await Connection.open(session.env.DBUS_SESSION_BUS_ADDRESS);
    connection.serve(() => {});
    await connection.requestName('org.example.Silent');
    const pending = connection.call(
      { destination: 'org.example.Silent', path: '/', interface: 'org.example.Silent' },
      'Wait',
    );
    session.bus.kill('SIGKILL');
    await assert.rejects(pending, /the bus is gone/);
    await session.bus.ended;
    await assert.rejects(Connection.open(session.env.DBUS_SESSION_BUS_ADDRESS), { code: 'ECONNREFUSED' });
  });
});

describe('settings under a dconf profile with no database', () => {
  let session;
  before(async () => (session = await Session.start({ env: { DCONF_PROFILE: 'nope' }, ibus: false })));
  after(() => session?.destroy());

  it('are not writable, from the command line or through the daemon', async () => {
    const command = () => session.cli(['config', 'set', 'hi:itrans', 'preedit-underline', '1']);
    const alone = await command();
    const daemon = await session.runDaemon();
    for (const { status, stderr } of [alone, await command()])
      assert.deepEqual([status, /not writable/.test(stderr)], [1, true], stderr);
    await assert.rejects(
      session.set('/hi/itrans/variables/trim_last_halant', 'Variable.Value', 'int32:0'),
      /not writable/,
    );
    assert.equal(await session.ownerPid(), daemon.pid);
  });

  it('have nothing to reset', async () => {
    assert.equal((await session.cli(['config', 'reset', 'hi:itrans'])).status, 0);
  });
});
