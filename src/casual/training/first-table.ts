// Makes the table that training starts from: the spellings that occur, and a row of zeros for each context that does.
import type { English } from '../model/english';
import { contextsAt, habitsOf, shapeOf, WORD_END } from '../reading/contexts';
import { EVIDENCE_SIZES, historyOf, LetterTable, MAX_ROW_LENGTH, type Spelling } from '../reading/letter-table';
import { STYLE_CONTEXTS } from '../reading/style';
import type { Language } from '../script/languages';
import { SOUND_COUNT, START } from '../script/script';
import { Aligner, type Alignment, type Pair } from './align';

/** A word with one of its spellings. */
export interface Attested extends Pair {
  readonly word: string;
  /** Its way through the table, if it has one. */
  steps?: readonly { readonly spelling: Spelling; readonly option: number }[];
}

type Aligned = Alignment & { readonly pair: Attested };

/** What shows in fewer different words than these is taken for chance, or would only stand for those words. */
const MIN_WORDS_FOR_SPELLING = 7;
const MIN_WORDS_FOR_CONTEXT = 4;
/** Of the pairs whose letters are an English word, the rest are mostly other words that happen to be spelled alike. */
const SHARE_OF_ENGLISH = 0.8;
/** A pair that fits worse than this is a slip of the data. */
const WORST_FIT = -3.2;

/** Counts the different words that something occurs in. The pairs of one word must come together. */
class Tally {
  words = 0;
  pairs = 0;
  private word = '';

  add(word: string): this {
    if (this.word !== word) this.words++;
    this.pairs++;
    this.word = word;
    return this;
  }
}

function tallyIn<Key>(tallies: Map<Key, Tally>, key: Key): Tally {
  return tallies.get(key) ?? tallies.set(key, new Tally()).get(key)!;
}

function addSpellings(table: LetterTable, aligned: readonly Aligned[]): void {
  const tallies = new Map<string, Tally>();
  for (const { parts, pair } of aligned)
    for (const { letters, sounds } of parts) tallyIn(tallies, [letters, ...sounds].join(' ')).add(pair.word);
  const byLetters = new Map<string, { sounds: number[]; pairs: number }[]>();
  for (const [key, { words, pairs }] of [...tallies].sort(([, a], [, b]) => b.pairs - a.pairs)) {
    const [letters = '', ...sounds] = key.split(' ');
    const options = byLetters.get(letters) ?? [];
    // A rare letter needs some readings too.
    const isNeeded = letters.length === 1 && options.length < (letters >= 'a' && letters <= 'z' ? 5 : 1) && words > 1;
    const isFrequent = words >= MIN_WORDS_FOR_SPELLING && pairs > (options[0]?.pairs ?? 0) / 2500;
    if ((isFrequent || (isNeeded && sounds.length > 0)) && options.length < MAX_ROW_LENGTH)
      byLetters.set(letters, [...options, { sounds: sounds.map(Number), pairs }]);
  }
  const allLetters = aligned.map(({ pair }) => pair.letters + WORD_END).join('');
  for (const [letters, options] of byLetters) {
    const { row } = table.addSpelling(
      letters,
      options.map(({ sounds }) => sounds),
    );
    const occurrences = allLetters.split(letters).length - 1;
    options.forEach(({ pairs }, option) => (table.weights[row + option] = Math.log(pairs / occurrences)));
  }
}

function stepsOf(table: LetterTable, { parts }: Alignment): Attested['steps'] {
  const steps = parts.map(({ letters, sounds }) => {
    const spelling = table.spellings.get(letters)!;
    const isSame = (option: readonly number[]): boolean =>
      option.length === sounds.length && option.every((sound, at) => sound === sounds[at]);
    return { spelling, option: spelling?.options.findIndex(isSame) ?? -1 };
  });
  return steps.every(({ option }) => option >= 0) ? steps : undefined;
}

