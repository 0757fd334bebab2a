// Finds the known words that are one slip of a finger away from the best readings.
import type { Tree } from '../model/tree';
import { END } from '../script/script';
import { type SoundString, soundString } from '../script/sounds';
import type { Expectation } from './expectation';
import type { Reading } from './ranking';

/** So many readings of at least so many sounds are tried. A shorter word is one slip away from too many. */
const COMMON = { readings: 6, leastLength: 4 };
const LISTED = { readings: 2, leastLength: 8, chance: 1e-6 };
/** A word scores as the reading does, less a cost by what the best reading is, and more by a weight for being likelier. */
const SLIP_COST = { unknown: 4.5, common: 7.5 };
const CHANCE_WEIGHT = 0.6;
const UNKNOWN_CHANCE = 1e-9;

export interface Slip {
  readonly sounds: readonly number[];
  readonly score: number;
}

/** Tells `found` the closing node of each word that has one sound more, less or other, or two of them swapped. */
function nearIn(tree: Tree, sounds: readonly number[], found: (end: number) => void): void {
  const goOn = (node: number, place: number): void => {
    while (node >= 0 && place < sounds.length) node = tree.child(node, sounds[place++]!);
    if ((node = tree.child(node, END)) >= 0) found(node);
  };
  // Hardly anyone misses a word's first letter.
  for (let place = 1, node = tree.child(0, sounds[0]!); node >= 0; node = tree.child(node, sounds[place++]!)) {
    const sound = sounds[place];
    for (let child = tree.firstChild(node), end = tree.firstChild(node + 1); child < end; child++) {
      goOn(child, place);
      if (sound !== undefined && tree.sounds[child] !== sound) goOn(child, place + 1);
    }
    if (sound === undefined) return;
    goOn(node, place + 1);
    if (place + 1 < sounds.length) goOn(tree.child(tree.child(node, sounds[place + 1]!), sound), place + 2);
  }
}

export function slipsOf(readings: readonly Reading[], expectation: Expectation, count: number): Slip[] {
  const found: { tree: Tree; end: number; score: number }[] = [];
  const cost = readings[0] && readings[0].word.common >= 0 ? SLIP_COST.common : SLIP_COST.unknown;
  const chanceOf = (node: number): number => expectation.chance(node) * Math.exp(expectation.pairWeight(node));
  for (const [place, { word, score }] of readings.slice(0, COMMON.readings).entries()) {
    const { usage, listed } = word.knowledge.model;
    const { sounds } = word;
    const own = word.common >= 0 ? chanceOf(word.common) : word.listed >= 0 ? LISTED.chance : 0;
    const add = (tree: Tree, end: number, chance: number): void =>
      void found.push({ tree, end, score: score - cost + CHANCE_WEIGHT * Math.log(chance / (own + UNKNOWN_CHANCE)) });
    if (sounds.length >= COMMON.leastLength) nearIn(usage.tree, sounds, (end) => add(usage.tree, end, chanceOf(end)));
    if (place < LISTED.readings && own === 0 && sounds.length >= LISTED.leastLength)
      nearIn(listed, sounds, (end) => add(listed, end, LISTED.chance));
  }
  const slips = new Map<SoundString, Slip>();
  const best = readings[0] && soundString(readings[0].word.sounds);
  for (const { tree, end, score } of found.sort((a, b) => b.score - a.score)) {
    if (slips.size === count) break;
    const sounds = tree.wordAt(end);
    const key = soundString(sounds);
    if (key !== best && !slips.has(key)) slips.set(key, { sounds, score });
  }
  return [...slips.values()];
}
