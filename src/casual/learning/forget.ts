import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { systemMessage } from '../../base/files';
import { finish } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { spellingOf } from '../script/capitals';
import { replaceFile } from '../storage/replace-file';
import { learnedDirectory, learnedPath, learnedText, readLearned } from './file';
import { announceAllForgotten, announceForgotten } from './notices';

export function changingFiles<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot change ${(error as NodeJS.ErrnoException).path}: ${systemMessage(error)}`);
  }
}

/** Erases what one method or all have learned, here and in any running daemon. Returns the files that it removed. */
export function forget(env: Environment, method?: string): string[] {
  const directory = learnedDirectory(env);
  return changingFiles(() => {
    const paths = (existsSync(directory) ? readdirSync(directory) : [])
      .map((name) => join(directory, name))
      .filter((path) => !method || path.startsWith(learnedPath(method, env)));
    for (const path of paths) rmSync(path, { force: true });
    announceAllForgotten(env, method);
    return paths;
  });
}

/** The same for one spelling, or one word. Returns the words that the file had for it. */
export function forgetSpelling(
  env: Environment,
  method: string,
  spelling: string,
  warn: (message: string) => void,
): string[] {
  const path = learnedPath(method, env);
  const wanted = spellingOf(spelling.normalize());
  return changingFiles(() => {
    const memory = finish(readLearned(path, warn));
    const forgotten = memory.forget((text) => text === wanted);
    if (forgotten.size > 0) replaceFile(path, finish(learnedText(memory)));
    announceForgotten(env, method, wanted);
    return [...forgotten];
  });
}
