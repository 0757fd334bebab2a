const assert = require('node:assert/strict');
const { existsSync, readdirSync, readFileSync, statSync } = require('node:fs');
const { dirname } = require('node:path');
const { zipSync } = require('fflate');
const { Memory } = require('../../dist/casual/learning/memory');
const { sentencesIn } = require('../../dist/casual/learning/texts');
const { languageOf } = require('../../dist/casual/script/languages');
const { casualUser, offered, typed } = require('../support/casual');

const LEARNED = '.local/share/ibus-mim/learned/hi:casual.json';
/** No list has it, and it is no likely reading of its letters. */
const NAME = ['jhunpak', 'झूँपाक'];
const EXACTLY = 'jhuu~Mpaak';

describe('what a casual method learns', () => {
  const user = casualUser();
  const { home, write, pathOf, mim } = user;
  const open = (remember, code = 'hi') => home.casual(code, { env: user.env, settings: { remember } }).createContext();
  const stored = () => JSON.parse(readFileSync(pathOf(LEARNED), 'utf8'));
  const first = (context, letters) => offered(context, letters)[0];

  describe('choices', () => {
    it('come first next time, and reach no file', () => {
      const [, second, third] = offered(open('0'), 'kal');
      typed(open('0'), 'Kal3');
      assert.equal(first(open('0'), 'kal'), third);
      typed(open('0'), 'kal', `Escape space k a l ${'Down '.repeat(offered(open('0'), 'kal').indexOf(second))} space`);
      assert.equal(typed(open('0'), 'kal'), second);
      typed(open('0'), 'kal9');
      assert.equal(first(open('0'), 'Kal'), 'Kal');
      assert.deepEqual(readdirSync(user.env.HOME), []);
    });

    for (const [text, keys] of [
      ['kaksha5', 'BackSpace Escape'],
      ['kaksha5 ', 'BackSpace BackSpace'],
      ['kaksha', 'Down Down space BackSpace BackSpace'],
      ['kaksha5@x.in', ''],
    ])
      it(`are not made by ${text} ${keys}`, () => {
        const context = open('1');
        const before = offered(context, 'kaksha');
        typed(context, text, keys);
        assert.deepEqual([offered(open('1'), 'kaksha'), stored().choices, stored().words], [before, [], []]);
      });

    it('are not made by a number, or by taking a completion', () => {
      const context = open('0');
      const before = [first(context, 'kaksha'), first(context, 'dhanya')];
      typed(context, `kaksha52 dhanya${offered(context, 'dhanya').indexOf('धन्यवाद') + 1} `);
      assert.deepEqual([first(open('0'), 'kaksha'), first(open('0'), 'dhanya')], before);
    });

    it('give way after a word that the user has followed with another reading', () => {
      typed(open('0'), 'ram ki ');
      typed(open('0'), `ki${offered(open('0'), 'ki').indexOf('कि') + 1} `);
      assert.equal(typed(open('0'), 'ki ram ki'), 'कि राम की');
    });

    it('leave a word that the user often writes to its context, unless they are made twice running', () => {
      const choose = () => typed(open('0'), `ram ki${offered(open('0'), 'ram ki').indexOf('कि') + 1} `);
      typed(open('0'), 'ram ki '.repeat(8));
      choose();
      assert.equal(typed(open('0'), 'ghar ki'), 'घर की');
      choose();
      choose();
      assert.equal(typed(open('0'), 'desh ki'), 'देश कि');
    });

    it('are neither made nor shown in private', () => {
      const context = open('1');
      const before = offered(context, 'kal');
      typed(context, 'kal2');
      const secret = Object.assign(open('1'), { isPrivate: true });
      assert.deepEqual(offered(secret, 'kal'), before);
      typed(secret, 'kal3 din2 ghar');
      typed(context, 'din', 'Escape');
      assert.deepEqual([stored().choices, stored().words], [[['kal', before[1]]], [[before[1], 1]]]);
    });

    it('keep no word from a private moment as the word before', () => {
      const context = Object.assign(open('1'), { isPrivate: true });
      for (const key of 'gulab ') context.press(key);
      context.isPrivate = false;
      typed(context, 'kal2');
      assert.deepEqual([stored().words.length, stored().pairs], [1, []]);
    });

    it('are shown but not made where the front end cannot tell a secret field', () => {
      const word = typed(open('0'), 'kal2');
      const blind = Object.assign(open('0'), { isPrivate: true, mayRecall: true });
      assert.equal(typed(blind, 'kal'), word);
      typed(blind, `kal3 ${EXACTLY} `);
      assert.equal(first(open('0'), 'kal'), word);
      assert.ok(!offered(open('0'), NAME[0]).includes(NAME[1]));
    });
  });

  describe('words', () => {
    it('are found by any spelling once they are written, and completed', () => {
      assert.ok(!offered(open('0'), NAME[0]).includes(NAME[1]));
      assert.equal(typed(open('0'), `${EXACTLY} ${EXACTLY} `), `${NAME[1]} ${NAME[1]} `);
      assert.equal(first(open('0'), NAME[0]), NAME[1]);
      assert.ok(offered(open('0'), 'jhoom').indexOf(NAME[1]) > 0);
    });

    it('give way to newer ones', () => {
      const memory = new Memory();
      for (let count = 0; count < 10_010; count++)
        memory.learn({ letters: `l${count}`, word: `w${count}`, before: 'b' });
      assert.deepEqual([memory.words.size, memory.pairs.size, memory.spellings.size], [10_000, 10_000, 5000]);
      assert.deepEqual([memory.words.has('w9'), memory.words.has('w10')], [false, true]);
    });
  });

  describe('the file', () => {
    it('is for the user alone, and keeps what another process wrote', () => {
      const context = open('1');
      const word = typed(context, 'ghar kal2').split(' ')[1];
      assert.deepEqual(stored(), {
        version: 2,
        choices: [['kal', word]],
        spellings: [
          ['ghar', 'घर'],
          ['kal', word],
        ],
        words: [
          ['घर', 1],
          [word, 1],
        ],
        pairs: [[`घर ${word}`, 1]],
      });
      assert.equal(statSync(pathOf(LEARNED)).mode & 0o777, 0o600);
      write(LEARNED, JSON.stringify({ version: 1, choices: [['constructor', 'राज']] }));
      assert.equal(typed(open('1'), 'constructor din2').split(' ')[0], 'राज');
      assert.deepEqual(
        stored().choices.map(([letters]) => letters),
        ['constructor', 'din'],
      );
    });

    it('never gets what was learned before remember was set', () => {
      typed(open('0'), `kal3 ${EXACTLY} `);
      typed(open('1'), 'kal2', 'BackSpace Escape space d i n 2');
      assert.deepEqual(
        Object.values(stored()).map(({ length }) => length),
        [undefined, 1, 1, 1, 0],
      );
    });

    it('is set aside if it is damaged, and left alone if it is of a later release', () => {
      write(LEARNED, '{"version": 1, "choices": [["secret');
      typed(open('1'), 'kal2');
      assert.equal(stored().choices.length, 1);
      assert.match(readFileSync(pathOf(`${LEARNED}.damaged`), 'utf8'), /secret/);
      write(LEARNED, '{"version": 3}');
      const word = typed(open('1'), 'din2');
      assert.deepEqual([stored(), first(open('1'), 'din')], [{ version: 3 }, word]);
      assert.match(home.warnings.join('\n'), /is damaged.*\n.*from a later release/);
      assert.doesNotMatch(home.warnings.join(), /secret/);
    });
  });

  describe('is forgotten', () => {
    it('by forget, for one method or for all', () => {
      const firsts = () => [first(open('1'), 'kal'), first(open('0', 'ta'), 'kal')];
      const before = firsts();
      const chosen = [typed(open('1'), 'kal2'), typed(open('0', 'ta'), 'kal2')];
      write(`${LEARNED}.damaged`, '');
      const { status, stderr } = mim(['forget', 'hi:casul']);
      assert.equal(status, 1);
      assert.match(stderr, /hi:casual/);
      assert.deepEqual(firsts(), chosen);
      assert.equal(mim(['forget', 'hi:casual']).status, 0);
      assert.deepEqual(readdirSync(dirname(pathOf(LEARNED))), []);
      assert.deepEqual(firsts(), [before[0], chosen[1]]);
      typed(open('1'), 'kal2');
      assert.equal(mim(['forget']).status, 0);
      assert.deepEqual(firsts(), before);
      assert.ok(!existsSync(pathOf(LEARNED)));
    });

    for (const remember of ['0', '1']) {
      it(`by forget with a spelling, and by Control+Delete, with remember ${remember}`, () => {
        const firsts = () => ['kal', 'din', 'ghar'].map((letters) => first(open(remember), letters));
        const before = firsts();
        const chosen = ['kal2', 'din2', 'ghar2'].map((keys) => typed(open(remember), keys));
        assert.equal(mim(['forget', 'hi:casual', 'kal']).status, 0);
        assert.equal(typed(open(remember), 'din', 'C-Delete Escape'), 'din');
        assert.deepEqual(firsts(), [before[0], before[1], chosen[2]]);
        const files = readdirSync(user.env.HOME, { recursive: true })
          .map(pathOf)
          .filter((path) => statSync(path).isFile());
        for (const text of ['kal', 'din', chosen[0], chosen[1]])
          assert.deepEqual(
            files.filter((path) => readFileSync(path).includes(text)),
            [],
            text,
          );
      });
    }
  });
});

