// The files that the tables are estimated from. data/casual/README.md describes them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../base/diagnostic';
import type { Sentence } from '../model/everyday';
import type { Language } from '../script/languages';
import { soundsOf, wordOf } from '../script/sounds';

/** Each part of the text is read with a model that was made without it, as a user's text will be. */
export const FOLDS = 5;
/** Lines of the native text that stay together, so that a page's own words are mostly in one fold. */
const LINES_PER_BLOCK = 300;

export interface Folded<T> {
  readonly fold: number;
  readonly words: T;
}

export interface Corpus {
  /** Runs of words between punctuation. */
  readonly native: readonly (Folded<readonly string[]> & { readonly line: number })[];
  readonly formal: readonly Folded<Sentence>[];
  readonly chat: readonly Folded<Sentence>[];
  readonly spellings: readonly { readonly word: string; readonly letters: string; readonly count: number }[];
  readonly spoken: ReadonlyMap<string, number>;
}

/** A word, a tab and its spelling on each line, and an empty line after each sentence. */
export function readSentences(path: string): Sentence[] {
  const sentences: { word: string; letters: string }[][] = [[]];
  for (const [index, line] of readFileSync(path, 'utf8').split(/\r?\n/).entries()) {
    const [word, letters] = line.split('\t').map((field) => field.trim());
    if (line.trim() === '') sentences.push([]);
    else if (line[0] === '#') continue;
    else if (word && letters) sentences.at(-1)!.push({ word: word.normalize(), letters: letters.toLowerCase() });
    else throw new InputError(`${path}:${index + 1}: expected a word, a tab and its spelling`);
  }
  return sentences.filter((sentence) => sentence.length > 0);
}

const rowsOf = (path: string): string[][] =>
  readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));

/** Each three words in a row, or all if there are fewer. */
const triplesOf = (words: readonly string[]): string[] =>
  words.slice(0, Math.max(1, words.length - 2)).map((_, index) => words.slice(index, index + 3).join(' '));

export function readCorpus(directory: string, language: Language): Corpus {
  const pathOf = (name: string): string => join(directory, `${language.code}.${name}`);
  const written = new Map<string, string>();
  /** As we would write it, or empty if it is no word. */
  const usual = (word: string): string => {
    if (!written.has(word)) written.set(word, wordOf(soundsOf(word, language) ?? [], language));
    return written.get(word)!;
  };
  const tidy = (sentence: Sentence): Sentence =>
    sentence.map(({ word, letters }) => ({ word: usual(word), letters })).filter(({ word }) => word);

  const foldOfTriple = new Map<string, number>();
  const lines = gunzipSync(readFileSync(pathOf('native.txt.gz'))).toString();
  const native = lines.split('\n').flatMap((text, line) => {
    const fold = Math.floor(line / LINES_PER_BLOCK) % FOLDS;
    const runs = text.split(/[^\p{L}\p{M} \u200c\u200d]+/u).map((run) => run.split(' ').map(usual).filter(Boolean));
    for (const triple of triplesOf(runs.flat())) foldOfTriple.set(triple, foldOfTriple.has(triple) ? -1 : fold);
    return runs.filter((words) => words.length > 0).map((words) => ({ fold, line, words }));
  });
  const formal = readSentences(pathOf('train.tsv'))
    .map(tidy)
    .map((words, index) => {
      const folds = triplesOf(words.map(({ word }) => word)).map((triple) => foldOfTriple.get(triple) ?? -1);
      return { words, fold: folds.find((fold) => fold >= 0) ?? index % FOLDS };
    });
  const chat = existsSync(pathOf('chat.train.tsv')) ? readSentences(pathOf('chat.train.tsv')) : [];
  const spoken = existsSync(pathOf('spoken.tsv')) ? rowsOf(pathOf('spoken.tsv')) : [];
  return {
    native,
    formal,
    chat: chat.map((sentence, index) => ({ words: tidy(sentence), fold: index % FOLDS })),
    spellings: rowsOf(pathOf('spellings.tsv'))
      .map(([word = '', letters = '', count]) => ({ word: usual(word), letters, count: Number(count) }))
      .filter(({ word }) => word),
    spoken: new Map(
      spoken
        .map(([word = '', count]) => [usual(word), Number(count)] as const)
        .filter(([word]) => word)
        .reverse(),
    ),
  };
}
