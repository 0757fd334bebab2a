const assert = require('node:assert/strict');
const { readFileSync, statSync } = require('node:fs');
const { dataPath } = require('../../dist/base/package-info');
const { finish } = require('../../dist/base/steps');
const { parseLetterTable } = require('../../dist/casual/reading/letter-table');
const { Search } = require('../../dist/casual/reading/search');
const { languageOf, LANGUAGES } = require('../../dist/casual/script/languages');
const { soundsOf, wordOf } = require('../../dist/casual/script/sounds');
const { spellingsOf } = require('../../dist/casual/script/spell');
const { checkMethod } = require('../../dist/m17n/checker/check');
const { casualHome, offered, typed } = require('../support/casual');

const ALPHABET = [...'abcdefghijklmnopqrstuvwxyz'];

/** A greeting, and then how the language writes "1.5." */
const HABITS = {
  hi: ['namaste duniya', 'नमस्ते दुनिया', '१.५।'],
  mr: ['shubh sakal', 'शुभ सकाळ', '१.५.'],
  bn: ['shubho sokal', 'শুভ সকাল', '১.৫।'],
  gu: ['kem chho', 'કેમ છો', '૧.૫.'],
  te: ['andarikee namaskaram', 'అందరికీ నమస్కారం', '1.5.'],
  kn: ['ellarigu namaskara', 'ಎಲ್ಲರಿಗೂ ನಮಸ್ಕಾರ', '೧.೫.'],
  ml: ['ellavarkkum namaskaram', 'എല്ലാവർക്കും നമസ്കാരം', '1.5.'],
  ta: ['anaivarukkum vanakkam', 'அனைவருக்கும் வணக்கம்', '1.5.'],
};

describe('the casual methods', () => {
  const home = casualHome();

  for (const [code, [letters, words, number]] of Object.entries(HABITS)) {
    it(`${code}:casual types ${words}, and always offers five readings and the letters`, () => {
      const method = home.casual(code);
      const context = method.createContext();
      assert.equal(typed(context, `${letters} 1.5.`), `${words} ${number}`);
      const [, example, promised] = /(\w+) types (\S+)\./.exec(readFileSync(method.definition.source.path, 'utf8'));
      assert.equal(typed(context, example), promised);
      for (const odd of [...ALPHABET, 'hh', 'Qxzw', 'aaaaaaaa']) {
        const candidates = offered(context, odd);
        assert.ok(new Set(candidates).size > 5, `${odd} has only ${candidates}`);
        assert.equal(candidates.pop(), odd);
        for (const reading of candidates) assert.ok(soundsOf(reading, languageOf(code)), `${reading} is ill-formed`);
      }
      for (const word of words.split(' '))
        assert.ok(spellingsOf(word, code).some((spelling) => offered(context, spelling).includes(word)));
      assert.deepEqual(checkMethod(method, home.loader()), []);
      assert.deepEqual(home.warnings, []);
      context.close();
    });
  }

  describe('keys', () => {
    let context;
    before(() => {
      context = home.casual('hi').createContext();
      context.isPrivate = true;
    });

    /** A number stands for that candidate of `kal`. */
    for (const [text, keys, ...expected] of [
      ['kal', 'Return', 0, '\n'],
      ['kal,', '', 0, ','],
      ['kal?', '', 0, '?'],
      ['kal. ', '', 0, '। '],
      ['kal.. ', '', 0, '. '],
      ['kal... ', '', 0, '... '],
      ['kal||', '', 0, '॥'],
      ['kal3', '', 2],
      ['kal9', '', 'kal'],
      ['kal0', '', 0, '०'],
      ['kal12', '', 0, '२'],
      ['kal', 'Right Down space', 2, ' '],
      ['kal', 'Down Down Up space', 1, ' '],
      ['kal', 'Left space', 'kal '],
      ['ka', 'Down l space', 0, ' '],
      ['kalam', 'BackSpace BackSpace space', 0, ' '],
      ['kal k', 'BackSpace BackSpace', 0],
      ['KaL', 'Escape k a l', 'KaL', 0],
      ['KAL', '', 0],
      ['x'.repeat(65), 'Escape', /^\p{Script=Devanagari}+x$/u],
    ]) {
      it(`${text.slice(0, 9)} ${keys} gives ${expected.join('+')}`, () => {
        const candidates = offered(context, 'kal');
        const field = typed(context, text, keys);
        if (expected[0] instanceof RegExp) assert.match(field, expected[0]);
        else assert.equal(field, expected.map((part) => candidates[part] ?? part).join(''));
      });
    }

    it('reads a name that no dictionary has', () => assert.equal(typed(context, 'dhanpatganj'), 'धनपतगंज'));

    it('keeps the words of a context and its fork apart', () => {
      for (const key of 'raj') context.press(key);
      const fork = context.fork();
      for (const key of 'niti') fork.press(key);
      assert.deepEqual([typed(context, 'dhani'), fork.finish()], ['राजधानी', 'राजनीति']);
    });

    it('can be customized', () => {
      const method = home.casual('hi', { settings: { 'keep-latin': 'Tab' }, asciiDigits: true });
      assert.equal(typed(method.createContext(), '2.5 kal', 'Tab'), '2.5 kal');
    });
  });
});

