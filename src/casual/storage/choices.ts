// What a user chose instead of the first candidate.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/diagnostic';
import { stampOf, systemMessage } from '../../base/files';
import { dataHome, type Environment, stateHome } from '../../base/xdg';
import { replaceFile } from './replace-file';

const FORMAT_VERSION = 1;
/** The ones chosen longest ago give way. */
const MAX_CHOICES = 5000;

const fileNameOf = (method: string): string => `${encodeURIComponent(method).replaceAll('%3A', ':')}.json`;
const learnedDirectory = (env: Environment): string => join(dataHome(env), 'ibus-mim', 'learned');

/** `forget` replaces this file, which is how a running daemon knows to drop what it holds in memory. */
const noticePath = (env: Environment, method?: string): string =>
  join(stateHome(env), 'ibus-mim', method ? `forgotten-${encodeURIComponent(method)}` : 'forgotten');

function put(choices: Map<string, string>, letters: string, word: string): void {
  choices.delete(letters);
  choices.set(letters, word);
  if (choices.size > MAX_CHOICES) choices.delete(choices.keys().next().value!);
}

const isChoice = (entry: unknown): entry is [string, string] =>
  Array.isArray(entry) && entry.length === 2 && entry.every((text) => typeof text === 'string' && text !== '');

function parsed(text: string): { version?: unknown; choices?: unknown } {
  try {
    return (JSON.parse(text.replace(/^\uFEFF/, '')) as object | null) ?? {};
  } catch {
    // The error would quote the file.
    return {};
  }
}

/** One method's choices. With `remember`, new ones also go to its file, and those in the file count. */
export class Choices {
  private readonly path: string;
  private readonly notices: readonly string[];
  private noticeStamp = '';
  /** Those that the file does not have. */
  private readonly passing = new Map<string, string>();
  /** Undefined for a file that we cannot read, and so must not replace. */
  private kept: Map<string, string> | undefined = new Map();
  private keptStamp = '';

  constructor(
    method: string,
    env: Environment,
    private readonly warn: (message: string) => void,
  ) {
    this.path = join(learnedDirectory(env), fileNameOf(method));
    this.notices = [noticePath(env), noticePath(env, method)];
  }

  /** Takes in what other processes did. */
  refresh(remember: boolean): void {
    const noticeStamp = this.notices.map(stampOf).join();
    if (noticeStamp !== this.noticeStamp) this.passing.clear();
    this.noticeStamp = noticeStamp;
    const keptStamp = stampOf(this.path);
    // What this process has learned stays in use when `remember` is turned off, until the file goes.
    if (keptStamp === this.keptStamp || (keptStamp && !remember)) return;
    this.keptStamp = keptStamp;
    this.kept = keptStamp ? this.read() : new Map();
  }

  get(letters: string): string | undefined {
    return this.passing.get(letters) ?? this.kept?.get(letters);
  }

  learn(letters: string, word: string, remember: boolean): void {
    this.refresh(remember);
    put(this.passing, letters, word);
    if (!remember || !this.kept) return;
    put(this.kept, letters, word);
    try {
      replaceFile(this.path, `${JSON.stringify({ version: FORMAT_VERSION, choices: [...this.kept] })}\n`);
      this.keptStamp = stampOf(this.path);
      this.passing.delete(letters);
    } catch (error) {
      this.warn(`cannot write ${this.path}: ${systemMessage(error)}`);
    }
  }

  private read(): Map<string, string> | undefined {
    const { path, warn } = this;
    try {
      const { version, choices } = parsed(readFileSync(path, 'utf8'));
      if (typeof version === 'number' && version > FORMAT_VERSION)
        return void warn(`${path} is from a later release, so new choices are not kept`);
      if (version === FORMAT_VERSION && Array.isArray(choices) && choices.every(isChoice)) return new Map(choices);
      renameSync(path, `${path}.damaged`);
      warn(`${path} is damaged, and was moved to ${path}.damaged`);
      return new Map();
    } catch (error) {
      return void warn(`cannot read ${path}, so new choices are not kept: ${systemMessage(error)}`);
    }
  }
}

/** Erases what one method or all have learned, here and in any running daemon. Returns the files that it removed. */
export function forget(env: Environment, method?: string): string[] {
  const directory = learnedDirectory(env);
  try {
    const names = existsSync(directory) ? readdirSync(directory) : [];
    const paths = names
      .filter((name) => !method || name.startsWith(fileNameOf(method)))
      .map((name) => join(directory, name));
    for (const path of paths) rmSync(path, { force: true });
    replaceFile(noticePath(env, method), randomUUID());
    return paths;
  } catch (error) {
    throw new InputError(`cannot change ${(error as NodeJS.ErrnoException).path}: ${systemMessage(error)}`);
  }
}
