// Finds the likeliest words that begin as the letters do, and are long enough to be worth choosing.
import { RUN_COST_UNIT } from '../model/runs';
import type { Tree } from '../model/tree';
import { END } from '../script/script';
import { soundsIn, soundString } from '../script/sounds';
import type { Expectation } from './expectation';
import type { Prefix } from './prefix';
import type { Path } from './search';

/** So many of the best paths count as beginnings, unless they are this far behind. */
const BEGINNINGS = { most: 6, lag: 5 };
/** How much a beginning's score counts, beside the logarithm of a word's chance. */
const LETTERS_WEIGHT = 1.2;
/** The score already favours beginnings that many words share, so this much of their cost is given back. */
const COST_REFUND = 0.6 * RUN_COST_UNIT;
/** Choosing takes a key, so one more sound is not worth it. */
const MIN_GAIN = 2;
const GAIN_WEIGHT = 0.7;
/** The work of one key. */
const MAX_STEPS = { common: 50, listed: 25, familiar: 12 };
/** The long list has no frequencies, so its words count for less, and only once the letters have narrowed them down. */
const LISTED = { leastLength: 4, penalty: 2, costWeight: 0.7 * RUN_COST_UNIT };

/** One way to read the letters as a word's beginning. */
interface Start {
  readonly prefix: Prefix;
  readonly score: number;
}

/** A word under way in a tree. No word below it scores more. */
interface Branch {
  readonly start: Start;
  readonly parent: Branch | undefined;
  readonly node: number;
  readonly gain: number;
  readonly score: number;
}

interface Completion {
  readonly score: number;
  sounds(): number[];
}

const rootOf = (start: Start, node: number, score: number): Branch => ({
  start,
  parent: undefined,
  node,
  gain: 0,
  score,
});

function completionAt(tree: Tree, branch: Branch, score: number): Completion {
  const sounds = ({ parent, node, start }: Branch): number[] =>
    parent ? [...sounds(parent), tree.sounds[node]!] : start.prefix.sounds;
  return { score: score + GAIN_WEIGHT * Math.log(branch.gain), sounds: () => sounds(branch) };
}

/** Goes down a tree best first. `scoreOf` is for any child, and `closed` is told of each word. */
function descend(
  tree: Tree,
  open: Branch[],
  steps: number,
  scoreOf: (branch: Branch, child: number) => number,
  closed: (branch: Branch, end: number, score: number) => void,
): void {
  open.sort((a, b) => a.score - b.score);
  for (; steps > 0 && open.length > 0; steps--) {
    const parent = open.pop()!;
    const { start, gain } = parent;
    for (let node = tree.firstChild(parent.node), end = tree.firstChild(parent.node + 1); node < end; node++) {
      const score = scoreOf(parent, node);
      if (tree.sounds[node] === END) {
        if (gain >= MIN_GAIN) closed(parent, node, score);
      } else if (open.length < steps || score > open[open.length - steps]!.score) {
        let place = open.length;
        for (; place > 0 && open[place - 1]!.score > score; place--) open[place] = open[place - 1]!;
        open[place] = { start, parent, node, gain: gain + 1, score };
      }
    }
  }
}

function addCommon(starts: readonly Start[], expectation: Expectation, found: Completion[]): void {
  const { tree } = starts[0]!.prefix.knowledge.model.usage;
  const scoreAt = ({ score }: Start, node: number): number => score + Math.log(expectation.chance(node));
  descend(
    tree,
    starts
      .filter(({ prefix }) => prefix.common >= 0)
      .map((one) => rootOf(one, one.prefix.common, scoreAt(one, one.prefix.common))),
    MAX_STEPS.common,
    ({ start }, child) => scoreAt(start, child),
    (branch, end, score) => found.push(completionAt(tree, branch, score + expectation.pairWeight(end))),
  );
}

function addListed(starts: readonly Start[], found: Completion[]): void {
  const { listed, runs } = starts[0]!.prefix.knowledge.model;
  const open = starts
    .filter(({ prefix }) => prefix.listed >= 0 && prefix.length >= LISTED.leastLength)
    .map((one) => rootOf(one, one.prefix.listed, one.score - RUN_COST_UNIT * one.prefix.cost - LISTED.penalty));
  const runAt = new Map(open.map(({ node, start }) => [node, start.prefix.run]));
  const scoreOf = ({ node, score }: Branch, child: number): number => {
    runAt.set(child, runs.follow(runAt.get(node)!, listed.sounds[child]!));
    return score - LISTED.costWeight * runs.cost;
  };
  descend(listed, open, MAX_STEPS.listed, scoreOf, (branch, _, score) =>
    found.push(completionAt(listed, branch, score)),
  );
}

function addFamiliar(starts: readonly Start[], expectation: Expectation, found: Completion[]): void {
  for (const { prefix, score } of starts) {
    const { model, familiar } = prefix.knowledge;
    if (prefix.familiarTo - prefix.familiarFrom > MAX_STEPS.familiar) continue;
    for (const word of familiar.slice(prefix.familiarFrom, prefix.familiarTo)) {
      const gain = word.length - prefix.length;
      if (gain < MIN_GAIN) continue;
      const sounds = soundsIn(word);
      const node = model.usage.tree.find(sounds);
      const chance = Math.log(expectation.chance(node, word)) + expectation.pairWeight(node, word);
      found.push({ score: score + chance + GAIN_WEIGHT * Math.log(gain), sounds: () => sounds });
    }
  }
}

/** `paths` are those through all the letters, before the word's end. */
export function completionsOf(paths: readonly Path[], expectation: Expectation, count: number): number[][] {
  const starts = paths
    .slice(0, BEGINNINGS.most)
    .filter(({ score }) => score > paths[0]!.score - BEGINNINGS.lag)
    .map(({ prefix, score }) => ({
      prefix,
      score: LETTERS_WEIGHT * (score - prefix.lead) + COST_REFUND * prefix.cost,
    }));
  if (starts.length === 0) return [];
  const found: Completion[] = [];
  addCommon(starts, expectation, found);
  addListed(starts, found);
  addFamiliar(starts, expectation, found);
  const words = new Map<string, number[]>();
  for (const completion of found.sort((a, b) => b.score - a.score)) {
    if (words.size === count) break;
    const sounds = completion.sounds();
    words.set(soundString(sounds), sounds);
  }
  return [...words.values()];
}
