// The weights that say how people spell a language. data/casual/README.md describes the file.
import { InputError } from '../../base/diagnostic';
import type { Steps } from '../../base/steps';
import type { Language } from '../script/languages';
import { SOUND_COUNT } from '../script/script';
import { soundOfSymbol } from '../script/sounds';

export const TABLE_VERSION = 'version 2';
export const WEIGHT_UNIT = 0.1;

/** Where the weights of a context begin. A context that the table lacks gets this row, which is all zeros. */
export const NO_ROW = 0;
export const MAX_ROW_LENGTH = SOUND_COUNT;

/** The weights of what the model says about a reading, with the number of cases of each. */
export const EVIDENCE_SIZES = {
  ...{ cost: 1, run: 8, beginning: 8, usual: 8, listed: 12, stem: 12, common: 2 },
  ...{ kinCost: 1, kinBeginning: 8, kin: 12 },
  ...{ installedBeginning: 1, installed: 12, confirmed: 2 },
  ...{ chance: 16, wholeCost: 3, pair: 1, spelled: 6, unspelled: 4, english: 8, both: 8 },
};
export type Evidence = keyof typeof EVIDENCE_SIZES;

/** A few Latin letters, and the sounds that they may stand for. Each of its rows has a weight for each of those. */
export class Spelling {
  /** By the Latin letters around it, as the file writes them. */
  readonly amongLetters = new Map<string, number>();
  /** By the sounds before it. */
  readonly afterSounds = new Map<number, number>();

  constructor(
    readonly letters: string,
    readonly options: readonly (readonly number[])[],
    readonly row: number,
  ) {}
}

/** Up to four sounds as one number, the latest in the lowest bits. */
export const historyOf = (sounds: readonly number[]): number =>
  sounds.reduce((history, sound) => history * SOUND_COUNT + sound, 0);

export class LetterTable {
  weights = new Float32Array(1 << 16);
  size: number = MAX_ROW_LENGTH;
  readonly evidence = Object.fromEntries(
    Object.entries(EVIDENCE_SIZES).map(([name, length]) => [name, this.addRow(length)]),
  ) as Readonly<Record<Evidence, number>>;
  /** The weights of the letters begin here. */
  readonly evidenceEnd: number = this.size;
  readonly spellings = new Map<string, Spelling>();
  /** By the sounds so far, a weight for each sound that may come next. */
  readonly nextSounds = new Map<number, number>();

  constructor(readonly language: Language) {}

  addRow(length: number): number {
    if (this.size + length > this.weights.length) {
      const { weights } = this;
      this.weights = new Float32Array(2 * weights.length);
      this.weights.set(weights);
    }
    return (this.size += length) - length;
  }

  addSpelling(letters: string, options: readonly (readonly number[])[]): Spelling {
    const spelling = new Spelling(letters, options, this.addRow(options.length));
    this.spellings.set(letters, spelling);
    return spelling;
  }
}

const SPELLING_CONTEXT = /^(.*)\[(.+)\](.*)$/;
const LINES_PER_STEP = 128;
const ENTRY = /^([^\d-]*)(-?\d+)$/;

export function* parseLetterTable(text: string, language: Language, path: string): Steps<LetterTable> {
  const table = new LetterTable(language);
  const soundsOf = (symbols: string): number[] => [...symbols].map((symbol) => soundOfSymbol(symbol, language));
  const optionPlaces = new Map<Spelling, string[]>();

  /** The row that a line fills, and the place in it of each entry. */
  const rowOf = (context: string, names: string[]): [number | undefined, number[]] => {
    if (context[0] === '@') return [table.evidence[context.slice(1) as Evidence], names.map((_, place) => place)];
    const [, before, letters, after] = SPELLING_CONTEXT.exec(context) ?? [];
    if (!letters) {
      const row = table.addRow(SOUND_COUNT);
      table.nextSounds.set(historyOf(soundsOf(context)), row);
      return [row, names.map((name) => soundOfSymbol(name, language))];
    }
    if (!before && !after) optionPlaces.set(table.addSpelling(letters, names.map(soundsOf)), names);
    const spelling = table.spellings.get(letters);
    if (!spelling) return [undefined, []];
    const row = before || after ? table.addRow(spelling.options.length) : spelling.row;
    if (/^[<|=\u0100-\uffff]/.test(before!)) spelling.afterSounds.set(historyOf(soundsOf(before!)), row);
    else if (before || after) spelling.amongLetters.set(`${before}_${after}`, row);
    const options = optionPlaces.get(spelling)!;
    return [row, names.map((name) => options.indexOf(name))];
  };

  let isVersioned = false;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (index % LINES_PER_STEP === 0) yield;
    if (line === '' || line[0] === '#') continue;
    const refuse = (reason: string): InputError => new InputError(`${path}:${index + 1}: ${reason}`);
    if (!isVersioned) {
      if (!(isVersioned = line === TABLE_VERSION)) throw refuse(`a letter table begins with "${TABLE_VERSION}"`);
      continue;
    }
    const [context, ...fields] = line.split(' ');
    const entries = fields.map((field) => ENTRY.exec(field));
    if (entries.includes(null)) throw refuse('an entry must be sounds and a whole number');
    const [row, places] = rowOf(
      context!,
      entries.map((entry) => entry![1]!),
    );
    if (row === undefined || !places.every((place) => place >= 0 && place < MAX_ROW_LENGTH))
      throw refuse('this names a spelling or a sound that the table does not have');
    places.forEach((place, entry) => (table.weights[row + place] = Number(entries[entry]![2]) * WEIGHT_UNIT));
  }
  return table;
}
