import { systemMessage } from '../../base/files';
import type { Environment } from '../../base/xdg';
import type { Dictionary } from '../dictionary/find';
import { readWords } from '../dictionary/read-words';
import { buildModel } from '../model/build-model';
import { treeOfWords } from '../model/build-tree';
import type { Model } from '../model/model';
import { languageOf } from '../script/languages';
import type { SoundString } from '../script/sounds';
import { packModel } from './model-file';
import { cachedModelPath } from './paths';
import { replaceFile } from './replace-file';

export interface Order {
  readonly code: string;
  readonly dictionaries: readonly Dictionary[];
  /** The shipped model was built without a long word list, so the dictionaries must make one. */
  readonly needsList: boolean;
  readonly origin: string;
}

export interface Workplace {
  readonly env: Environment;
  progress(text: string): void;
  warn(message: string): void;
}

/** What the dictionaries that can be read add to the shipped model. Cached if that was all of them. Takes seconds. */
export function makeModel(
  { code, dictionaries, needsList, origin }: Order,
  { env, progress, warn }: Workplace,
): { bytes: Buffer; isCached: boolean } | undefined {
  const language = languageOf(code)!;
  const problems: string[] = [];
  const announce = (step: number, what: string): void =>
    progress(`Preparing the ${code} dictionary, once: step ${step} of ${dictionaries.length + 1}, ${what}`);
  try {
    const checkers = dictionaries.filter(({ kind }) => kind !== 'tesseract');
    const [listed, checked]: [SoundString[], SoundString[]] = [[], []];
    dictionaries.forEach((dictionary, index) => {
      announce(index + 1, `reading ${dictionary.kind}'s words`);
      try {
        const words = checkers.includes(dictionary) ? checked : listed;
        for (const word of readWords(dictionary, language, env, checkers.length)) words.push(word);
      } catch (error) {
        problems.push(`cannot use the dictionary ${dictionary.files[0]}: ${systemMessage(error)}`);
      }
    });
    if (listed.length + checked.length === 0) return undefined;
    announce(dictionaries.length + 1, 'counting letters');
    const [list, others] = needsList && listed.length === 0 ? [checked, []] : [listed, checked];
    const model: Partial<Model> = {
      ...(list.length > 0 && { ...buildModel(language, list), usage: undefined }),
      installed: others.length > 0 ? treeOfWords(others) : undefined,
    };
    const [path, bytes] = [cachedModelPath(code, env), packModel(model, origin)];
    try {
      if (problems.length === 0) replaceFile(path, bytes);
    } catch (error) {
      problems.push(`cannot write ${path}, so it will be built again next time: ${systemMessage(error)}`);
    }
    return { bytes, isCached: problems.length === 0 };
  } finally {
    progress('');
    for (const problem of problems) warn(problem);
  }
}
