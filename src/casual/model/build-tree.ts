import { finish } from '../../base/steps';
import { END, START } from '../script/script';
import type { SoundString } from '../script/sounds';
import { Tree } from './tree';

export interface CountedTree {
  readonly tree: Tree;
  /** How often each node's run occurs. */
  readonly counts: Uint32Array;
  /** How many more runs go on from it than its children count, since they were too rare to keep. */
  readonly dropped: Uint32Array;
}

/** A place and a sound share 32 bits while they are sorted. */
const PLACE_BITS = 25;
const PLACE_MASK = 2 ** PLACE_BITS - 1;

const textOf = (words: readonly SoundString[]): Uint8Array =>
  Buffer.from(words.map((word) => String.fromCharCode(START) + word + String.fromCharCode(END)).join(''), 'latin1');

/** The tree of the runs that begin at these places, made by sorting them one sound deeper for each level. */
function treeOf(text: Uint8Array, places: Uint32Array, leastCount: (length: number) => number): CountedTree {
  const sounds = [START];
  const counts = [places.length];
  const firsts = [0];
  const childCounts: number[] = [];
  const dropped: number[] = [];
  for (let depth = 0, node = 0; node < sounds.length; depth++) {
    const least = leastCount(depth + 1);
    for (const levelEnd = sounds.length; node < levelEnd; node++) {
      childCounts.push(0);
      dropped.push(0);
      if (least === Infinity || sounds[node] === END) continue;
      const from = firsts[node]!;
      const to = from + counts[node]!;
      for (let index = from; index < to; index++) places[index]! |= text[places[index]! + depth]! << PLACE_BITS;
      if (to - from > 1) places.subarray(from, to).sort();
      for (let first = from, index = from; first < to; first = index) {
        const sound = places[first]! >>> PLACE_BITS;
        while (index < to && places[index]! >>> PLACE_BITS === sound) places[index++]! &= PLACE_MASK;
        if (index - first < least) {
          dropped[node]!++;
          continue;
        }
        childCounts[node]!++;
        sounds.push(sound);
        counts.push(index - first);
        firsts.push(first);
      }
    }
  }
  childCounts.push(0);
  const tree = finish(Tree.of(Uint8Array.from(sounds), Uint16Array.from(childCounts)));
  return { tree, counts: Uint32Array.from(counts), dropped: Uint32Array.from(dropped) };
}

/** The words, each closed by END. */
export function treeOfWords(words: readonly SoundString[]): Tree {
  const starts = new Uint32Array(words.length);
  for (let index = 0, place = 1; index < words.length; place += words[index++]!.length + 2) starts[index] = place;
  return treeOf(textOf(words), starts, () => 1).tree;
}

/** Every run of sounds that occurs often enough for its length. */
export function treeOfRuns(words: readonly SoundString[], leastCount: (length: number) => number): CountedTree {
  const text = textOf(words);
  const everywhere = new Uint32Array(text.length).map((_, place) => place);
  return treeOf(text, everywhere, leastCount);
}
