const assert = require('node:assert/strict');
const { readFileSync, statSync } = require('node:fs');
const { finish } = require('../../dist/base/steps');
const { respell } = require('../../dist/casual/model/build-english');
const { English } = require('../../dist/casual/model/english');
const { parseWordTable, wordTablePath } = require('../../dist/casual/model/word-table');
const { parseLetterTable } = require('../../dist/casual/reading/letter-table');
const { Prefix } = require('../../dist/casual/reading/prefix');
const { Search } = require('../../dist/casual/reading/search');
const { languageOf, LANGUAGES } = require('../../dist/casual/script/languages');
const { englishPath, letterTablePath } = require('../../dist/casual/storage/paths');
const { readShipped } = require('../../dist/casual/storage/shelf');
const { tableText } = require('../../dist/casual/training/write-table');

const CREDIT = /^# .*Dakshina[^]*CC BY-SA 4\.0/;

describe('letter tables', () => {
  const parse = (text) => finish(parseLetterTable(text, languageOf('hi'), 'hi.txt'));
  const hindi = () => readFileSync(letterTablePath('hi'), 'utf8');

  it('stay within 100 KB, and carry their credit', () => {
    for (const path of LANGUAGES.map(({ code }) => letterTablePath(code))) {
      assert.ok(statSync(path).size <= 100_000, path);
      assert.match(readFileSync(path, 'utf8'), CREDIT);
    }
  });

  it('are written as they are read', () => assert.equal(tableText(parse(hindi())), hindi()));

  it('give the same paths however the word was reached', () => {
    const knowledge = { table: parse(hindi()), model: finish(readShipped('hi')), familiar: [] };
    const fresh = () => new Search(new Prefix(knowledge));
    const seen = (search, letters) => search.paths(letters).map(({ prefix, score }) => [prefix.sounds, score]);
    const search = fresh();
    const word = 'chhatravasadhyaksha';
    for (const letters of [...[...word].map((_, end) => word.slice(0, end + 1)), word.slice(0, 12), 'chhatrapati'])
      assert.deepEqual(seen(search, letters), seen(fresh(), letters), letters);
  });

  for (const [text, expected] of [
    ['version 1', /hi\.txt:1: a letter table begins with "version 2"/],
    ['version 2\n[k] कx', /hi\.txt:2: an entry must be/],
    ['version 2\n[k] क1\na[k] ख2', /hi\.txt:3: this names a spelling or a sound/],
  ])
    it(`are refused with ${expected.source}`, () => assert.throws(() => parse(text), expected));
});

describe('word tables', () => {
  it('hold at most 10,000 words and pairs, and carry their credit', () => {
    for (const path of LANGUAGES.map(({ code }) => wordTablePath(code))) {
      const text = readFileSync(path, 'utf8');
      const { words, pairs } = parseWordTable(text, path);
      assert.ok(words.size > 5000 && words.size + pairs.size <= 10_000, path);
      assert.match(text, CREDIT);
    }
  });

  it('name a bad line', () =>
    assert.throws(
      () => parseWordTable('version 1\nघर 50 -\nपर often', 'hi.words.txt'),
      /hi\.words\.txt:3: a line must be/,
    ));
});

describe('English sounds', () => {
  it('keep the written vowel where it is unstressed', () =>
    assert.deepEqual([respell('lemon', 'L EH1 M AH0 N'), respell('doctor', 'D AA1 K T ER0')], ['LEMÒN', 'DOKTAR']));

  it('are found for the first word, the last and any between, and for no other', () => {
    const english = new English(englishPath());
    const words = readFileSync(englishPath(), 'latin1').match(/^[a-z]+/gm);
    for (const word of [words[0], words.at(-1), ...words.filter((_, index) => index % 7 === 0)])
      assert.match(english.soundsOf(word), /^[^a-z\s]+$/, word);
    for (const other of ['a', 'pleas_', 'zzzzz']) assert.equal(english.soundsOf(other), undefined);
    english.close();
  });
});
