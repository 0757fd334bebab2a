/** What one word that was written teaches. */
export interface Lesson {
  /** Empty for a word from a file, and for one that was completed. */
  readonly letters: string;
  /** Empty for a choice that is no word of the language, such as the Latin letters. */
  readonly word: string;
  /** The word before it, if there was one. */
  readonly before: string;
  /** The candidate, if it was chosen instead of the first. */
  readonly choice?: string;
}

/** A lesson with what it replaced, so that it can be taken back. */
export interface Receipt extends Lesson {
  readonly oldChoice: string | undefined;
  readonly oldSpelling: string | undefined;
}

/** Of each kind, what was used longest ago gives way. */
const LIMITS = { choices: 5000, spellings: 5000, words: 10_000, pairs: 10_000 };

function put<Value>(map: Map<string, Value>, key: string, value: Value | undefined, limit: number): void {
  map.delete(key);
  if (value) map.set(key, value);
  if (map.size > limit) map.delete(map.keys().next().value!);
}

/** What a user has written and chosen with one method. */
export class Memory {
  /** By letters: what was chosen for them instead of the first candidate, and the word last written with them. */
  readonly choices = new Map<string, string>();
  readonly spellings = new Map<string, string>();
  /** How often each was written. A pair has a space between its words. */
  readonly words = new Map<string, number>();
  readonly pairs = new Map<string, number>();
  /** The letters for which the same was chosen twice running. No file holds these. */
  readonly insisted = new Set<string>();
  total = 0;

  learn(lesson: Lesson): Receipt {
    const { letters, word, choice } = lesson;
    const receipt = { ...lesson, oldChoice: this.choices.get(letters), oldSpelling: this.spellings.get(letters) };
    if (choice !== undefined) put(this.choices, letters, choice, LIMITS.choices);
    if (choice !== undefined && choice === receipt.oldChoice && choice === receipt.oldSpelling)
      this.insisted.add(letters);
    else if (choice !== undefined) this.insisted.delete(letters);
    if (letters && word) put(this.spellings, letters, word, LIMITS.spellings);
    this.count(lesson, 1);
    return receipt;
  }

  unlearn(receipt: Receipt): void {
    const { letters, word, choice, oldChoice, oldSpelling } = receipt;
    if (choice !== undefined && this.choices.get(letters) === choice)
      put(this.choices, letters, oldChoice, LIMITS.choices);
    if (this.spellings.get(letters) === word) put(this.spellings, letters, oldSpelling, LIMITS.spellings);
    if (choice !== undefined) this.insisted.delete(letters);
    this.count(receipt, -1);
  }

  /** Forgets the spellings and words that match, and the words that those spellings stand for. Returns them all. */
  forget(matches: (text: string) => boolean): Set<string> {
    const texts = new Set([...this.words.keys()].filter(matches));
    for (const map of [this.choices, this.spellings])
      for (const [letters, text] of map) if (matches(letters) || matches(text)) texts.add(text);
    for (const map of [this.choices, this.spellings])
      for (const [letters, text] of map) if (texts.has(text)) map.delete(letters);
    for (const letters of this.insisted) if (!this.choices.has(letters)) this.insisted.delete(letters);
    for (const word of texts) this.setCount(word, 0);
    for (const pair of this.pairs.keys()) if (pair.split(' ').some((word) => texts.has(word))) this.pairs.delete(pair);
    return texts;
  }

  /** Takes in what another has, as newer. */
  add(other: Memory): void {
    for (const kind of ['choices', 'spellings'] as const)
      for (const [letters, text] of other[kind]) put(this[kind], letters, text, LIMITS[kind]);
    for (const letters of other.insisted) this.insisted.add(letters);
    for (const [word, count] of other.words) this.setCount(word, (this.words.get(word) ?? 0) + count);
    for (const [pair, count] of other.pairs) this.setPairCount(pair, (this.pairs.get(pair) ?? 0) + count);
  }

  setCount(word: string, count: number): void {
    this.total += count - (this.words.get(word) ?? 0);
    put(this.words, word, count, LIMITS.words);
  }

  setPairCount(pair: string, count: number): void {
    put(this.pairs, pair, count, LIMITS.pairs);
  }

  private count({ word, before }: Lesson, change: number): void {
    if (!word) return;
    this.setCount(word, Math.max(0, (this.words.get(word) ?? 0) + change));
    const pair = `${before} ${word}`;
    if (before) this.setPairCount(pair, Math.max(0, (this.pairs.get(pair) ?? 0) + change));
  }
}
