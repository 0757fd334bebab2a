import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../base/diagnostic';
import type { Environment } from '../../base/xdg';
import type { Language } from '../script/languages';
import { soundsOf, type SoundString, soundString } from '../script/sounds';
import type { Dictionary } from './find';
import { hunspellWords } from './hunspell';
import { tesseractWords } from './tesseract';

/** Of all dictionaries together. Affixes can make millions of words, and a model must stay small. */
const MAX_WORDS = 200_000;
const MAX_LISTED_WORDS = 400_000;
const MAX_WORD_LENGTH = 48;
const ASPELL_TIME_LIMIT_MS = 120_000;

function aspellWords(program: string, { code }: Language, env: Environment): string[] {
  const ask = (command: string[], input: string = ''): string => {
    const { stdout, stderr, error, status } = spawnSync(program, [`--lang=${code}`, '--encoding=utf-8', ...command], {
      env,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: ASPELL_TIME_LIMIT_MS,
    });
    if (error || status !== 0) throw new InputError(error?.message ?? (stderr.trim() || 'aspell failed'));
    return stdout;
  };
  const entries = ask(['dump', 'master']);
  return (entries.includes('/') ? ask(['expand'], entries) : entries).split(/\s+/);
}

function wordsOf(dictionary: Dictionary, language: Language, env: Environment, limit: number): string[] {
  if (dictionary.kind === 'aspell') return aspellWords(dictionary.program, language, env);
  if (dictionary.kind === 'tesseract') return tesseractWords(readFileSync(dictionary.files[0]));
  const [words, affixes] = dictionary.files;
  return hunspellWords(readFileSync(words), existsSync(affixes) ? readFileSync(affixes) : Buffer.alloc(0), limit);
}

/** The words in the language's script, of a dictionary that is one of `count`. Of too many, an even sample. */
export function readWords(
  dictionary: Dictionary,
  language: Language,
  env: Environment,
  count: number = 1,
): Set<SoundString> {
  const limit = dictionary.kind === 'tesseract' ? MAX_LISTED_WORDS : MAX_WORDS / count;
  const words = wordsOf(dictionary, language, env, limit);
  const read = new Set<SoundString>();
  for (let place = 0; place < words.length; place += Math.max(1, words.length / limit)) {
    const word = words[Math.floor(place)]!;
    const sounds = word.length <= MAX_WORD_LENGTH && soundsOf(word, language);
    if (sounds) read.add(soundString(sounds));
  }
  if (read.size === 0) throw new InputError("it has no words in the language's script");
  return read;
}
