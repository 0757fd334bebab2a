import type { Model } from '../model/model';
import { RUN_COST_UNIT } from '../model/runs';
import { NO_NODE } from '../model/tree';
import { END, START } from '../script/script';
import { mayFollow, type SoundString } from '../script/sounds';
import { type LetterTable, NO_ROW } from './letter-table';

/** Costs count in fives, so that their weight is not lost in a table's rounding. */
export const COST_SCALE = RUN_COST_UNIT / 5;
const MIN_STEM_LENGTH = 4;
/** The beginning of a word that the user has written before gets a point ahead for so many sounds, to outlast the search. */
const SOUNDS_PER_LEAD = 2;
const MAX_LEAD = 4;

/** The masks that leave the last one and two of a history's three sounds. */
export const LAST_SOUND = 0x7f;
export const LAST_TWO = 0x3fff;

/** What all prefixes of a word are scored by. */
export interface Knowledge {
  readonly table: LetterTable;
  readonly model: Model;
  /** The words that the user has written, sorted. */
  readonly familiar: readonly SoundString[];
}

/** The first of the sorted words from `low` on whose sound at this place is no less. One that has ended counts as least. */
function firstFrom(words: readonly SoundString[], low: number, high: number, place: number, sound: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (words[middle]!.charCodeAt(place) >= sound) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The sounds that a reading begins with, and how much they look like the language, however they were spelled.
 * Each is scored once and kept under its parent, so later keys and other ways to split the letters find it ready.
 */
export class Prefix {
  score = 0;
  length = 0;
  history: number = START;
  /** The part of the score that only keeps a familiar word in the search. */
  lead = 0;
  /** Of all its sounds, in the language and in its kin. Whole numbers, since any other takes memory of its own. */
  cost = 0;
  kinCost = 0;
  /** The weights of what each part of the model says about the last sound. */
  runWeight: number = NO_ROW;
  listWeight: number = NO_ROW;
  usageWeight: number = NO_ROW;
  installedWeight: number = NO_ROW;
  kinWeight: number = NO_ROW;
  /** The rows for the next sound, found when the first one is tried. */
  row1 = -1;
  row2: number = NO_ROW;
  row3: number = NO_ROW;
  /** Its nodes in the model's trees of words. */
  listed = 0;
  common = 0;
  private installed = 0;
  private kin = 0;
  /** The familiar words that begin like this. */
  familiarFrom = 0;
  familiarTo = 0;
  /** Its node in the tree of runs. */
  run = 0;
  private kinRun = 0;
  private runLength = 1;
  /** The length of the longest word that this begins with. */
  private stem = 0;
  private child: Prefix | undefined = undefined;
  private sibling: Prefix | undefined = undefined;

  constructor(
    readonly knowledge: Knowledge,
    readonly parent: Prefix | undefined = undefined,
  ) {
    if (parent) return;
    this.run = knowledge.model.runs.follow(0, START);
    this.kinRun = knowledge.model.kin?.runs.follow(0, START) ?? 0;
    if (!knowledge.model.kin) this.kin = NO_NODE;
    this.familiarTo = knowledge.familiar.length;
    if (!knowledge.model.installed) this.installed = NO_NODE;
  }

  get sounds(): number[] {
    const sounds = this.parent?.sounds ?? [];
    const sound = this.history & LAST_SOUND;
    if (sound !== START && sound !== END) sounds.push(sound);
    return sounds;
  }

  /** Undefined if the script cannot write that. */
  plusAll(sounds: readonly number[], from: number = 0): Prefix | undefined {
    return from < sounds.length ? this.plus(sounds[from]!)?.plusAll(sounds, from + 1) : this;
  }

  plus(sound: number): Prefix | undefined {
    for (let child = this.child; child; child = child.sibling) if ((child.history & LAST_SOUND) === sound) return child;
    const { knowledge, history } = this;
    const { table, model } = knowledge;
    if (!mayFollow(history & LAST_SOUND, sound, table.language)) return undefined;
    if (this.row1 < 0) this.prepare();
    const next = new Prefix(knowledge, this);
    next.sibling = this.child;
    this.child = next;
    next.length = this.length + 1;
    next.history = ((history & LAST_TWO) << 7) | sound;
    next.stem = this.stem;

    const { weights, evidence } = table;
    const { runs, kin } = model;
    next.run = runs.follow(this.run, sound);
    next.runLength = this.runLength + 1 - runs.lost;
    next.runWeight = evidence.run + next.runLength;
    next.cost = this.cost + runs.cost;
    if (kin) {
      next.kinRun = kin.runs.follow(this.kinRun, sound);
      next.kinCost = this.kinCost + kin.runs.cost;
    }
    next.kin = this.kin < 0 ? NO_NODE : kin!.listed.child(this.kin, sound);
    next.listed = this.listed < 0 ? NO_NODE : model.listed.child(this.listed, sound);
    next.common = this.common < 0 ? NO_NODE : model.usage.tree.child(this.common, sound);
    next.installed = this.installed < 0 ? NO_NODE : model.installed!.child(this.installed, sound);
    if (sound === END) next.weighWord();
    else next.weighBeginning();
    if (this.familiarFrom < this.familiarTo) this.followFamiliar(next, sound);
    next.score =
      this.score +
      (next.lead - this.lead) +
      weights[this.row1 + sound]! +
      weights[this.row2 + sound]! +
      weights[this.row3 + sound]! +
      COST_SCALE * (weights[evidence.cost]! * runs.cost + weights[evidence.kinCost]! * (next.kinCost - this.kinCost)) +
      weights[next.kinWeight]! +
      weights[next.runWeight]! +
      weights[next.listWeight]! +
      weights[next.usageWeight]! +
      weights[next.installedWeight]!;
    return next;
  }

  /** What only a prefix that goes on needs. */
  private prepare(): void {
    const { history, length } = this;
    const { table, model } = this.knowledge;
    const { nextSounds } = table;
    this.row1 = nextSounds.get(history & LAST_SOUND) ?? NO_ROW;
    if (length > 0) this.row2 = nextSounds.get(history & LAST_TWO) ?? NO_ROW;
    if (length > 1) this.row3 = nextSounds.get(history) ?? NO_ROW;
    if (length >= MIN_STEM_LENGTH && model.listed.child(this.listed, END) >= 0) this.stem = length;
  }

  private weighBeginning(): void {
    const { table, model } = this.knowledge;
    const { evidence } = table;
    if (this.listed >= 0) this.listWeight = evidence.beginning + Math.min(this.length >> 1, 7);
    else if (this.installed >= 0) this.installedWeight = evidence.installedBeginning;
    if (this.kin >= 0 && this.listed < 0) this.kinWeight = evidence.kinBeginning + Math.min(this.length >> 1, 7);
    if (this.common < 0) return;
    const cost = Math.min(model.usage.formal[this.common]!, model.usage.everyday[this.common]!);
    this.usageWeight = evidence.usual + (this.listed >= 0 ? 0 : 4) + Math.min(cost >> 5, 3);
  }

  private weighWord(): void {
    const { evidence } = this.knowledge.table;
    const length = Math.min(this.length - 1, 11);
    const isCommon = this.common >= 0;
    if (this.listed >= 0) this.listWeight = evidence.listed + length;
    else if (this.stem > 0) this.listWeight = evidence.stem + Math.min(this.length - 1 - this.stem, 11);
    if (isCommon) this.usageWeight = evidence.common + Number(this.listed >= 0);
    if (this.kin >= 0) this.kinWeight = evidence.kin + (this.listed >= 0 || isCommon ? 0 : length);
    if (this.installed < 0) return;
    this.installedWeight =
      this.listed >= 0 || isCommon ? evidence.confirmed + Number(isCommon) : evidence.installed + length;
  }

  private followFamiliar(next: Prefix, sound: number): void {
    const { familiar } = this.knowledge;
    const { familiarFrom: from, familiarTo: to, length } = this;
    next.familiarFrom = sound === END ? from : firstFrom(familiar, from, to, length, sound);
    next.familiarTo = firstFrom(familiar, next.familiarFrom, to, length, sound === END ? 0 : sound + 1);
    if (next.familiarFrom < next.familiarTo) next.lead = Math.min(MAX_LEAD, Math.ceil(next.length / SOUNDS_PER_LEAD));
  }
}