describe("the words of a user's texts", () => {
  const TEXT = 'मेरा गाँव, झूँपाक\r\nis here';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const zip = (name, xml) => Buffer.from(zipSync({ [name]: Buffer.from(xml), 'styles.xml': Buffer.from('शैली') }));
  const escaped = (form) => TEXT.replace(/[^\0-~]/g, (character) => form(character.charCodeAt(0)));
  const read = (bytes) => sentencesIn('mine', Buffer.from(bytes), languageOf('hi'));

  for (const [how, bytes] of Object.entries({
    'UTF-8': TEXT,
    'UTF-8 with a mark': `\uFEFF${TEXT}`,
    'UTF-16 with a mark': utf16(`\uFEFF${TEXT}`),
    'UTF-16 without one': utf16(TEXT),
    'big-endian UTF-16 without one': utf16(TEXT).swap16(),
    'HTML with entities': `<p>${escaped((code) => `&#${code};`).replace(' ', '&nbsp;')}</p>`,
    'JSON with escapes': `["${escaped((code) => `\\u0${code.toString(16)}`)}"]`,
    RTF: `{\\rtf1 ${escaped((code) => `\\u${code}?`)}}`,
    OpenDocument: zip('content.xml', '<text:p>मे<text:span a="b">रा गाँव</text:span></text:p><text:p>झूँपाक</text:p>'),
    Word: zip('word/document.xml', '<w:p><w:r><w:t>मे</w:t></w:r><w:r><w:t>रा गाँव</w:t></w:r></w:p><w:p>झूँपाक</w:p>'),
  }))
    it(`are read from ${how}`, () => assert.deepEqual(read(bytes), [['मेरा', 'गाँव'], ['झूँपाक']]));

  for (const [bytes, expected] of [
    ['only English', /mine: it has no words in the script of hi/],
    ['%PDF-1.7', /mine: a PDF file/],
    ['PK\x03\x04 and no more', /mine: this document is damaged/],
  ])
    it(`are refused with ${expected.source}`, () => assert.throws(() => read(bytes), expected));
});
