// Finds the spellings of common words that the letter table misreads, such as abbreviations, and what each must gain.
import type { English } from '../model/english';
import type { WordTable } from '../model/word-table';
import { Expectation } from '../reading/expectation';
import { Guesser } from '../reading/guesser';
import type { LetterTable } from '../reading/letter-table';
import { END } from '../script/script';
import type { Example, Fold } from './examples';

/** A spelling that was seen once may be a slip of the data. */
const MIN_COUNT = 2;
const MAX_OCCASIONS = 40;
const ROUNDS = 60;
/** Holds a weight back unless several occasions ask for it. */
const RELUCTANCE = 0.15;
const MIN_WEIGHT = 2.5;

/** One use of some letters: the right word, and the score of each word that may get a weight and of the best other. */
interface Case {
  readonly right: string;
  readonly scores: ReadonlyMap<string, number>;
}

function fit(cases: readonly Case[], words: readonly string[]): Map<string, number> {
  const weights = new Map(words.map((word) => [word, 0]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const word of words) {
      let slope = -RELUCTANCE * weights.get(word)!;
      for (const { right, scores } of cases) {
        const odds = (one: string): number => Math.exp(scores.get(one)! + (weights.get(one) ?? 0));
        slope += Number(word === right) - odds(word) / [...scores.keys()].reduce((sum, one) => sum + odds(one), 0);
      }
      weights.set(word, Math.max(0, weights.get(word)! + (2 * slope) / cases.length));
    }
  }
  return weights;
}

export function estimateSpellings(
  table: LetterTable,
  folds: readonly Fold[],
  english: English,
  words: WordTable,
): void {
  const byLetters = new Map<string, { example: Example; fold: Fold }[]>();
  for (const fold of folds)
    for (const example of fold.examples.filter(({ isText, isPublic }) => isText && isPublic)) {
      const { letters } = example.pair;
      (byLetters.get(letters) ?? byLetters.set(letters, []).get(letters)!).push({ example, fold });
    }
  for (const [letters, all] of byLetters) {
    const uses = all.filter((_, index) => index % Math.ceil(all.length / MAX_OCCASIONS) === 0);
    const pairs = [...new Set(uses.map(({ example }) => example.pair))].filter(
      (pair) => words.words.has(pair.word) && uses.filter(({ example }) => example.pair === pair).length >= MIN_COUNT,
    );
    if (pairs.length === 0) continue;
    const guessers = new Map<Fold, Guesser>();
    const cases = uses.map(({ example, fold }): Case => {
      const { model } = fold;
      if (!guessers.has(fold)) guessers.set(fold, new Guesser({ table, model, familiar: [] }, english));
      const guesser = guessers.get(fold)!;
      const wanted = pairs.map(({ sounds }) => guesser.search.root.plusAll([...sounds, END])!);
      const { readings } = guesser.guess(letters, new Expectation(model.usage, example.occasion), undefined, wanted);
      const scoreOf = (index: number): number =>
        (readings.find(({ word }) => wanted.indexOf(word) === index)?.score ?? -Infinity) - readings[0]!.score;
      const scores = new Map(pairs.map(({ word }, index) => [word, scoreOf(index)])).set('', scoreOf(-1));
      return { right: example.pair.word, scores };
    });
    const candidates = pairs.map(({ word }) => word);
    for (const [word, weight] of fit(cases, candidates))
      if (weight >= MIN_WEIGHT) words.spellings.set(`${word} ${letters}`, weight);
  }
}
