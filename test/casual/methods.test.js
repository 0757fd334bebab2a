const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { languageOf } = require('../../dist/casual/script/languages');
const { soundsOf } = require('../../dist/casual/script/sounds');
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
  pa: ['sat sri akal', 'ਸਤਿ ਸ੍ਰੀ ਅਕਾਲ', '1.5।'],
  ur: ['khuda hafiz', 'خدا حافظ', '1.5۔'],
  si: ['suba udesanak', 'සුබ උදෑසනක්', '1.5.'],
};

describe('the casual methods', () => {
  const home = casualHome();

  for (const [code, [letters, words, number]] of Object.entries(HABITS)) {
    it(`${code}:casual types ${words}, and always offers five readings and the letters`, () => {
      const method = home.casual(code);
      const context = Object.assign(method.createContext(), { isPrivate: true });
      assert.equal(typed(context, `${letters} 1.5.`), `${words} ${number}`);
      const [, example, promised] = /(\w+) types (\S+)\./.exec(readFileSync(method.definition.source.path, 'utf8'));
      assert.equal(typed(context, example), promised);
      for (const odd of [...ALPHABET, 'hh', 'Qxzw', 'aaaaaaaa']) {
        const candidates = offered(context, odd);
        assert.ok(new Set(candidates).size > 5, `${odd} has only ${candidates}`);
        assert.equal(candidates.pop(), odd);
        for (const reading of candidates)
          assert.ok(soundsOf(reading, languageOf(code)), `${odd}: ${reading} is ill-formed`);
      }
      for (const word of words.split(' '))
        assert.ok(spellingsOf(word, languageOf(code)).some((spelling) => offered(context, spelling).includes(word)));
      assert.deepEqual(checkMethod(method, home.loader()), []);
      assert.deepEqual(home.warnings, []);
      context.close();
    });
  }

  describe('keys', () => {
    let context;
    const open = (settings) => Object.assign(home.casual('hi', { settings }).createContext(), { isPrivate: true });
    beforeEach(() => (context = open()));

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
      ['kal12', '', 0, '१२'],
      ['kal', 'Down 2 4 6', 1, '२४६'],
      ['kal3', 'BackSpace space', 0, ' '],
      ['kal3', 'Left', 2, 'Left'],
      ['kal.5', '', 0, '.५'],
      ['kal.', 'BackSpace', 0],
      ['kal', 'Right Down space', 2, ' '],
      ['kal', 'Down Down Up space', 1, ' '],
      ['kal', 'Left space', 'kal '],
      ['ka', 'Down l space', 0, ' '],
      ['kalam', 'BackSpace BackSpace space', 0, ' '],
      ['kal k', 'BackSpace BackSpace', 0],
      ['KaL', 'Escape k a l space k a l', 'KaLkal ', 0],
      ['Kal', '', 0],
      ['KAL', '', 'KAL'],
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

    it('offers completions after the readings, and never first', () => {
      for (const [letters, word] of [
        ['dhanya', 'धन्यवाद'],
        ['pradhanm', 'प्रधानमंत्री'],
      ])
        assert.ok(offered(context, letters).indexOf(word) > 1, word);
    });

    it('reads English words by their sound', () => assert.equal(typed(context, 'knight rhythm'), 'नाइट रिदम'));

    it('chooses by other keys, or by none', () => {
      const [first, second] = offered(context, 'kal');
      assert.equal(typed(open({ 'choose-2': 'F2' }), 'kal2 kal', 'F2'), `${first}२ ${second}`);
      assert.equal(typed(open({ 'choose-by-digits': '0' }), 'kal2'), `${first}२`);
    });

    it('still runs a copy of a method from release 0.1.0', () => {
      const path = home.write(
        'old/hi-mine.mim',
        `(input-method hi mine) (module (libmimx-casual init fini add remove revert choose)) (include (t nil casual) map)
         (map (edit ((BackSpace) (call libmimx-casual remove)) ((Escape) (call libmimx-casual revert))))
         (state (init (letter (call libmimx-casual add) (shift word)) (danda) (decimal-point "." (pushback 1)))
                (word (letter (call libmimx-casual add)) (edit) (choose)))`,
      );
      const old = Object.assign(home.load(path).createContext(), { isPrivate: true });
      const [, second] = offered(old, 'kal');
      assert.equal(typed(old, 'kal2 ghar. .5 gharr', 'BackSpace space a Escape'), `${second} घर। .5 घर a`);
    });

    it('can be customized', () => {
      const method = home.casual('hi', { settings: { 'keep-latin': 'Tab' }, asciiDigits: true });
      assert.equal(typed(method.createContext(), '2.5 kal', 'Tab'), '2.5 kal');
    });
  });
});
