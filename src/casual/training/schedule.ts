// In which order a table sees its examples, and when it is cut down to size.
import type { English } from '../model/english';
import type { Model } from '../model/model';
import type { Tree } from '../model/tree';
import type { LetterTable } from '../reading/letter-table';
import type { Fold, Random } from './examples';
import { Trainer } from './trainer';

const MAX_BYTES = 100_000;
/** How fast a pass learns, and to how many times its final size the table is then cut. */
const PASSES = [
  { rate: 0.2, size: 3 },
  { rate: 0.2, size: 1.01 },
  { rate: 0.12, size: 1 },
];
/** Of the examples that were easy once, later passes take this share. */
const SHARE_OF_EASY = 0.25;
const SHARE_WITH_DICTIONARIES = 0.2;

/** Seeded, so that the same data gives the same table. */
export function randomNumbers(): Random {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** A listed word is to teach its letters, so the model must not know how it is spelled. */
function withoutSpellings(model: Model): Model {
  const spellings = { keys: new Uint32Array(), words: new Uint32Array(), weights: new Int8Array() };
  return { ...model, usage: { ...model.usage, spellings } };
}

export function train(
  table: LetterTable,
  folds: readonly Fold[],
  { english, installed, random }: { english: English; installed: Tree | undefined; random: Random },
): void {
  const trainer = new Trainer(table, english);
  const all = folds.flatMap(({ model, examples }) => {
    const [plain, fuller] = [withoutSpellings(model), { ...model, installed }];
    return examples.map((example) => ({ example, model: example.isText ? model : plain, fuller, isEasy: false }));
  });
  for (const { rate, size } of PASSES) {
    const taken = all
      .filter(({ example, isEasy }) => random() < example.share * (isEasy ? SHARE_OF_EASY : 1))
      .map((item) => ({ item, order: random() }))
      .sort((a, b) => a.order - b.order);
    for (const { item } of taken) {
      const hasDictionaries = item.example.isText && random() < SHARE_WITH_DICTIONARIES;
      item.isEasy = trainer.learn(item.example, hasDictionaries ? item.fuller : item.model, rate);
    }
    trainer.prune(size * MAX_BYTES);
  }
}
