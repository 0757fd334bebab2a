// The model-labelled sentences that the tables have not seen, read as for a new user.
const assert = require('node:assert/strict');
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { Reader } = require('../../dist/casual/reader');
const { FIRST_OCCASION } = require('../../dist/casual/reading/occasion');
const { languageOf } = require('../../dist/casual/script/languages');
const { readSentences } = require('../../dist/casual/training/corpus');
const { candidatesFor } = require('../../dist/casual/typing/candidates');
const { measure } = require('../bench/casual-reading');
const { casualHome, withoutDictionaries } = require('../support/casual');
const { FIXTURES } = require('../support/scratch');

describe('casual typing with no dictionary', () => {
  const home = casualHome();
  const sentencesOf = (name) => readSentences(join(FIXTURES, 'everyday', name));

  /** Where each word stands in its list. Whole words take a fifth of the time that their keys would. */
  function placesIn(name) {
    const env = { ...home.env, ...withoutDictionaries(home.path) };
    const reader = new Reader(languageOf(name.split('.')[0]), { env, mayWait: true, warn: assert.fail });
    const places = sentencesOf(name).flatMap((sentence) => {
      let occasion = FIRST_OCCASION;
      return sentence.map(({ word, letters }) => {
        const texts = candidatesFor({ typed: letters, occasion }, reader).map(({ text }) => text);
        occasion = reader.after(occasion, texts[0], letters);
        return texts.indexOf(word);
      });
    });
    reader.unload();
    return places;
  }

  for (const name of readdirSync(join(FIXTURES, 'everyday'))) {
    const [first, five] = name.includes('chat') ? [80, 91] : [88, 97];
    it(`reads ${first}% of ${name} first, and ${five}% within five`, () => {
      const places = placesIn(name);
      const within = (count) => (100 * places.filter((place) => place >= 0 && place < count).length) / places.length;
      assert.ok(within(1) >= first && within(5) >= five, `${within(1)} and ${within(5)}`);
    });
  }

  it('reads as well key by key, and saves keys by completing', () => {
    const result = measure(home.casual('ta'), sentencesOf('ta.everyday.measure.tsv').slice(0, 40), false);
    assert.ok(result.first >= 88 && result.five >= 97 && result.saved >= 15, JSON.stringify(result));
  });
});
