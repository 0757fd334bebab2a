import { SENTENCE_START } from './word-table';

export function add<Key>(counts: Map<Key, number>, key: Key, count: number = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** A pair that was seen once says less than its count. */
const DISCOUNT = 0.5;
/** A rare word's followers say little, and a common one's are half of what is known about the next word. */
const PRIOR_COUNT = 6;
const PRIOR_SHARE = 0.5;

/** How often words and pairs of words occur in some sentences. */
export class Counts {
  readonly words = new Map<string, number>();
  /** By the two words with a space between. */
  readonly pairs = new Map<string, number>();
  total = 0;
  private sentences = 0;

  constructor(sentences: Iterable<readonly string[]>) {
    for (const words of sentences) {
      this.sentences++;
      this.total += words.length;
      words.forEach((word, index) => {
        add(this.words, word);
        add(this.pairs, `${words[index - 1] ?? SENTENCE_START} ${word}`);
      });
    }
  }

  /** The logarithm of how much likelier a word is after another than its `chance` anywhere. */
  pairWeight(before: string, word: string, chance: number): number {
    const count = this.pairs.get(`${before} ${word}`);
    if (count === undefined) return 0;
    const occasions = this.words.get(before) ?? this.sentences;
    return Math.log(1 + (count - DISCOUNT) / ((PRIOR_SHARE * occasions + PRIOR_COUNT) * chance));
  }
}
