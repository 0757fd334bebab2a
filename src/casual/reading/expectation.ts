import { chanceOf, rowsWith, type Usage, USAGE_UNIT } from '../model/usage';
import type { SoundString } from '../script/sounds';
import { nodeBefore, type Occasion, registerOf } from './occasion';

/** What is known of the user's own way of writing. */
export interface Habit {
  /** The words that they have written, sorted. Replaced, never changed. */
  readonly words: readonly SoundString[];
  /** How likely they are to write a word, which is as likely as `chance` for others. */
  chanceOf(word: SoundString | undefined, chance: number): number;
  /** The logarithm of how much likelier than `chance` they are to write it after another. */
  pairWeight(before: SoundString, word: SoundString, chance: number): number;
  /** The word that they last wrote with these letters. */
  wordFor(letters: string): SoundString | undefined;
}

/** How likely each word is on one occasion, before any letter is typed. */
export class Expectation {
  readonly register: number;
  private readonly followers: Map<number, number>;

  constructor(
    private readonly usage: Usage,
    readonly occasion: Occasion,
    readonly habit?: Habit,
  ) {
    this.register = registerOf(occasion);
    this.followers = rowsWith(usage.pairs, nodeBefore(occasion, usage));
  }

  /** Whatever the word before. `node` is among the common words, and `familiar` is given if the user has written it. */
  chance(node: number, familiar?: SoundString): number {
    const chance = chanceOf(this.usage, node, this.register);
    return this.habit ? this.habit.chanceOf(familiar, chance) : chance;
  }

  /** The logarithm of how much likelier the word before makes it. */
  pairWeight(node: number, familiar?: SoundString): number {
    const { usage, register, habit } = this;
    const own = familiar ? habit!.pairWeight(this.occasion.before, familiar, this.chance(node, familiar)) : 0;
    const row = this.followers.get(node);
    if (row === undefined) return own;
    const { weights } = usage.pairs;
    const formal = (1 - register) * chanceOf(usage, node, 0);
    const everyday = register * chanceOf(usage, node, 1);
    const after = formal * Math.exp(weights[row]! * USAGE_UNIT) + everyday * Math.exp(weights[row + 1]! * USAGE_UNIT);
    return Math.log(after / (formal + everyday) + Math.exp(own) - 1);
  }
}
