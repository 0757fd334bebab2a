import { END, START } from '../script/sounds';
import { childOf, COST_UNIT, ORDER, type Tree, type WordModel } from './word-model';

/** A word's sounds, one character each. */
export type SoundString = string;

interface CountedTree extends Tree {
  readonly counts: Uint32Array;
  /** One of the places in the text where the node's run begins. */
  readonly places: Uint32Array;
}

/** A place and a sound share 32 bits while they are sorted. */
const PLACE_BITS = 25;
const PLACE_MASK = 2 ** PLACE_BITS - 1;

/** The tree of the runs that begin at these places, made by sorting them one sound deeper for each level. */
function treeOf(text: Uint8Array, places: Uint32Array, maxDepth: number): CountedTree {
  const sounds = [START];
  const counts = [places.length];
  const firsts = [0];
  const firstChild: number[] = [];
  const levels = [0, 1];
  for (let depth = 0; levels[depth]! < levels[depth + 1]!; depth++) {
    for (let node = levels[depth]!; node < levels[depth + 1]!; node++) {
      firstChild.push(sounds.length);
      if (depth === maxDepth || sounds[node] === END) continue;
      const from = firsts[node]!;
      const to = from + counts[node]!;
      for (let index = from; index < to; index++) places[index]! |= text[places[index]! + depth]! << PLACE_BITS;
      if (to - from > 1) places.subarray(from, to).sort();
      for (let index = from; index < to; index++) {
        const sound = places[index]! >>> PLACE_BITS;
        places[index]! &= PLACE_MASK;
        if (index > from && sound === sounds.at(-1)) counts[counts.length - 1]!++;
        else {
          sounds.push(sound);
          counts.push(1);
          firsts.push(index);
        }
      }
    }
    levels.push(sounds.length);
  }
  firstChild.push(sounds.length);
  return {
    sounds: Uint8Array.from(sounds),
    firstChild: Uint32Array.from(firstChild),
    counts: Uint32Array.from(counts),
    places: Uint32Array.from(firsts).map((first) => places[first]!),
  };
}

function shorterRuns(runs: Tree): Uint32Array {
  const { sounds, firstChild } = runs;
  const shorter = new Uint32Array(sounds.length);
  for (let node = 1; node < sounds.length; node++)
    for (let child = firstChild[node]!; child < firstChild[node + 1]!; child++)
      shorter[child] = childOf(runs, shorter[node]!, sounds[child]!);
  return shorter;
}

/** What Kneser-Ney smoothing takes from a count of one, of two and of more. */
const DISCOUNTS = [0, 0.7, 1.1, 1.5];

const costOf = (probability: number): number => Math.min(255, Math.round(-Math.log(probability) / COST_UNIT));

function smooth(runs: CountedTree, shorter: Uint32Array): Pick<WordModel, 'costs' | 'backoffs'> {
  const { firstChild } = runs;
  const size = shorter.length;
  // A run counts once for each sound that comes before it, unless it is of the longest kind or begins a word.
  const contexts = new Uint32Array(size);
  for (let node = 1; node < size; node++) contexts[shorter[node]!]!++;
  const counts = contexts.map((count, node) => count || runs.counts[node]!);
  const probabilities = new Float32Array(size);
  probabilities[0] = 1 / 64;
  const backoffs = new Uint8Array(size);
  for (let node = 0; node < size; node++) {
    let total = 0;
    let spare = 0;
    for (let child = firstChild[node]!; child < firstChild[node + 1]!; child++) {
      total += counts[child]!;
      spare += DISCOUNTS[Math.min(3, counts[child]!)]!;
    }
    if (total > 0) backoffs[node] = costOf(spare / total);
    for (let child = firstChild[node]!; child < firstChild[node + 1]!; child++) {
      const count = counts[child]!;
      probabilities[child] = (count - DISCOUNTS[Math.min(3, count)]! + spare * probabilities[shorter[child]!]!) / total;
    }
  }
  return { costs: new Uint8Array(size).map((_, node) => costOf(probabilities[node]!)), backoffs };
}

/** Dictionaries hold no frequencies. But of several, the smaller ones hold the commoner words. */
function commonWords(dictionaries: readonly ReadonlySet<SoundString>[]): ReadonlySet<SoundString> {
  const smaller = dictionaries.toSorted((a, b) => b.size - a.size).slice(1);
  return new Set(smaller.flatMap((dictionary) => [...dictionary]));
}

export function buildWordModel(dictionaries: readonly ReadonlySet<SoundString>[]): WordModel {
  const all = [...new Set(dictionaries.flatMap((dictionary) => [...dictionary]))];
  const common = commonWords(dictionaries);
  const text = Buffer.from(all.map((word) => String.fromCharCode(START) + word + String.fromCharCode(END)).join(''));
  const isCommonAt = new Uint8Array(text.length);
  const starts = new Uint32Array(all.length);
  for (let index = 0, place = 1; index < all.length; place += all[index++]!.length + 2) {
    starts[index] = place;
    isCommonAt[place] = Number(common.has(all[index]!));
  }

  const everywhere = new Uint32Array(text.length).map((_, place) => place);
  const runs = treeOf(text, everywhere, ORDER);
  const shorter = shorterRuns(runs);
  const words = treeOf(text, starts, Infinity);
  const notes = words.sounds.map((sound, node) =>
    sound === END ? isCommonAt[words.places[node]!]! : Math.log2(words.counts[node]!),
  );
  return { runs: bare(runs), shorter, ...smooth(runs, shorter), words: bare(words), notes };
}

const bare = ({ sounds, firstChild }: Tree): Tree => ({ sounds, firstChild });
