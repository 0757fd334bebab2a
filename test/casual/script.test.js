const assert = require('node:assert/strict');
const { readEveryday } = require('../../dist/casual/model/everyday');
const { spelledOut } = require('../../dist/casual/script/capitals');
const { readExactly } = require('../../dist/casual/script/exact');
const { exactKeysOf } = require('../../dist/casual/script/exact-keys');
const { languageOf, LANGUAGES } = require('../../dist/casual/script/languages');
const { soundsOf, wordOf } = require('../../dist/casual/script/sounds');

describe('words as sounds', () => {
  for (const [code, word, expected = word] of [
    ['hi', 'कई'],
    ['hi', 'श्रीमान्'],
    ['hi', '\u095cाँ', '\u0921\u093cाँ'],
    ['hi', 'गाेल', 'गोल'],
    ['hi', 'उद्\u200cघाटन'],
    ['mr', 'अॅप', 'ॲप'],
    ['mr', 'सुर्\u200dया', 'सुऱ्या'],
    ['bn', 'অ্যাপ'],
    ['bn', 'চিৎ'],
    ['bn', 'র\u200d্যাব'],
    ['bn', 'কার্য'],
    ['kn', 'ಬಸ್\u200cಗೆ'],
    ['kn', 'ಬಸ್\u200c', 'ಬಸ್'],
    ['kn', 'ಜ಼ೂ'],
    ['ml', 'കാല്\u200d', 'കാൽ'],
    ['ml', 'കൌ', 'കൗ'],
    ['ta', 'ஃபோன்'],
    ['pa', 'ਸ਼ੱਕਾਂ'],
    ['pa', 'ੲਿਕ', 'ਇਕ'],
    ['si', 'ප්\u200dරේම'],
    ['ur', 'كيا', 'کیا'],
    ['ur', 'فوراً'],
    ['hi', 'ाक', null],
    ['hi', 'क्ं', null],
    ['hi', 'क्अ', null],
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

describe('exact spelling', () => {
  for (const [code, keys, word] of [
    ['hi', 'kRRipaa', 'कृपा'],
    ['hi', 'k_haa', 'क्हा'],
    ['hi', 'jagat~', 'जगत्'],
    ['hi', 'DOkTar', 'डॉक्टर'],
    ['mr', 'Ep', 'ॲप'],
    ['bn', 'r^zab', 'র\u200d্যাব'],
    ['bn', 'hoThat^', 'হঠাৎ'],
    ['bn', 'bangla', 'বাংলা'],
    ['te', 'apaarT^^meMT', 'అపార్ట్\u200cమెంట్'],
    ['kn', 'zuu', 'ಜ಼ೂ'],
    ['ml', 'avan', 'അവൻ'],
    ['ml', 'avan~', 'അവന്'],
    ['ml', 'avar^kku~', 'അവർക്കു്'],
    ['ml', 'paRRi', 'പറ്റി'],
    ['ml', 'pAUNT', 'പൌണ്ട്'],
    ['pa', 'kuRii', 'ਕੁੜੀ'],
    ['ta', 'waan', 'நான்'],
    ['ta', 'kaafi', 'காஃபி'],
    ['pa', 'paXkaa', 'ਪੱਕਾ'],
    ['si', 'p^rEma', 'ප්\u200dරේම'],
    ['ur', 'g~hr', 'گھر'],
    ['ur', '~Enwr~r', 'أنور\u0612'],
  ])
    it(`reads ${code} ${keys} as ${word}`, () => assert.equal(readExactly(keys, languageOf(code)), word.normalize()));

  for (const language of LANGUAGES) {
    it(`has keys for every everyday word of ${language.code}, and names for its capitals`, () => {
      const { levels, sentences } = readEveryday(language.code);
      const words = [...levels.flat(), ...sentences.flat()].map(({ word }) => word);
      assert.deepEqual(
        words.filter((word) => !soundsOf(word, language) || exactKeysOf(word, language) === undefined),
        [],
      );
      for (const capital of 'ABCDEFGHIJKLMNOPQRSTUVWXYZ') assert.ok(soundsOf(spelledOut(capital, language), language));
    });
  }
});