/** With both ends of a word in it, a context would be that word. */
const spansWord = (context: string): boolean =>
  context.startsWith('^') && context.endsWith(WORD_END) && !/[VC]/.test(context);

function addContexts(table: LetterTable, pairs: readonly Attested[]): void {
  const talliesOf = new Map<unknown, Map<unknown, Tally>>();
  const note = <Key>(rows: Map<Key, number>, key: Key, length: number, word: string): void => {
    if (rows.has(key)) return;
    const tallies = talliesOf.get(rows) ?? talliesOf.set(rows, new Map()).get(rows)!;
    if (tallyIn(tallies, key).add(word).words >= MIN_WORDS_FOR_CONTEXT) rows.set(key, table.addRow(length));
  };
  for (const { letters, word, steps = [] } of pairs) {
    const text = `^${letters}${WORD_END}`;
    const [shape, habits] = [
      shapeOf(text),
      /[a-z]/.test(letters) ? [...habitsOf(letters, true), ...STYLE_CONTEXTS] : [],
    ];
    const sounds = [START];
    const histories = (most: number): number[] =>
      [1, 2, 3].slice(0, Math.min(most, sounds.length)).map((length) => historyOf(sounds.slice(-length)));
    let from = 1;
    for (const { spelling, option } of steps) {
      const { amongLetters, afterSounds, options } = spelling;
      const to = from + spelling.letters.length;
      for (const context of [...contextsAt(text, shape, from, to), ...habits])
        if (!spansWord(context.split('_').join(spelling.letters))) note(amongLetters, context, options.length, word);
      for (const history of histories(2)) note(afterSounds, history, options.length, word);
      for (const sound of options[option]!) {
        for (const history of histories(3)) note(table.nextSounds, history, SOUND_COUNT, word);
        sounds.push(sound);
      }
      from = to;
    }
  }
}

function alignAll({ script }: Language, pairs: readonly Attested[]): Aligned[] {
  const aligner = new Aligner(script, pairs);
  return pairs.flatMap((pair) => {
    const alignment = aligner.align(pair);
    return alignment && alignment.fit > WORST_FIT ? { ...alignment, pair } : [];
  });
}

function setFirstEvidence({ weights, evidence }: LetterTable): void {
  weights[evidence.cost] = -1.8;
  weights.fill(1.2, evidence.run, evidence.run + EVIDENCE_SIZES.run);
  weights.fill(1.5, evidence.listed, evidence.listed + EVIDENCE_SIZES.listed);
  weights.fill(1, evidence.common, evidence.common + EVIDENCE_SIZES.common);
  for (let place = 0; place < EVIDENCE_SIZES.chance; place++) weights[evidence.chance + place] = 6 - 0.5 * place;
  weights[evidence.pair] = 0.7;
  weights.fill(1, evidence.spelled, evidence.spelled + EVIDENCE_SIZES.spelled);
  weights.fill(-4, evidence.unspelled, evidence.unspelled + EVIDENCE_SIZES.unspelled);
}

/** Also gives each pair its `steps`. */
export function firstTable(language: Language, pairs: readonly Attested[], english: English): LetterTable {
  const table = new LetterTable(language);
  const heard = pairs.flatMap(({ word, letters, sounds }) => {
    const respelled = letters.length > 3 && english.soundsOf(letters);
    return respelled ? { word, sounds, letters: respelled } : [];
  });
  const borrowed = alignAll(language, heard).sort((a, b) => b.fit - a.fit);
  const aligned = [...alignAll(language, pairs), ...borrowed.slice(0, borrowed.length * SHARE_OF_ENGLISH)].sort(
    (a, b) => (a.pair.word < b.pair.word ? -1 : Number(a.pair.word > b.pair.word)),
  );
  addSpellings(table, aligned);
  for (const one of aligned) one.pair.steps = stepsOf(table, one);
  addContexts(
    table,
    aligned.map(({ pair }) => pair),
  );
  setFirstEvidence(table);
  return table;
}
