const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { Session } = require('../support/session');

const GNOME = ['org.gnome.desktop.input-sources', 'sources'];
const IBUS = ['org.freedesktop.ibus.general', 'preload-engines'];
const MINE = '(input-method t mine)\n(map (m ("a" "α")))\n(state (init (m)))';

describe('enable and disable', () => {
  let session;
  afterEach(() => session.destroy());
  const get = (...key) => session.output('gsettings', ['get', ...key]);
  const set = (...words) => session.output('gsettings', ['set', ...words]);
  const dump = () => session.output('dconf', ['dump', '/']);

  it("keep IBus's other sources and their order, select, and can be run twice", async () => {
    session = await Session.start();
    await set(...IBUS, "['m17n:ru:kbd', 'mim:vi:telex', 'm17n:el:kbd']");
    const client = await session.client();
    assert.match(
      await session.mim('enable', 'hi:itrans', 'mim:vi:telex', 'hi:itrans'),
      /^Added hi:itrans.*\nvi:telex is among.*\nhi:itrans is selected.*$/,
    );
    assert.equal(await get(...IBUS), "['m17n:ru:kbd', 'mim:vi:telex', 'm17n:el:kbd', 'mim:hi:itrans']");
    assert.equal(await get(...GNOME), '@a(ss) []');
    assert.equal(await client.type('namaste '), 'नमस्ते ');
    assert.equal(readFileSync(`/proc/${await session.ownerPid()}/comm`, 'utf8'), 'ibus-mim\n');
    const once = await dump();
    await session.mim('enable', 'hi:itrans', 'vi:telex');
    assert.equal(await dump(), once);

    assert.match(await session.mim('disable', 'hi:itrans'), /^Removed hi:itrans/);
    assert.match(await session.mim('disable', 'hi:itrans'), /^hi:itrans is not among/);
    assert.equal(await client.fresh('a'), 'ф');
    assert.match(await session.mim('disable'), /^Removed vi:telex.*$/);
    assert.equal(await get(...IBUS), "['m17n:ru:kbd', 'm17n:el:kbd']");
    assert.doesNotMatch(await dump(), /mim:/);
  });

  it('restart IBus for a method that is new, and take one out whose file is gone', async () => {
    session = await Session.start();
    await session.client({ engine: 'mim:hi:itrans' });
    const path = session.write('.m17n.d/mine.mim', MINE);
    assert.match(await session.mim('enable', path), /Restarted IBus.*\nt:mine is selected/);
    assert.equal(await (await session.client()).type('a'), 'α');
    await set(...GNOME, "[('xkb', 'de'), ('ibus', 'mim:t:gone')]");
    await session.mim('disable', 't:gone');
    assert.equal(await get(...GNOME), "[('xkb', 'de')]");
  });

  it('keep a plain keyboard, and say what is left to do at each step', async () => {
    session = await Session.start({ install: false, env: { XDG_CURRENT_DESKTOP: 'ubuntu:GNOME' } });
    assert.match(await session.mim('enable', 'hi:itrans'), /1\. ibus-mim install.*\n.*\n +2\. ibus-daemon -drx\n/);
    assert.deepEqual(
      [await get(...GNOME), await get(GNOME[0], 'mru-sources'), await get(...IBUS)],
      ["[('xkb', 'us'), ('ibus', 'mim:hi:itrans')]", "[('ibus', 'mim:hi:itrans'), ('xkb', 'us')]", '@as []'],
    );
    await session.startIBus();
    await session.mim('install', '--user');
    assert.match(
      await session.mim('enable', 'hi:itrans'),
      /already\.\n.*Left to do:\n +1\. log out and in again.*\n.*$/,
    );
  });

  it('change nothing if one name is wrong', async () => {
    const files = { '.m17n.d/open.mim': MINE.replace('mine', 'open').replace('α"', 'α'), 'loose.mim': MINE };
    session = await Session.start({ install: false, files });
    for (const [command, name, expected] of [
      ['enable', 'hi:itrnas', /no method hi:itrnas\. Did you mean hi:itrans/],
      ['disable', 'hi:itrnas', /no method hi:itrnas/],
      ['enable', 'global', /cannot be an input source/],
      ['enable', 'loose.mim', /first put loose\.mim in .*\.m17n\.d/],
      ['enable', 't:open', /t:open cannot type: .*open\.mim:2:\d+: .*string/],
    ]) {
      const { status, stderr } = await session.cli([command, 'vi:telex', name]);
      assert.equal(status, 1);
      assert.match(stderr, expected);
    }
    assert.equal(await dump(), '');
    assert.match(await session.mim('list', 't:open'), /unavailable: .*open\.mim:2/);
    assert.doesNotMatch(await session.mim('engines'), /mim:t:open/);
  });
});
