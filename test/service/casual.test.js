const assert = require('node:assert/strict');
const { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { findProgram } = require('../../dist/base/find-program');
const { HINT } = require('../../dist/service/ibus/protocol');
const { Session, until } = require('../support/session');

const PATIENCE_MS = 50_000;

/** The real aspell, held back until the test makes a file. */
const SLOW_ASPELL = `#!/bin/sh
while [ -d "$HOME" ] && [ ! -e "$HOME/go" ]; do sleep 0.1; done
exec ${findProgram('aspell', process.env)} "$@"
`;

const dictionary = (code, word) => ({
  [`.local/share/hunspell/${code}.aff`]: 'SET UTF-8\n',
  [`.local/share/hunspell/${code}.dic`]: `1\n${word}\n`,
});

describe('hi:casual through ibus-daemon', () => {
  let session;
  let client;
  const pathOf = (name) => join(session.home, name);
  const offered = async (letters) => {
    await client.clear();
    await client.type(letters);
    const { candidates } = client.table;
    await client.clear();
    return candidates;
  };
  const first = async (letters) => (await offered(letters))[0];
  const filesWith = (text) =>
    readdirSync(session.directory, { recursive: true })
      .map((name) => join(session.directory, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(text));
  const restart = async () => {
    await session.stopDaemon();
    await client.select('mim:hi:casual');
  };

  before(async () => {
    session = await Session.start({ files: { 'bin/aspell': SLOW_ASPELL, ...dictionary('hi', 'ठुमडक') }, ibus: false });
    chmodSync(pathOf('bin/aspell'), 0o755);
    session.env.PATH = `${pathOf('bin')}:${session.env.PATH}`;
    await session.startIBus();
    client = await session.client({ engine: 'mim:hi:casual', panel: true });
  });
  afterEach(() => assert.doesNotMatch(session.log, /internal error|hi:casual:/));
  after(() => session?.destroy());

  it('types while its model is being built, and takes that up when it is ready', async () => {
    assert.deepEqual([await first('rajdhani'), (await offered('thumdak')).indexOf('ठुमडक') > 0], ['राजधानी', true]);
    assert.ok(!existsSync(pathOf('.cache/ibus-mim/casual/hi.model')));
    session.write('go', '');
    await until('the model', async () => (await first('thumdak')) === 'ठुमडक', PATIENCE_MS);
    assert.equal(await session.mim('type', 'hi:casual', 'thumdak'), 'ठुमडक');
  });

  it('offers each word of a sentence first, and the Latin letters last', async () => {
    const words = 'मुंबई भारत की आर्थिक राजधानी है'.split(' ');
    for (const [index, letters] of 'mumbai bharat ki arthik rajdhani hai'.split(' ').entries()) {
      await client.type(letters);
      const { candidates, cursor } = client.table;
      assert.deepEqual([client.preedit, candidates[cursor], candidates.at(-1)], [words[index], words[index], letters]);
      await client.type(index < 5 ? ' ' : '.');
      assert.equal(client.table, null);
    }
    assert.equal(await client.press('Return'), `${words.join(' ')}।\n`);
  });

  it('learns from a click until the daemon exits, and tells no file and no bus', async () => {
    const [best, , third] = await offered('jhumpak');
    const keysFor = () => session.call('', 'Manager.KeysFor', 'string:hi:casual', `string:${third}`);
    const keys = await keysFor();
    const monitor = await session.monitor();
    await client.type('jhumpak');
    await client.tell('click 2');
    assert.deepEqual([client.text, client.preedit], [third, '']);
    await client.select('mim:hi:itrans');
    await client.select('mim:hi:casual');
    assert.equal(await first('jhumpak'), third);
    assert.deepEqual([filesWith('jhumpak'), filesWith(third), monitor.text.includes(third)], [[], [], false]);
    assert.equal(
      await session.call('', 'Manager.Transliterate', 'string:hi:casual', 'string:jhumpak'),
      `string "${best}"`,
    );
    assert.equal(await keysFor(), keys);
    await restart();
    assert.equal(await first('jhumpak'), best);
  });

  it('learns nothing from readings that are only passed over, also while it shows the final text', async () => {
    await session.mim('config', 'set', 'hi:casual', 'show-final-text', 'true');
    await restart();
    const [best, second] = await offered('jhumpak');
    await client.type('jhumpak');
    await client.press('Down');
    assert.equal(client.preedit, second);
    assert.equal(await client.press('Escape'), 'jhumpak');
    assert.equal(await first('jhumpak'), best);
    await session.mim('config', 'reset', 'hi:casual', 'show-final-text');
  });

  it('keeps choices with remember, but not those of a private field or the bus, until forget', async () => {
    const learned = pathOf('.local/share/ibus-mim/learned/hi:casual.json');
    const [best, second] = await offered('jhumpak');
    await session.set('/hi/casual/variables/remember', 'Variable.Value', 'int32:1');
    await client.tell(`purpose 0 ${HINT.private}`);
    await client.type('jhumpak3 ');
    await client.tell('purpose 8 0');
    await client.type('jhumpak3 ');
    await client.tell('purpose 0 0');
    await session.call('', 'Manager.Transliterate', 'string:hi:casual', 'string:jhumpak3');
    assert.deepEqual([await first('jhumpak'), filesWith('jhumpak')], [best, []]);

    await client.type('jhumpak2 ');
    await until('the file', () => existsSync(learned));
    assert.deepEqual(filesWith('jhumpak'), [learned]);
    await restart();
    assert.equal(await first('jhumpak'), second);
    await session.mim('forget');
    assert.deepEqual([await first('jhumpak'), filesWith('jhumpak')], [best, []]);
  });

  it('takes the words of files once remember is set, lists them, and forgets one', async () => {
    const NAME = 'झूमपाक';
    const learn = (...names) => session.cli(['learn', 'hi:casual', ...names.map(pathOf)]);
    const learned = async () => JSON.parse(await session.mim('word', 'list', 'hi:casual', '--learned', '--json'));
    session.write('letter.txt', Buffer.from(`${NAME} गाँव, ${NAME}`, 'utf16le'));
    session.write('other.txt', 'no Hindi');
    const before = await first('jhumpak');
    await session.mim('config', 'set', 'hi:casual', 'remember', '0');
    assert.match((await learn('letter.txt')).stderr, /config set hi:casual remember 1/);
    await session.mim('config', 'set', 'hi:casual', 'remember', '1');
    assert.match((await learn('letter.txt', 'other.txt')).stderr, /other\.txt: it has no words/);
    assert.match((await session.cli(['learn', 'hi:itrans', pathOf('letter.txt')])).stderr, /not a casual method/);
    assert.deepEqual(await learned(), []);

    assert.equal((await learn('letter.txt')).stdout, 'Words read: 3. New to hi:casual: 2.\n');
    assert.deepEqual([before === NAME, await first('jhumpak')], [false, NAME]);
    const row = { method: 'hi:casual', spelling: null, chosen: false };
    assert.deepEqual(await learned(), [
      { ...row, text: NAME, count: 2 },
      { ...row, text: 'गाँव', count: 1 },
    ]);
    await session.mim('forget', 'hi:casual', NAME);
    assert.equal(await session.mim('word', 'list', 'hi:casual', '--learned'), '-  गाँव  1');
    assert.equal(await first('jhumpak'), before);
  });

  it('gets its model also where the cache cannot be written', async () => {
    assert.notEqual(await session.mim('type', 'bn:casual', 'jhumpakdar'), 'ঝুম্পাকদার');
    rmSync(pathOf('.cache/ibus-mim/casual/bn.model'));
    for (const [name, content] of Object.entries(dictionary('bn', 'ঝুম্পাকদার'))) session.write(name, content);
    session.write('.cache/ibus-mim/casual/bn.model/in-the-way', '');
    await client.select('mim:bn:casual');
    await session.logged(/cannot write .*bn\.model/);
    await until('the model', async () => (await first('jhumpakdar')) === 'ঝুম্পাকদার', PATIENCE_MS);
  });
});
