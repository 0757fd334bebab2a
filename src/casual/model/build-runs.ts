import type { SoundString } from '../script/sounds';
import { treeOfRuns } from './build-tree';
import { LONGEST_RUN, RUN_COST_UNIT, Runs } from './runs';
import type { Tree } from './tree';

/** What Kneser-Ney smoothing takes from a count of one, of two and of more. */
const DISCOUNTS = [0, 0.7, 1.1, 1.5];
/** By a run's length, how often it must occur to be kept. The rarer ones would be most of a long list's model. */
const LEAST_COUNTS = [1, 1, 1, 1, 1, 2, 4, 6];
const LONG_LIST = 80_000;

const costOf = (probability: number): number => Math.min(255, Math.round(-Math.log(probability) / RUN_COST_UNIT));

function shorterRuns(tree: Tree): Uint32Array {
  const shorter = new Uint32Array(tree.sounds.length);
  for (let node = 1; node < shorter.length; node++)
    for (let child = tree.firstChild(node); child < tree.firstChild(node + 1); child++)
      shorter[child] = tree.child(shorter[node]!, tree.sounds[child]!);
  return shorter;
}

export function buildRuns(words: readonly SoundString[]): Runs {
  const leastCount = (length: number): number =>
    length > LONGEST_RUN ? Infinity : (LEAST_COUNTS[words.length > LONG_LIST ? length : length - 2] ?? 1);
  const { tree, counts: occurrences, dropped } = treeOfRuns(words, leastCount);
  const shorter = shorterRuns(tree);
  const size = shorter.length;
  // A run counts once for each sound that comes before it. Where those were not kept, its occurrences stand in for them.
  const counts = occurrences.slice();
  for (let node = 1; node < size; node++) if (shorter[node]! > 0) counts[shorter[node]!]! -= occurrences[node]! - 1;
  const probabilities = new Float32Array(size);
  probabilities[0] = 1 / 64;
  const backoffs = new Uint8Array(size);
  for (let node = 0; node < size; node++) {
    const [from, to] = [tree.firstChild(node), tree.firstChild(node + 1)];
    let total = dropped[node]!;
    let spare = total;
    for (let child = from; child < to; child++) {
      total += counts[child]!;
      spare += DISCOUNTS[Math.min(3, counts[child]!)]!;
    }
    if (total > 0) backoffs[node] = costOf(spare / total);
    for (let child = from; child < to; child++) {
      const count = counts[child]!;
      probabilities[child] = (count - DISCOUNTS[Math.min(3, count)]! + spare * probabilities[shorter[child]!]!) / total;
    }
  }
  return new Runs(
    tree,
    new Uint8Array(size).map((_, node) => costOf(probabilities[node]!)),
    backoffs,
  );
}
