// Parts of a model as bytes: a digest of the rest and of what it was built from, the arrays' sizes, and the arrays.
import { createHash, type Hash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import type { Steps } from '../../base/steps';
import type { Model } from '../model/model';
import { Runs } from '../model/runs';
import { Tree } from '../model/tree';
import type { WordRows } from '../model/usage';

/** Raise it when the same words would give other bytes. */
const MODEL_VERSION = 2;
const DIGEST_BYTES = 20;
const ARRAYS = 15;
const MAX_MODEL_BYTES = 2 ** 27;
const BYTES_PER_STEP = 2 ** 19;

/** The origin of the models that the build makes. */
export const SHIPPED = 'shipped';

export type Unpacked = Partial<Model> & { readonly buffer: ArrayBuffer };

const digestFor = (origin: string): Hash => createHash('sha1').update(`${MODEL_VERSION} ${origin}`);
const padded = (bytes: number): number => (bytes + 3) & ~3;

export function packModel({ usage, listed, runs, installed }: Partial<Model>, origin: string): Buffer {
  const ofRows = (rows?: WordRows): (ArrayBufferView | undefined)[] => [rows?.keys, rows?.words, rows?.weights];
  const arrays = [
    ...[usage?.tree.marked(), usage?.formal, usage?.everyday, ...ofRows(usage?.pairs), ...ofRows(usage?.spellings)],
    ...[
      listed?.marked(),
      runs?.tree.sounds,
      runs?.tree.childCounts(),
      runs?.costs,
      runs?.backoffs,
      installed?.marked(),
    ],
  ].map((array) => array ?? new Uint8Array());
  const body = Buffer.concat(
    [Uint32Array.from(arrays, ({ byteLength }) => byteLength), ...arrays].flatMap(
      ({ buffer, byteOffset, byteLength }) => [
        Buffer.from(buffer, byteOffset, byteLength),
        Buffer.alloc(padded(byteLength) - byteLength),
      ],
    ),
  );
  return Buffer.concat([digestFor(origin).update(body).digest(), body]);
}

/** Undefined if the bytes are damaged or of another origin. */
export function* unpackModel(buffer: ArrayBuffer, origin: string): Steps<Unpacked | undefined> {
  const bytes = Buffer.from(buffer);
  const digest = digestFor(origin);
  for (let from = DIGEST_BYTES; from < bytes.length; from += BYTES_PER_STEP) {
    digest.update(bytes.subarray(from, from + BYTES_PER_STEP));
    yield;
  }
  if (!digest.digest().equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
  const sizes = [...new Uint32Array(buffer, DIGEST_BYTES, ARRAYS)];
  let offset = DIGEST_BYTES + 4 * ARRAYS;
  const take = <T>(kind: {
    new (buffer: ArrayBuffer, at: number, length: number): T;
    BYTES_PER_ELEMENT: number;
  }): T => {
    const size = sizes.shift()!;
    return new kind(buffer, (offset += padded(size)) - padded(size), size / kind.BYTES_PER_ELEMENT);
  };
  const takeTree = function* (): Steps<Tree | undefined> {
    const sounds = take(Uint8Array);
    return sounds.length > 0 ? yield* Tree.ofMarked(sounds) : undefined;
  };
  const takeRows = (): WordRows => ({ keys: take(Uint32Array), words: take(Uint32Array), weights: take(Int8Array) });
  const tree = yield* takeTree();
  const common = { formal: take(Uint8Array), everyday: take(Uint8Array), pairs: takeRows(), spellings: takeRows() };
  const listed = yield* takeTree();
  const [sounds, childCounts, costs, backoffs] = [
    take(Uint8Array),
    take(Uint16Array),
    take(Uint8Array),
    take(Uint8Array),
  ];
  return {
    buffer,
    usage: tree && { tree, ...common },
    listed,
    runs: listed && new Runs(yield* Tree.of(sounds, childCounts), costs, backoffs),
    installed: yield* takeTree(),
  };
}

/** Frees a model's memory now. An idle daemon would not collect it for a long time. */
export function discard({
  buffer,
  usage,
  listed,
  runs,
  installed,
}: Partial<Model> & { buffer: ArrayBufferLike }): void {
  const others = [usage?.tree.offsets, listed?.offsets, runs?.shorter, installed?.offsets];
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [buffer, ...others.flatMap((array) => array?.buffer ?? [])] as ArrayBuffer[]);
}

/** Undefined if there is none that is whole and of this origin. */
export function* readModel(path: string, origin: string): Steps<Unpacked | undefined> {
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
  if (!model) discard(bytes);
  return model;
}
