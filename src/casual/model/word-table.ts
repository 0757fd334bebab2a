// The weights of a language's commonest words and pairs. data/casual/README.md describes the file.
import { InputError } from '../../base/diagnostic';
import { dataPath } from '../../base/package-info';
import { USAGE_UNIT } from './usage';

export const WORD_TABLE_VERSION = 'version 1';
/** Stands for the word before a sentence's first. */
export const SENTENCE_START = '<';

/** In formal writing, and in speech. */
export type Both = [formal: number, spoken: number];

export interface WordTable {
  /** Probabilities. */
  readonly words: Map<string, Both>;
  /** By two words with a space between: the logarithm of how much likelier the second is there than elsewhere. */
  readonly pairs: Map<string, Both>;
  /** By a word and some letters with a space between: what reading them as that word gains. */
  readonly spellings: Map<string, number>;
}

export const wordTablePath = (code: string): string => dataPath('casual', `${code}.words.txt`);

const LINE = /^(\S+(?: [^\s\d-]+)?) (-|-?\d+) (-|-?\d+)((?: [a-z]+\d+)*)$/;

export function parseWordTable(text: string, path: string): WordTable {
  const table: WordTable = { words: new Map(), pairs: new Map(), spellings: new Map() };
  let isVersioned = false;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (line === '' || line[0] === '#') continue;
    const refuse = (reason: string): InputError => new InputError(`${path}:${index + 1}: ${reason}`);
    if (!isVersioned) {
      if (!(isVersioned = line === WORD_TABLE_VERSION))
        throw refuse(`a word table begins with "${WORD_TABLE_VERSION}"`);
      continue;
    }
    const [, words, formal, spoken, spellings = ''] = LINE.exec(line) ?? [];
    if (!words) throw refuse('a line must be one or two words, and two whole numbers or dashes');
    const isPair = words.includes(' ');
    const valueOf = (field: string = '-'): number =>
      field === '-' ? 0 : isPair ? Number(field) * USAGE_UNIT : Math.exp(-Number(field) * USAGE_UNIT);
    (isPair ? table.pairs : table.words).set(words, [valueOf(formal), valueOf(spoken)]);
    for (const [, letters, weight] of spellings.matchAll(/([a-z]+)(\d+)/g))
      table.spellings.set(`${words} ${letters}`, Number(weight) * USAGE_UNIT);
  }
  return table;
}
