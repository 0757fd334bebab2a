const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { methodPeer, readProperties } = require('../../dist/service/api/client');
const { HINT } = require('../../dist/service/ibus/protocol');
const { asLines, manyWords, spellingAt } = require('../support/long-lists');
const { eventually, NAME, sharedSession, until } = require('../support/session');

const ID = 'hi:casual';
const ADDRESS = '12 MG Road, "Asha"\nपुणे 411001';

describe('own words, through ibus-daemon', () => {
  const shared = sharedSession();
  let session;
  let client;
  let bus;
  const word = (action, ...args) => session.mim('word', action, ID, ...args);
  const addLines = (input) => session.cli(['word', 'add', ID], { input });
  const call = (member, ...args) =>
    session.call('/hi/casual', `Method.${member}`, ...args.map((text) => `string:${text}`));
  const onBus = () => readProperties(bus, methodPeer(ID));
  const typed = async (text) => (await client.clear(), client.type(text));

  before(async () => {
    session = shared.session;
    client = await session.client({ engine: `mim:${ID}` });
    bus = await session.connect(session.env.DBUS_SESSION_BUS_ADDRESS);
  });
  afterEach(async () => {
    await session.gsettings('reset-recursively', ID);
    assert.doesNotMatch(session.log, /internal error/);
  });

  it('come first for exactly their spelling, before the command returns', async () => {
    await word('add', 'Om', 'ॐ');
    assert.equal(await typed('om Om '), 'ॐ ॐ ');
    assert.doesNotMatch(await typed('somvar omkar OM oM '), /ॐ/);
    assert.deepEqual(JSON.parse(await word('list', '--json')), [{ method: ID, spelling: 'om', text: 'ॐ' }]);
    await word('remove', 'om');
    assert.notEqual(await typed('om '), 'ॐ ');
  });

  it('keep capitals apart, and may be any text', async () => {
    const long = 'क'.repeat(5000);
    for (const pair of [
      ['UP', 'उत्तर प्रदेश'],
      ['up', '↑'],
      ['uP', '<&>'],
      ['pata', ADDRESS],
      ['lamba', long],
    ])
      await call('SetWord', ...pair);
    assert.equal(await typed('UP Up uP pata lamba '), `उत्तर प्रदेश ↑ <&> ${ADDRESS} ${long} `);
  });

  it('apply in the middle of a word, and in a private field', async () => {
    await typed('o');
    await call('SetWord', 'om', 'ॐ');
    assert.equal(await client.type('m '), 'ॐ ');
    await client.command(`content-type 0 ${HINT.private}`);
    assert.equal(await typed('om '), 'ॐ ');
    await client.command('content-type 0 0');
  });

  it('count in type, how, Transliterate and KeysFor, unless --defaults', async () => {
    const manager = (member, text) => session.call('', `Manager.${member}`, `string:${ID}`, `string:${text}`);
    await call('SetWord', 'zq', 'भारत गणराज्य');
    assert.equal(await session.mim('type', ID, 'zq'), 'भारत गणराज्य');
    assert.notEqual(await session.mim('type', '--defaults', ID, 'zq'), 'भारत गणराज्य');
    assert.match(await session.mim('how', ID, 'भारत गणराज्य'), /\bz q$/);
    assert.match(await manager('Transliterate', 'zq'), /"भारत गणराज्य"/);
    assert.match(await manager('KeysFor', 'भारत गणराज्य'), /"z q"/);
  });

  it('follow gsettings, which is signalled, and pass over its bad entries', async () => {
    const monitor = await session.monitor();
    await session.gsettings('set', ID, 'words', "{'Om': 'ॐ', 'o m': 'x', 'ji': ''}");
    await eventually(() => typed('om '), 'ॐ ', 'the typed text');
    await until('the signal', () => /member=PropertiesChanged[^]*"Words"[^]*"ॐ"/.test(monitor.text));
    await session.logged(/ignoring 2 of the own words of hi:casual: the spelling \\"o m\\"/);
    await call('RemoveWord', 'o m');
    await call('SetWord', 'om', 'ओ३म्');
    assert.deepEqual((await onBus()).Words, { ji: '', om: 'ओ३म्' });
  });

  it("read a spreadsheet's file, or none of it if a line is bad", async () => {
    const lines = `\uFEFFSpelling\tText\t\r\nom\tॐ\t\r\n\t\t\r\npata\t"${ADDRESS.replaceAll('"', '""')}"\t\r\n`;
    const bad = await addLines(`${lines}a1\tx\r\n`);
    assert.equal(bad.status, 1);
    assert.match(bad.stderr, /nothing was saved:\nline 6: the spelling "a1"/);
    assert.deepEqual((await onBus()).Words, {});
    const good = await addLines(Buffer.from(lines, 'utf16le'));
    assert.equal(good.status, 0);
    assert.match(good.stderr, /passed over the header row/);
    assert.equal(await typed('om pata '), `ॐ ${ADDRESS} `);
  });

  it('refuse what is wrong by name', async () => {
    for (const [args, status, message] of [
      [['add', 'hi:itrans', 'om', 'ॐ'], 1, /hi:itrans is not a casual method/],
      [['add', ID, 'ओम', 'ॐ'], 1, /only the letters from a to z/],
      [['add', ID, 'om'], 2, /give a text after the spelling/],
      [['remove', ID, 'om'], 1, /hi:casual has no own word for om/],
    ]) {
      const result = await session.cli(['word', ...args]);
      assert.equal(result.status, status);
      assert.match(result.stderr, message);
    }
    for (const path of ['/global', '/hi/itrans'])
      await assert.rejects(session.call(path, 'Method.SetWord', 'string:a', 'string:b'), /InvalidArgs.*not a casual/);
    await assert.rejects(call('SetWord', 'om', ''), /InvalidArgs: the text for om is empty/);
  });

  it('are what rule add suggests for a spelling', async () => {
    const said = async (...args) => (await session.cli(['rule', 'add', ...args])).stderr;
    assert.match(await said(ID, 'o m', 'ॐ'), /fires inside longer words.*: ibus-mim word add hi:casual om ॐ\n/);
    assert.match(await said(ID, 'pata', 'a b'), /unknown key pata.*\n.*word add hi:casual pata 'a b'\n/);
    assert.equal(await said(ID, 'R s .', '₹'), '');
    assert.equal(await said('hi:itrans', 'o m', 'ॐ'), '');
  });

  it('may be 10,000, which the daemon has another process save, and none is lost', async () => {
    await session.stopDaemon();
    await client.select(`mim:${ID}`);
    const words = manyWords(10_000);
    const monitor = await session.monitor();
    assert.equal((await addLines(asLines(words))).status, 0);
    assert.equal(await typed(`${spellingAt(9876)} `), 'शब्द9876 ');
    await until('the signal', () => monitor.text.includes('"शब्द9999"'));
    await Promise.all([call('SetWord', 'om', 'ॐ'), addLines('ji,-जी'), call('RemoveWord', words.shift()[0])]);
    assert.equal(await typed('om ji '), 'ॐ -जी ');
    assert.deepEqual((await onBus()).Words, { ...Object.fromEntries(words), om: 'ॐ', ji: '-जी' });
    await assert.rejects(call('RemoveWord', 'nahin'), /InvalidArgs: hi:casual has no own word for nahin/);
    const hasOpenedGSettings = async () =>
      readFileSync(`/proc/${await session.ownerPid()}/maps`, 'utf8').includes('libdconfsettings');
    assert.equal(await hasOpenedGSettings(), false);
    await call('SetRule', '! !', '‼');
    assert.equal(await hasOpenedGSettings(), true, 'a short list is saved in place');
  });

  it('are saved without a daemon', async () => {
    await session.stopDaemon();
    await word('add', 'dash', '-x');
    assert.equal((await addLines('om;ॐ')).status, 0);
    assert.equal(await session.mim('word', 'list'), 'hi:casual  dash  -x\nhi:casual  om    ॐ');
    assert.equal(await session.ownerPid(NAME), undefined);
  });
});
