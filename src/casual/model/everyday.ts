// The everyday words, endings and sentences in data/casual/everyday. data/casual/README.md describes the files.
import { readFileSync } from 'node:fs';
import { InputError } from '../../base/diagnostic';
import { dataPath } from '../../base/package-info';

export interface Spelled {
  readonly word: string;
  /** The commonest first. */
  readonly spellings: readonly string[];
}

export type Sentence = readonly { readonly word: string; readonly letters: string }[];

export interface Everyday {
  /** By how common they are. */
  readonly levels: readonly (readonly Spelled[])[];
  /** Every stem with every ending of its class. */
  readonly forms: readonly Spelled[];
  readonly sentences: readonly Sentence[];
}

export const everydayPaths = (code: string): string[] =>
  ['words', 'endings', 'sentences'].map((kind) => dataPath('casual', 'everyday', `${code}.${kind}.tsv`));

/** The lines under each `[heading]`, as `read` makes them of their fields. */
function sectionsOf<T>(path: string, expected: string, read: (fields: string[]) => T | undefined): T[][] {
  const sections: T[][] = [[]];
  for (const [index, line] of readFileSync(path, 'utf8').normalize().split(/\r?\n/).entries()) {
    if (line[0] === '[') sections.push([]);
    if (line === '' || line[0] === '#' || line[0] === '[') continue;
    const row = read(line.split('\t'));
    if (row === undefined) throw new InputError(`${path}:${index + 1}: expected ${expected}`);
    sections.at(-1)!.push(row);
  }
  return sections.filter((section) => section.length > 0);
}

const spelled = ([word, spellings]: string[]): Spelled | undefined =>
  word !== undefined && spellings !== undefined ? { word, spellings: spellings.split(' ') } : undefined;

function formsOf(rows: readonly (Spelled & { readonly isStem: boolean })[]): Spelled[] {
  const endings = rows.filter(({ isStem }) => !isStem);
  return rows
    .filter(({ isStem }) => isStem)
    .flatMap((stem) =>
      endings.map((ending) => ({
        word: (stem.word + ending.word).normalize(),
        spellings: stem.spellings.flatMap((beginning) => ending.spellings.map((end) => beginning + end)),
      })),
    );
}

export function readEveryday(code: string): Everyday {
  const [words, endings, sentences] = everydayPaths(code) as [string, string, string];
  return {
    levels: sectionsOf(words, 'a word, a tab and its spellings', spelled),
    forms: sectionsOf(
      endings,
      '+ or -, a stem or an ending, and its spellings, with tabs between',
      ([sign, ...rest]) => {
        const row = spelled(rest);
        return row && (sign === '+' || sign === '-') ? { ...row, isStem: sign === '+' } : undefined;
      },
    ).flatMap(formsOf),
    sentences: sectionsOf(sentences, 'as many words before the tab as after it', ([latin = '', native = '']) => {
      const [spellings, written] = [latin.split(' '), native.split(' ')];
      if (!native || spellings.length !== written.length) return undefined;
      return written.map((word, index) => ({ word, letters: spellings[index]! }));
    }).flat(),
  };
}
