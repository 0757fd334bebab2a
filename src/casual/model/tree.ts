import type { Steps } from '../../base/steps';
import { END } from '../script/script';

/** Each so many nodes share a base, so that the place of a node's children fits in 16 bits. */
const BLOCK_BITS = 8;
const BLOCKS_PER_STEP = 256;
const NODES_PER_STEP = 2 ** 16;
const LAST_CHILD = 0x80;
export const NO_NODE = -1;

/** Replaces each count with the sum of those before it, and returns the sum of all. */
function sumUp(counts: Uint16Array, from: number, to: number): number {
  let sum = 0;
  for (let place = from; place < to; place++) {
    const count = counts[place]!;
    counts[place] = sum;
    sum += count;
  }
  return sum;
}

/** Counts the children of one step's nodes, which begin at `child`, and takes their marks off. Returns where they end. */
function countMarked(sounds: Uint8Array, counts: Uint16Array, from: number, child: number): number {
  const to = Math.min(sounds.length, from + NODES_PER_STEP);
  for (let node = from; node < to && child < sounds.length; node++) {
    if (sounds[node] === END) continue;
    const first = child;
    while (sounds[child]! < LAST_CHILD) child++;
    sounds[child++]! -= LAST_CHILD;
    counts[node] = child - first;
  }
  return child;
}

/** A tree of sounds in breadth-first order. Node 0 is the root, and a node's children stand together, sorted by sound. */
export class Tree {
  private constructor(
    readonly sounds: Uint8Array,
    readonly offsets: Uint16Array,
    private readonly bases: Uint32Array,
  ) {}

  /** From each node's number of children and a spare place, as files hold them. It takes that array over. */
  static *of(sounds: Uint8Array, childCounts: Uint16Array): Steps<Tree> {
    const bases = new Uint32Array((childCounts.length >> BLOCK_BITS) + 1);
    for (let block = 0, base = 1; block < bases.length; block++) {
      bases[block] = base;
      base += sumUp(childCounts, block << BLOCK_BITS, Math.min(childCounts.length, (block + 1) << BLOCK_BITS));
      if (block % BLOCKS_PER_STEP === 0) yield;
    }
    return new Tree(sounds, childCounts, bases);
  }

  /** From `marked`, which it takes over. */
  static *ofMarked(sounds: Uint8Array): Steps<Tree> {
    const childCounts = new Uint16Array(sounds.length + 1);
    for (let node = 0, child = 1; node < sounds.length; node += NODES_PER_STEP) {
      child = countMarked(sounds, childCounts, node, child);
      yield;
    }
    return yield* Tree.of(sounds, childCounts);
  }

  /** Its sounds, with each last child marked. Where all but END have children, that is all there is, and packs best. */
  marked(): Uint8Array {
    const sounds = this.sounds.slice();
    for (let node = 0; node < sounds.length; node++)
      if (this.firstChild(node + 1) > this.firstChild(node)) sounds[this.firstChild(node + 1) - 1]! |= LAST_CHILD;
    return sounds;
  }

  /** A node's children end where those of the next begin. */
  firstChild(node: number): number {
    return this.bases[node >> BLOCK_BITS]! + this.offsets[node]!;
  }

  childCounts(): Uint16Array {
    return this.offsets.map((_, node) =>
      node < this.sounds.length ? this.firstChild(node + 1) - this.firstChild(node) : 0,
    );
  }

  child(node: number, sound: number): number {
    if (node < 0) return NO_NODE;
    const { sounds, bases, offsets } = this;
    let low = bases[node >> BLOCK_BITS]! + offsets[node]!;
    let high = bases[(node + 1) >> BLOCK_BITS]! + offsets[node + 1]!;
    while (low < high) {
      const middle = (low + high) >> 1;
      const found = sounds[middle]!;
      if (found === sound) return middle;
      if (found < sound) low = middle + 1;
      else high = middle;
    }
    return NO_NODE;
  }

  /** The node that closes a word. */
  find(sounds: readonly number[]): number {
    let node = 0;
    for (const sound of sounds) node = this.child(node, sound);
    return this.child(node, END);
  }

  parent(node: number): number {
    let [low, high] = [0, node - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.firstChild(middle) <= node) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The word that a node closes. */
  wordAt(node: number): number[] {
    const sounds: number[] = [];
    while ((node = this.parent(node)) > 0) sounds.unshift(this.sounds[node]!);
    return sounds;
  }
}