describe('letter tables', () => {
  const hindi = languageOf('hi');
  const parse = (text) => finish(parseLetterTable(text, hindi, 'hi.txt'));

  it('stay within 100 KB, and carry their credit', () => {
    for (const { code } of LANGUAGES) {
      const path = dataPath('casual', `${code}.txt`);
      assert.ok(statSync(path).size <= 100_000, path);
      assert.match(readFileSync(path, 'utf8'), /^# .*Dakshina[^]*CC BY-SA 4\.0/);
    }
  });

  it('give the same paths however the word was reached', () => {
    const table = parse(readFileSync(dataPath('casual', 'hi.txt'), 'utf8'));
    const seen = (search, letters) => search.paths(letters).map(({ prefix, score }) => [prefix.sounds, score]);
    const search = new Search(table, undefined);
    const word = 'chhatravasadhyaksha';
    for (const letters of [...[...word].map((_, end) => word.slice(0, end + 1)), word.slice(0, 12), 'chhatrapati'])
      assert.deepEqual(seen(search, letters), seen(new Search(table, undefined), letters), letters);
  });

  for (const [text, expected] of [
    ['version 2', /hi\.txt:1: a letter table begins with "version 1"/],
    ['version 1\n[k] कx', /hi\.txt:2: an entry must be/],
    ['version 1\n[k] क1\na[k] ख2', /hi\.txt:3: this names a spelling or a sound/],
  ])
    it(`are refused with ${expected.source}`, () => assert.throws(() => parse(text), expected));
});

describe('words as sounds', () => {
  for (const [code, word, expected = word] of [
    ['hi', 'कई'],
    ['hi', 'श्रीमान्'],
    ['hi', '\u095cाँ', '\u0921\u093cाँ'],
    ['hi', 'गाेल', 'गोल'],
    ['mr', 'अॅप', 'ॲप'],
    ['mr', 'सुर्\u200dया', 'सुऱ्या'],
    ['bn', 'অ্যাপ'],
    ['bn', 'চিৎ'],
    ['kn', 'ಬಸ್\u200cಗೆ'],
    ['ml', 'കാല്\u200d', 'കാൽ'],
    ['ml', 'കൌ', 'കൗ'],
    ['ta', 'ஃபோன்'],
    ['hi', 'ाक', null],
    ['hi', 'क्ं', null],
    ['hi', 'क१', null],
    ['hi', 'ক', null],
    ['hi', '', null],
  ]) {
    it(`${code} ${word} is ${expected}`, () => {
      const sounds = soundsOf(word, languageOf(code));
      assert.equal(sounds ? wordOf(sounds, languageOf(code)) : null, expected);
    });
  }
});
