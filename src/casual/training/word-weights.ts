// Estimates a word table: which words are commonest, and which pairs tell alike words apart.
import { add, Counts } from '../model/counts';
import { USAGE_UNIT } from '../model/usage';
import { type Both, WORD_TABLE_VERSION, type WordTable } from '../model/word-table';
import type { Language } from '../script/languages';
import { exactKeysOf } from '../script/exact-keys';
import type { Corpus } from './corpus';

/** Words and pairs together. */
const MAX_ROWS = 10_000;
const MAX_PAIRS = 1500;
const MIN_PAIR_COUNT = 3;
/** What telling words apart must gain, in nats, for a pair to be worth a word's place. */
const MIN_PAIR_WORTH = 3;
/** A word that fills one page is no commoner for that, so the lines of about a page count together. */
const LINES_PER_PAGE = 40;
/** Subtitles are translations, and a small file of them says little. */
const SPOKEN_PRIOR = 50_000;

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);

/** Alike for words that people spell alike. */
function skeletonOf(word: string, language: Language): string {
  const keys = (exactKeysOf(word, language) ?? word).replace(/~M|[MH^~_`x]/g, '').toLowerCase();
  return keys
    .replace(/(?<=[^aeiou])h/g, '')
    .replace(/(.)\1+/g, '$1')
    .replace(/ai/g, 'e')
    .replace(/a$/, '');
}

function formalChances({ native }: Corpus, counts: Counts): Map<string, number> {
  const pages = new Map<string, Set<number>>();
  for (const { words, line } of native)
    for (const word of words)
      (pages.get(word) ?? pages.set(word, new Set()).get(word)!).add(Math.floor(line / LINES_PER_PAGE));
  return new Map(
    [...counts.words].map(([word, count]) => {
      const spread = pages.get(word)!.size;
      const tamed = spread > 100 ? count : Math.min(count, spread + Math.sqrt(count * spread) - 1);
      return [word, (tamed - 0.6) / counts.total];
    }),
  );
}

function spokenChances({ spoken }: Corpus, chat: Counts): Map<string, number> {
  const chances = new Map<string, number>();
  const total = sum(spoken.values()) + SPOKEN_PRIOR;
  // Real chat is worth more than the subtitles and the model-labelled sentences together.
  for (const [word, count] of chat.words) add(chances, word, (3 * (count - 0.6)) / chat.total);
  for (const [word, count] of spoken) add(chances, word, (count - 0.6) / total);
  return chances;
}

interface Followers {
  readonly before: string;
  readonly words: string[];
  worth: number;
}

/** The alike words after each word, and how much it helps to know that word. */
function followersOf(counts: Counts, skeletons: ReadonlyMap<string, string>): Followers[] {
  const groupCounts = new Map<string, number>();
  for (const [word, skeleton] of skeletons) add(groupCounts, skeleton, counts.words.get(word) ?? 0);
  const groups = new Map<string, Followers>();
  for (const [pair, count] of counts.pairs) {
    const [before, word] = pair.split(' ') as [string, string];
    if (count < MIN_PAIR_COUNT || !skeletons.has(word) || (counts.words.has(before) && !skeletons.has(before)))
      continue;
    const key = `${before} ${skeletons.get(word)}`;
    (groups.get(key) ?? groups.set(key, { before, words: [], worth: 0 }).get(key)!).words.push(word);
  }
  for (const group of groups.values()) {
    const after = group.words.map((word) => counts.pairs.get(`${group.before} ${word}`)!);
    group.words.forEach((word, index) => {
      const share = counts.words.get(word)! / groupCounts.get(skeletons.get(word)!)!;
      const count = after[index]!;
      // A long word that is expected can be completed sooner.
      group.worth += (count - 1) * (Math.log(count / sum(after) / share) + (word.length > 3 ? 0.15 : 0));
    });
    group.worth /= group.words.length;
  }
  return [...groups.values()];
}

export function estimateWords(corpus: Corpus, language: Language): WordTable {
  const texts = [
    new Counts(corpus.native.map(({ words }) => words)),
    new Counts(corpus.chat.map(({ words }) => words.map(({ word }) => word))),
  ] as const;
  const [formal, spoken] = [formalChances(corpus, texts[0]), spokenChances(corpus, texts[1])];
  const commonest = [...new Set([...formal.keys(), ...spoken.keys()])]
    .map((word): [string, Both] => [word, [formal.get(word) ?? 0, spoken.get(word) ?? 0]])
    .sort(([, a], [, b]) => b[0] + b[1] / 3 - a[0] - a[1] / 3);
  const skeletons = new Map(
    commonest.slice(0, MAX_ROWS - MAX_PAIRS).map(([word]) => [word, skeletonOf(word, language)]),
  );
  const chances = new Map(commonest.slice(0, MAX_ROWS));
  const pairs = new Map<string, Both>();
  const groups = texts.flatMap((counts) => followersOf(counts, skeletons)).sort((a, b) => b.worth - a.worth);
  for (const { before, words, worth } of groups) {
    if (worth < MIN_PAIR_WORTH || pairs.size + words.length > MAX_PAIRS) break;
    for (const word of words) {
      const weightIn = (counts: Counts): number =>
        counts.pairWeight(before, word, (counts.words.get(word) ?? 0) / counts.total);
      pairs.set(`${before} ${word}`, [weightIn(texts[0]), weightIn(texts[1])]);
    }
  }
  return { words: new Map([...chances].slice(0, MAX_ROWS - pairs.size)), pairs, spellings: new Map() };
}

export function wordTableText({ words, pairs, spellings }: WordTable, credit: string): string {
  const inUnits = (value: number): number => Math.round(value / USAGE_UNIT);
  const entries = new Map<string, string[]>();
  for (const [pair, weight] of spellings) {
    const [word, letters] = pair.split(' ') as [string, string];
    entries.set(word, [...(entries.get(word) ?? []), `${letters}${inUnits(weight)}`]);
  }
  const lines = [
    ...[...words].map(([word, both]) => [
      word,
      ...both.map((chance) => (chance > 0 ? inUnits(-Math.log(chance)) : '-')),
      ...(entries.get(word) ?? []),
    ]),
    ...[...pairs].map(([pair, both]) => [pair, ...both.map((weight) => inUnits(weight) || '-')]),
  ];
  return [credit, WORD_TABLE_VERSION, ...lines.map((line) => line.join(' ')).sort(), ''].join('\n');
}
