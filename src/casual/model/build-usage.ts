import type { Language } from '../script/languages';
import { soundsIn, soundsOf, type SoundString, soundString } from '../script/sounds';
import { treeOfWords } from './build-tree';
import { add, Counts } from './counts';
import type { Everyday } from './everyday';
import { NO_NODE, type Tree } from './tree';
import { hashOf, NEVER, NO_WORD_BEFORE, type Usage, USAGE_UNIT, type WordRows } from './usage';
import { SENTENCE_START, type WordTable } from './word-table';

/** How much of everyday language each source stands for. */
const SHARES = { sentences: 0.42, spoken: 0.25, levels: [0.12, 0.06, 0.05], forms: 0.06 };

/** The ranks of an everyday spelling. */
const SPELLING_RANKS = { shortened: 1, other: 2, first: 3 };
/** Words that are this common in everyday use are also typed without their vowels. */
const SHORTENED_CHANCE = 1e-4;

function everydayChances({ words }: WordTable, { levels, forms }: Everyday, counts: Counts): Map<string, number> {
  const chances = new Map<string, number>();
  for (const [word, [, spoken]] of words) if (spoken > 0) add(chances, word, SHARES.spoken * spoken);
  for (const [word, count] of counts.words) add(chances, word, (SHARES.sentences * (count - 0.5)) / counts.total);
  levels.forEach((level, index) => {
    for (const { word } of level) add(chances, word, SHARES.levels[Math.min(index, 2)]! / level.length);
  });
  for (const word of new Set(forms.map((form) => form.word))) add(chances, word, SHARES.forms / forms.length);
  return chances;
}

function costsOf(tree: Tree, chances: Iterable<[number, number]>): Uint8Array {
  const sums = new Float64Array(tree.sounds.length);
  for (const [node, chance] of chances) if (node !== NO_NODE) sums[node]! += chance;
  for (let node = sums.length - 1; node >= 0; node--)
    for (let child = tree.firstChild(node); child < tree.firstChild(node + 1); child++)
      sums[node] = Math.max(sums[node]!, sums[child]!);
  return Uint8Array.from(sums, (chance) => Math.min(NEVER, Math.round(-Math.log(chance) / USAGE_UNIT)));
}

class RowWriter {
  private readonly rows = new Map<string, [key: number, word: number, first: number, second: number]>();

  /** Of two weights for one place, the greater stays. */
  set(key: number, word: number, column: 0 | 1, weight: number): void {
    if (key === NO_NODE || word === NO_NODE || weight === 0) return;
    const id = `${key} ${word}`;
    const row = this.rows.get(id) ?? this.rows.set(id, [key, word, 0, 0]).get(id)!;
    row[2 + column] = Math.min(127, Math.max(row[2 + column]!, Math.round(weight)));
  }

  finish(): WordRows {
    const rows = [...this.rows.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return {
      keys: Uint32Array.from(rows, ([key]) => key),
      words: Uint32Array.from(rows, ([, word]) => word),
      weights: Int8Array.from(rows.flatMap((row) => row.slice(2))),
    };
  }
}

/** The letters without one or all of their inner vowels, and perhaps without their last ones. */
function shortFormsOf(letters: string): string[] {
  const inner = /(?<=[^aeiou])[aeiou]+(?=[^aeiou])/g;
  const singly = [...letters.matchAll(inner)].map(
    ({ index, 0: vowel }) => letters.slice(0, index) + letters.slice(index + vowel.length),
  );
  const bare = letters.replace(inner, '');
  return [...singly, bare, bare.replace(/(?<=[^aeiou])[aeiou]+$/, '')].filter((short) => short !== letters);
}

const halves = (pair: string): [string, string] => pair.split(' ') as [string, string];

/** Also returns its words. */
export function buildUsage(language: Language, table: WordTable, everyday: Everyday): [Usage, SoundString[]] {
  const counts = new Counts(everyday.sentences.map((sentence) => sentence.map(({ word }) => word)));
  const chances = everydayChances(table, everyday, counts);
  const known = new Map<string, SoundString>();
  for (const word of new Set([...table.words.keys(), ...chances.keys()])) {
    const sounds = soundsOf(word, language);
    if (sounds) known.set(word, soundString(sounds));
  }
  const words = [...new Set(known.values())];
  const tree = treeOfWords(words);
  const nodes = new Map([...known].map(([word, sounds]) => [word, tree.find(soundsIn(sounds))]));
  const nodeOf = (word: string): number => (word === SENTENCE_START ? NO_WORD_BEFORE : (nodes.get(word) ?? NO_NODE));

  const pairs = new RowWriter();
  const setPair = (pair: string, column: 0 | 1, weight: number): void =>
    pairs.set(...(halves(pair).map(nodeOf) as [number, number]), column, weight / USAGE_UNIT);
  for (const [pair, [formal, spoken]] of table.pairs) {
    setPair(pair, 0, formal);
    setPair(pair, 1, spoken);
  }
  for (const pair of counts.pairs.keys())
    setPair(pair, 1, counts.pairWeight(...halves(pair), chances.get(halves(pair)[1])!));

  const spellings = new RowWriter();
  for (const [pair, weight] of table.spellings)
    spellings.set(hashOf(halves(pair)[1]), nodeOf(halves(pair)[0]), 0, weight / USAGE_UNIT);
  for (const { word, letters } of everyday.sentences.flat())
    spellings.set(hashOf(letters), nodeOf(word), 1, SPELLING_RANKS.other);
  for (const { word, spellings: all } of everyday.levels.flat())
    all.forEach((letters, place) => {
      spellings.set(hashOf(letters), nodeOf(word), 1, place === 0 ? SPELLING_RANKS.first : SPELLING_RANKS.other);
      if (place > 0 || chances.get(word)! < SHORTENED_CHANCE) return;
      for (const short of shortFormsOf(letters))
        spellings.set(hashOf(short), nodeOf(word), 1, SPELLING_RANKS.shortened);
    });

  const usage = {
    tree,
    formal: costsOf(
      tree,
      [...table.words].map(([word, [chance]]) => [nodeOf(word), chance]),
    ),
    everyday: costsOf(
      tree,
      [...chances].map(([word, chance]) => [nodeOf(word), chance]),
    ),
    pairs: pairs.finish(),
    spellings: spellings.finish(),
  };
  return [usage, words];
}
