import { readBytes } from '../../base/files';
import { finish } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { Counts } from '../model/counts';
import { SENTENCE_START } from '../model/word-table';
import type { Language } from '../script/languages';
import { replaceFile } from '../storage/replace-file';
import { learnedPath, learnedText, readLearned } from './file';
import { changingFiles } from './forget';
import { Memory } from './memory';
import { sentencesIn } from './texts';

export interface Pupil {
  readonly method: string;
  readonly language: Language;
  readonly env: Environment;
  warn(message: string): void;
}

/** Adds the words of all these files to the method's own, or of none. Returns how many there were, and how many are new. */
export function learnTexts(
  { method, language, env, warn }: Pupil,
  paths: readonly string[],
): [all: number, fresh: number] {
  const counts = new Counts(paths.flatMap((path) => sentencesIn(path, readBytes(path), language)));
  const path = learnedPath(method, env);
  return changingFiles(() => {
    const memory = finish(readLearned(path, warn));
    const before = new Set(memory.words.keys());
    // Where there is not room for all, the rarest give way.
    const rarestFirst = (all: ReadonlyMap<string, number>, old: ReadonlyMap<string, number>): [string, number][] =>
      [...new Set([...all.keys(), ...old.keys()])]
        .map((key): [string, number] => [key, (all.get(key) ?? 0) + (old.get(key) ?? 0)])
        .sort((a, b) => a[1] - b[1]);
    const merged = new Memory();
    for (const [word, count] of rarestFirst(counts.words, memory.words)) merged.setCount(word, count);
    for (const [pair, count] of rarestFirst(counts.pairs, memory.pairs))
      if (!pair.startsWith(SENTENCE_START)) merged.setPairCount(pair, count);
    for (const kind of ['choices', 'spellings'] as const)
      memory[kind].forEach((text, letters) => merged[kind].set(letters, text));
    replaceFile(path, finish(learnedText(merged)));
    return [counts.total, [...merged.words.keys()].filter((word) => !before.has(word)).length];
  });
}
