import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { findProgram } from '../../base/find-program';
import { tesseractCode } from '../../base/packages';
import { dataDirectories, dataHome, type Environment } from '../../base/xdg';
import type { Language } from '../script/languages';

/** An installed dictionary. Its words change only when one of its `files` does. */
export type Dictionary =
  | { readonly kind: 'hunspell'; readonly files: readonly [words: string, affixes: string] }
  | { readonly kind: 'tesseract'; readonly files: readonly [string] }
  | { readonly kind: 'aspell'; readonly files: readonly string[]; readonly program: string };

const ASPELL_DIRECTORIES = ['/usr/local/lib', '/usr/lib', '/usr/lib64'].flatMap((directory) =>
  ['aspell', 'aspell-0.60'].map((name) => join(directory, name)),
);

function filesIn(directory: string, pattern: RegExp): string[] {
  try {
    return readdirSync(directory)
      .filter((name) => pattern.test(name))
      .sort()
      .map((name) => join(directory, name))
      .filter((path) => existsSync(path));
  } catch {
    return [];
  }
}

function hunspellDictionaries(code: string, env: Environment): Dictionary[] {
  const directories = [
    ...(env.DICPATH ?? '').split(':').filter((directory) => isAbsolute(directory)),
    ...[dataHome(env), ...dataDirectories(env)].flatMap((base) => [join(base, 'hunspell'), join(base, 'myspell')]),
  ];
  const paths = directories.flatMap((directory) => filesIn(directory, new RegExp(`^${code}([_-].*)?\\.dic$`)));
  // A language's other countries are mostly links.
  const distinct = new Map(paths.map((path) => [realpathSync(path), path]));
  return [...distinct.values()].map((path) => ({ kind: 'hunspell', files: [path, path.replace(/dic$/, 'aff')] }));
}

/** Asking aspell where it looks would cost a process each time that a method is selected. */
function aspellDictionaries(code: string, env: Environment): Dictionary[] {
  const program = findProgram('aspell', env);
  const configured = /(?:^|;)\s*dict-dir\s+([^;]*[^;\s])/.exec(env.ASPELL_CONF ?? '')?.[1];
  const files = (configured ? [configured] : ASPELL_DIRECTORIES)
    .map((directory) => filesIn(directory, new RegExp(`^${code}([_-].*)?\\.(multi|rws)$`)))
    .find((found) => found.length > 0);
  return program && files ? [{ kind: 'aspell', files, program }] : [];
}

/** Those of spelling checkers. */
export function findDictionaries(code: string, env: Environment): Dictionary[] {
  return [...hunspellDictionaries(code, env), ...aspellDictionaries(code, env)];
}

/** Where Debian, Fedora, and Arch and openSUSE keep Tesseract's data. */
const TESSERACT_FOLDERS = ['tesseract-ocr/5/tessdata', 'tesseract-ocr/4.00/tessdata', 'tesseract/tessdata', 'tessdata'];

export function findWordList({ code }: Language, env: Environment): Dictionary | undefined {
  const path = dataDirectories(env)
    .flatMap((base) => TESSERACT_FOLDERS.map((folder) => join(base, folder, `${tesseractCode(code)}.traineddata`)))
    .find((file) => existsSync(file));
  return path === undefined ? undefined : { kind: 'tesseract', files: [path] };
}
