// A word model as bytes: a digest of the rest and of what it was built from, two counts, and then its arrays.
import { createHash, type Hash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '../../base/files';
import type { Steps } from '../../base/steps';
import { cacheHome, type Environment } from '../../base/xdg';
import type { Dictionary } from '../dictionary/find';
import type { WordModel } from '../dictionary/word-model';

/** Raise it when the same dictionaries would give other bytes. */
const MODEL_VERSION = 1;
const DIGEST_BYTES = 20;
const MAX_MODEL_BYTES = 2 ** 27;
const BYTES_PER_STEP = 2 ** 19;

export const modelPath = (code: string, env: Environment): string =>
  join(cacheHome(env), 'ibus-mim', 'casual', `${code}.model`);

/** Changes whenever a model of these dictionaries would. */
export const originOf = (dictionaries: readonly Dictionary[]): string =>
  JSON.stringify([MODEL_VERSION, dictionaries.flatMap(({ files }) => files.map(stampOf))]);

const digestFor = (origin: string): Hash => createHash('sha1').update(origin);

export function packModel({ runs, shorter, costs, backoffs, words, notes }: WordModel, origin: string): Buffer {
  const counts = Uint32Array.of(costs.length, notes.length);
  const arrays = [
    counts,
    runs.firstChild,
    shorter,
    words.firstChild,
    runs.sounds,
    costs,
    backoffs,
    words.sounds,
    notes,
  ];
  const body = Buffer.concat(
    arrays.map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
  );
  return Buffer.concat([digestFor(origin).update(body).digest(), body]);
}

/** Undefined if the bytes are damaged or of another origin. The model's arrays stay in `buffer`. */
export function* unpackModel(buffer: ArrayBuffer, origin: string): Steps<WordModel | undefined> {
  const bytes = Buffer.from(buffer);
  const digest = digestFor(origin);
  for (let from = DIGEST_BYTES; from < bytes.length; from += BYTES_PER_STEP) {
    digest.update(bytes.subarray(from, from + BYTES_PER_STEP));
    yield;
  }
  if (!digest.digest().equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
  let offset = DIGEST_BYTES;
  const take = (length: number): number => (offset += length) - length;
  const wide = (length: number): Uint32Array => new Uint32Array(buffer, take(4 * length), length);
  const narrow = (length: number): Uint8Array => new Uint8Array(buffer, take(length), length);
  const [runCount = 0, wordCount = 0] = wide(2);
  const [runChildren, shorter, wordChildren] = [wide(runCount + 1), wide(runCount), wide(wordCount + 1)];
  return {
    runs: { firstChild: runChildren, sounds: narrow(runCount) },
    shorter,
    costs: narrow(runCount),
    backoffs: narrow(runCount),
    words: { firstChild: wordChildren, sounds: narrow(wordCount) },
    notes: narrow(wordCount),
  };
}

/** Frees a model's memory now. An idle daemon would not collect it for a long time. */
export function discard(buffer: ArrayBufferLike): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [buffer as ArrayBuffer]);
}

/** Undefined if there is none that is whole and of this origin. */
export function* readModel(path: string, origin: string): Steps<WordModel | undefined> {
  let descriptor: number | undefined;
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    bytes = new Uint8Array(Math.min(fstatSync(descriptor).size, MAX_MODEL_BYTES));
    for (let from = 0; from < bytes.length; from += BYTES_PER_STEP) {
      readSync(descriptor, bytes.subarray(from, from + BYTES_PER_STEP));
      yield;
    }
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  const model = yield* unpackModel(bytes.buffer, origin);
  if (!model) discard(bytes.buffer);
  return model;
}
