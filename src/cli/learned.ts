// What the commands about a casual method's learning share.
import { InputError } from '../base/diagnostic';
import { finish } from '../base/steps';
import { learnedPath, readLearned } from '../casual/learning/file';
import { type Language, languageOfMethod } from '../casual/script/languages';
import type { Method } from '../m17n/loading/method';
import { takesOwnWords } from '../m17n/loading/word-book';
import { printJson, printLines, warn } from './io';
import { table } from './table';

interface Row {
  readonly method: string;
  /** Null for a word that was completed, or read from a file. */
  readonly spelling: string | null;
  readonly text: string;
  readonly count: number;
  readonly chosen: boolean;
}

export function learningLanguageOf(method: Method): Language {
  const language = takesOwnWords(method) && languageOfMethod(method.id);
  if (!language) throw new InputError(`${method.id} is not a casual method, such as hi:casual, so it learns no words`);
  return language;
}

function rowsOf(method: string): Row[] {
  const { choices, spellings, words } = finish(readLearned(learnedPath(method, process.env), warn));
  const row = (spelling: string | null, text: string, chosen: boolean): Row => ({
    ...{ method, spelling, text },
    ...{ count: words.get(text) ?? 0, chosen },
  });
  const spelled = [
    ...[...choices].map(([letters, text]) => row(letters, text, true)),
    ...[...spellings].flatMap(([letters, text]) => (choices.get(letters) === text ? [] : row(letters, text, false))),
  ];
  const texts = new Set(spelled.map(({ text }) => text));
  const others = [...words.keys()].filter((word) => !texts.has(word)).map((word) => row(null, word, false));
  return [...spelled, ...others].sort((a, b) => b.count - a.count);
}

/** What these methods' files hold, the commonest words first. */
export function listLearned(ids: readonly string[], json: boolean): void {
  const rows = ids.flatMap(rowsOf);
  if (json) return printJson(rows);
  const cells = rows.map(({ method, spelling, text, count, chosen }) => [
    ...(ids.length > 1 ? [method] : []),
    ...[spelling ?? '-', text, String(count), chosen ? 'chosen' : ''],
  ]);
  printLines(table(cells));
  if (rows.length === 0) warn('no file holds learned words; they are kept only while "remember" is 1');
}
