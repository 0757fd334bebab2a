import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { decode } from '../syntax/decode';
import { InputError, messageOf, SourceError } from '../syntax/diagnostic';
import { MAX_FILE_BYTES } from '../syntax/limits';
import type { Source } from '../syntax/source';

/** "no such file or directory", without the code and call that Node puts around it. */
export function systemMessage(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

/** Changes whenever the file does. Empty if there is no such file. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return '';
  }
}

function readStart(path: string, length: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** Reads the whole file, or its first `length` bytes. */
export function readSource(path: string, length?: number): Source {
  const refuse = (message: string): SourceError => new SourceError({ source: { path, text: '' }, at: 0 }, message);
  try {
    const stats = statSync(path);
    // Opening a pipe or device could block for ever.
    if (!stats.isFile()) throw refuse('this is not a regular file');
    if (length !== undefined) return decode(path, readStart(path, length));
    if (stats.size > MAX_FILE_BYTES) throw refuse(`the file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    return decode(path, readFileSync(path));
  } catch (error) {
    throw error instanceof InputError ? error : refuse(`cannot read the file: ${systemMessage(error)}`);
  }
}
