const assert = require('node:assert/strict');
const { setImmediate: turn } = require('node:timers/promises');
const { MemoryStore } = require('../../dist/m17n/customization/store');
const { Customizer } = require('../../dist/m17n/loading/customizer');
const { Loader } = require('../../dist/m17n/loading/loader');
const { manyWords } = require('../support/long-lists');

describe('a change to long lists', () => {
  const ID = 'hi:casual';
  let store;
  let customizer;
  /** For each `change`, whether its listeners found all ready, and how many words. */
  let heard;

  beforeEach(() => {
    store = new MemoryStore();
    customizer = new Customizer(new Loader(process.env), store, assert.fail);
    customizer.idsInUse = () => [ID];
    heard = [];
    customizer.on('change', () => {
      const [words, rules] = [customizer.words.usableFor(ID).next(), customizer.rules.rootFor(ID).next()];
      heard.push([words.done && rules.done, words.value?.size]);
    });
  });

  it('is announced at once if they are short', () => {
    store.setEntries(ID, 'words', new Map(manyWords(3)));
    customizer.refresh([ID]);
    assert.deepEqual(heard, [[true, 3]]);
  });

  it('leaves its listeners no long work, even if they change again meanwhile', async () => {
    store.setEntries(ID, 'words', new Map(manyWords(10_000)));
    store.setEntries(ID, 'rules', new Map(manyWords(10_000).map(([name, text]) => [[...name].join(' '), text])));
    customizer.refresh([ID]);
    await turn();
    store.setEntries(ID, 'words', new Map(manyWords(9000)));
    customizer.refresh([ID]);
    await customizer.refreshed;
    assert.deepEqual(
      heard.map(([isReady]) => isReady),
      [true, true],
    );
    assert.equal(heard[1][1], 9000);
  });
});
