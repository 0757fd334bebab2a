// From the unpacked tarball to typed text. package.test.js declares these, since it has the one build of the packages.
const assert = require('node:assert/strict');
const { readlinkSync, realpathSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { ibusAddresses } = require('../../dist/service/ibus/address');
const { globalEngine } = require('../../dist/service/ibus/link');
const { gtk } = require('../desktops/support/applications');
const { startGnome } = require('../desktops/support/gnome');
const { eventOf } = require('../support/client');
const { NAME, until } = require('../support/session');

const SOURCES = ['org.gnome.desktop.input-sources', 'sources'];
const DAEMON = { destination: NAME, path: '/', interface: 'org.freedesktop.DBus.Peer' };
const SPACE = 57;
const SLOW_MS = 120_000;

async function assertServedBy(command, session) {
  const node = join(realpathSync(command), '../../runtime/node');
  assert.equal(readlinkSync(`/proc/${await session.ownerPid()}/exe`), node);
}

/** `unpacked` gives the tarball's command, and a session with a bus and nothing of ours. */
function describeFirstWord(unpacked) {
  it('goes through install and enable to typed text under plain IBus', async () => {
    const { command, session } = unpacked();
    await session.startIBus();
    assert.match(await session.output(command, ['install', '--user']), /ibus-mim enable/);
    const left = await session.output(command, ['enable', 'hi:itrans']);
    const [, assignment] = /log out and in again, or run: (export .*?) &&/.exec(left);

    await session.output('ibus', ['exit']);
    await session.ibus.ended;
    const path = await session.output('/bin/sh', ['-c', `${assignment}; echo "$IBUS_COMPONENT_PATH"`]);
    await session.startIBus({ env: { IBUS_COMPONENT_PATH: path } });
    assert.match(await session.output(command, ['enable', 'hi:itrans']), /hi:itrans is selected/);
    assert.equal(await (await session.client()).type('namaste '), 'नमस्ते ');
    await assertServedBy(command, session);
  });

  it('goes through install and enable to typed text under a running GNOME Shell', async () => {
    const { command } = unpacked();
    const desktop = await startGnome({});
    const { session } = desktop;
    const sources = () => session.output('gsettings', ['get', ...SOURCES]);
    const setSources = (text) => session.output('gsettings', ['set', ...SOURCES, text]);
    try {
      // The session's prefix stands for /usr, and starts with nothing of ours that IBus knows.
      rmSync(join(session.env.IBUS_COMPONENT_PATH, 'mim.xml'));
      await session.restartIBus();
      await setSources("[('xkb', 'us'), ('xkb', 'gb')]");

      await session.output(command, ['install', '--prefix', session.prefix]);
      assert.match(await session.output(command, ['enable', 'vi:telex']), /Restarted IBus.*\nvi:telex is selected/);
      assert.match(await session.output(command, ['enable', 'hi:itrans']), /^Added.*\nhi:itrans is selected/);
      const ours = "('ibus', 'mim:vi:telex'), ('ibus', 'mim:hi:itrans')";
      assert.equal(await sources(), `[('xkb', 'us'), ('xkb', 'gb'), ${ours}]`);
      // Now the Shell selects anew what it takes for the current source.
      await setSources(`[('xkb', 'us'), ${ours}]`);

      const ibus = await session.connect(ibusAddresses(session.env)[0]);
      const application = gtk('3.0')(session);
      await until('the window', application.isActive, SLOW_MS);
      const settle = async () => {
        for (let round = 0; round < 3; round++) {
          await application.ask();
          await desktop.roundTrip();
          await ibus.call(DAEMON, 'Ping');
        }
        return (await application.ask()).texts[0];
      };
      for (const code of [...[...'namaste'].map((key) => eventOf(key).keycode), SPACE]) {
        await settle();
        await desktop.tap([code]);
      }
      await until('the word', async () => (await settle()).endsWith(' '), SLOW_MS);
      assert.equal(await settle(), 'नमस्ते ');
      await assertServedBy(command, session);

      await session.output(command, ['disable']);
      assert.equal(await sources(), "[('xkb', 'us')]");
      await until('the plain keyboard', async () => (await globalEngine(ibus)) === 'xkb:us::eng', SLOW_MS);
    } finally {
      session.destroy();
    }
  });
}

module.exports = { describeFirstWord };
