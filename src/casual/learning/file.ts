// What was learned, as a file. Version 1 has only the choices.
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { systemMessage } from '../../base/files';
import { ITEMS_PER_STEP, type Steps } from '../../base/steps';
import { dataHome, type Environment } from '../../base/xdg';
import { Memory } from './memory';

const FORMAT_VERSION = 2;
const KINDS = { choices: 'string', spellings: 'string', words: 'number', pairs: 'number' } as const;
type Kind = keyof typeof KINDS;

export const learnedDirectory = (env: Environment): string => join(dataHome(env), 'ibus-mim', 'learned');

export const learnedPath = (method: string, env: Environment): string =>
  join(learnedDirectory(env), `${encodeURIComponent(method).replaceAll('%3A', ':')}.json`);

function parsed(text: string): Partial<Record<Kind | 'version', unknown>> {
  try {
    return (JSON.parse(text.replace(/^\uFEFF/, '')) as object | null) ?? {};
  } catch {
    // The error would quote the file.
    return {};
  }
}

const isEntry = (entry: unknown, type: string): entry is [string, never] =>
  Array.isArray(entry) &&
  entry.length === 2 &&
  typeof entry[0] === 'string' &&
  typeof entry[1] === type &&
  entry[0] !== '' &&
  (type === 'number' ? entry[1] > 0 : entry[1] !== '');

function* memoryOf(stored: ReturnType<typeof parsed>): Steps<Memory | undefined> {
  if (stored.version !== 1 && stored.version !== FORMAT_VERSION) return undefined;
  const memory = new Memory();
  for (const kind of stored.version === 1 ? (['choices'] as const) : (Object.keys(KINDS) as Kind[])) {
    const entries = stored[kind];
    if (!Array.isArray(entries)) return undefined;
    for (let index = 0; index < entries.length; index++) {
      const entry: unknown = entries[index];
      if (!isEntry(entry, KINDS[kind])) return undefined;
      if (kind === 'words') memory.setCount(entry[0], entry[1]);
      else memory[kind].set(entry[0], entry[1]);
      if (index % ITEMS_PER_STEP === 0) yield;
    }
  }
  return memory;
}

/** Sets a damaged file aside. Throws for one that it cannot read, and that therefore must not be replaced. */
export function* readLearned(path: string, warn: (message: string) => void): Steps<Memory> {
  try {
    const stored = parsed(readFileSync(path, 'utf8'));
    if (typeof stored.version === 'number' && stored.version > FORMAT_VERSION)
      throw new InputError(`${path} is from a later release`);
    const memory = yield* memoryOf(stored);
    if (memory) return memory;
    renameSync(path, `${path}.damaged`);
    warn(`${path} is damaged, and was moved to ${path}.damaged`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
      throw new InputError(`cannot read ${path}: ${systemMessage(error)}`);
  }
  return new Memory();
}

export function* learnedText(memory: Memory): Steps<string> {
  const fields = [`"version":${FORMAT_VERSION}`];
  for (const kind of Object.keys(KINDS) as Kind[]) {
    yield;
    fields.push(`"${kind}":${JSON.stringify([...memory[kind]])}`);
  }
  return `{${fields.join(',')}}\n`;
}
