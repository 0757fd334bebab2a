// How `forget` tells a running daemon to drop what it holds in memory. No notice holds anything that was typed.
import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { stampOf } from '../../base/files';
import { readText } from '../../base/read-text';
import { type Environment, stateHome } from '../../base/xdg';
import { replaceFile } from '../storage/replace-file';

/** So short that thousands of texts share each mark. Now and then another word is forgotten too. */
const MARK_DIGITS = 4;
const MAX_MARKS = 100;

/** Replacing one of these has all forgotten, in one method or in any. */
const noticePath = (env: Environment, method?: string): string =>
  join(stateHome(env), 'ibus-mim', method ? `forgotten-${encodeURIComponent(method)}` : 'forgotten');
/** Each line is a salt, and the mark that it gives to a text to forget. */
const marksPath = (env: Environment, method: string): string => `${noticePath(env, method)}.marks`;

const markOf = (salt: string, text: string): string =>
  createHash('sha1')
    .update(salt + text)
    .digest('hex')
    .slice(0, MARK_DIGITS);
const linesOf = (path: string): string[] => readText(path).split('\n').filter(Boolean);

export function announceAllForgotten(env: Environment, method?: string): void {
  replaceFile(noticePath(env, method), randomUUID());
}

export function announceForgotten(env: Environment, method: string, text: string): void {
  const [path, salt] = [marksPath(env, method), randomUUID()];
  replaceFile(path, [...linesOf(path), `${salt} ${markOf(salt, text)}`].slice(-MAX_MARKS).join('\n'));
}

export class Notices {
  private readonly paths: readonly string[];
  private readonly marks: string;
  private stamp: string;
  private marksStamp = '';
  private seen = new Set<string>();

  constructor(method: string, env: Environment) {
    this.paths = [noticePath(env), noticePath(env, method)];
    this.marks = marksPath(env, method);
    this.stamp = this.paths.map(stampOf).join();
    this.take();
  }

  /** What is to be forgotten since the last call, if anything. */
  take(): 'all' | ((text: string) => boolean) | undefined {
    const [stamp, marksStamp] = [this.paths.map(stampOf).join(), stampOf(this.marks)];
    if (stamp !== this.stamp) {
      this.stamp = stamp;
      return 'all';
    }
    if (marksStamp === this.marksStamp) return undefined;
    const lines = linesOf(this.marks);
    const fresh = lines.filter((line) => !this.seen.has(line)).map((line) => line.split(' '));
    [this.marksStamp, this.seen] = [marksStamp, new Set(lines)];
    return (text) => fresh.some(([salt, mark]) => markOf(salt!, text) === mark);
  }
}
