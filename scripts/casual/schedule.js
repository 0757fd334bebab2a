// In which order a table sees its pairs, and when it is cut down to size.
const { END } = require('../../dist/casual/script/sounds');
const { Trainer } = require('./trainer');

const MAX_BYTES = 100_000;
/** How much of the word list a pass takes, and to how many times its final size the table is then cut. */
const PASSES = [
  { share: 1, size: 2 },
  { share: 1, size: 1.01 },
  { share: 0.2, size: 1 },
];
const RATE = 0.2;
/** Running text is what people will type, and there is little of it. */
const TEXT_IMPORTANCE = 1.5;
/** So that the table also works alone. */
const SHARE_WITHOUT_DICTIONARY = 0.08;

/** Seeded, so that the same data gives the same table. */
function randomNumbers() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** All the running text and one spelling of every listed word, shuffled. */
function onePass(pairs, random) {
  const drawn = new Map();
  for (const pair of pairs.filter(({ isText }) => !isText)) {
    const { total = 0, chosen } = drawn.get(pair.word) ?? {};
    const isDrawn = random() * (total + pair.count) < pair.count;
    drawn.set(pair.word, { total: total + pair.count, chosen: isDrawn ? pair : chosen });
  }
  return [...pairs.filter(({ isText }) => isText), ...[...drawn.values()].map(({ chosen }) => chosen)]
    .map((pair) => ({ pair, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ pair }) => pair);
}

function train(table, model, pairs) {
  const random = randomNumbers();
  const trainer = new Trainer(table, model);
  const { weights, evidence } = table;
  const hasCommonWords = model.words.sounds.some((sound, node) => sound === END && model.notes[node]);
  for (const { share, size } of PASSES) {
    for (const pair of onePass(pairs, random).filter(({ isText }) => isText || random() < share)) {
      const importance = pair.isText ? TEXT_IMPORTANCE : 1;
      trainer.learn(pair, { rate: RATE, importance, hasDictionary: random() > SHARE_WITHOUT_DICTIONARY });
    }
    // One dictionary teaches nothing about common words, but a user may have two.
    if (!hasCommonWords) weights.copyWithin(evidence.common, evidence.word, evidence.common);
    trainer.prune(size * MAX_BYTES);
  }
}

module.exports = { train };
