import { systemMessage } from '../../base/files';
import type { Environment } from '../../base/xdg';
import { buildWordModel } from '../dictionary/build-model';
import type { Dictionary } from '../dictionary/find';
import { MAX_WORDS, readWords } from '../dictionary/read-words';
import type { WordModel } from '../dictionary/word-model';
import type { Language } from '../script/languages';
import { modelPath, packModel } from './model-file';
import { replaceFile } from './replace-file';

export interface Order {
  readonly language: Language;
  readonly dictionaries: readonly Dictionary[];
  readonly origin: string;
}

export interface Workplace {
  readonly env: Environment;
  progress(text: string): void;
  warn(message: string): void;
}

/** Builds a model from the dictionaries that can be read, and caches it if that was all of them. Takes seconds. */
export function makeModel(
  { language, dictionaries, origin }: Order,
  { env, progress, warn }: Workplace,
): { model: WordModel; isCached: boolean } | undefined {
  const problems: string[] = [];
  const announce = (step: number, what: string): void =>
    progress(`Preparing the ${language.code} dictionary, once: step ${step} of ${dictionaries.length + 1}, ${what}`);
  try {
    const lists = dictionaries.flatMap((dictionary, index) => {
      announce(index + 1, `reading ${dictionary.kind}'s words`);
      try {
        return [readWords(dictionary, language, env, MAX_WORDS / dictionaries.length)];
      } catch (error) {
        problems.push(`cannot use the dictionary ${dictionary.files[0]}: ${systemMessage(error)}`);
        return [];
      }
    });
    if (lists.length === 0) return undefined;
    announce(dictionaries.length + 1, 'counting letters');
    const model = buildWordModel(lists);
    const path = modelPath(language.code, env);
    try {
      if (problems.length === 0) replaceFile(path, packModel(model, origin));
    } catch (error) {
      problems.push(`cannot write ${path}, so it will be built again next time: ${systemMessage(error)}`);
    }
    return { model, isCached: problems.length === 0 };
  } finally {
    progress('');
    for (const problem of problems) warn(problem);
  }
}
