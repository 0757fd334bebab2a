import { childOf, COST_UNIT, type WordModel } from '../dictionary/word-model';
import { END, mayFollow, START } from '../script/sounds';
import { type LetterTable, NO_ROW } from './letter-table';

/** Costs count in fives, so that their weight is not lost in a table's rounding. */
const COST_SCALE = COST_UNIT / 5;
const MIN_STEM_LENGTH = 4;

/** The masks that leave the last one and two of a history's three sounds. */
export const LAST_SOUND = 0x7f;
export const LAST_TWO = 0x3fff;

/**
 * The sounds that a reading begins with, and how much they look like the language, however they were spelled.
 * Each is scored once and kept under its parent, so later keys and other ways to split the letters find it ready.
 */
export class Prefix {
  score = 0;
  length = 0;
  history: number = START;
  /** Of the last sound: its cost, and the weights of what else the dictionary says about it. */
  cost = 0;
  runWeight: number = NO_ROW;
  wordWeight: number = NO_ROW;
  extraWeight: number = NO_ROW;
  /** The rows for the next sound, found when the first one is tried. */
  row1 = -1;
  row2: number = NO_ROW;
  row3: number = NO_ROW;
  private run = 0;
  private runLength = 1;
  /** In the tree of words, or -1 if none begins like this. */
  private node = 0;
  /** The length of the longest word that this begins with. */
  private stem = 0;
  private child: Prefix | undefined = undefined;
  private sibling: Prefix | undefined = undefined;

  constructor(
    private readonly table: LetterTable,
    private readonly model: WordModel | undefined,
    readonly parent: Prefix | undefined = undefined,
  ) {
    if (model && !parent) this.run = childOf(model.runs, 0, START);
  }

  get sounds(): number[] {
    const sounds = this.parent?.sounds ?? [];
    const sound = this.history & LAST_SOUND;
    if (sound !== START && sound !== END) sounds.push(sound);
    return sounds;
  }

  /** Undefined if the script cannot write that. */
  plus(sound: number): Prefix | undefined {
    for (let child = this.child; child; child = child.sibling) if ((child.history & LAST_SOUND) === sound) return child;
    const { table, model, history } = this;
    if (!mayFollow(history & LAST_SOUND, sound, table.language)) return undefined;
    if (this.row1 < 0) {
      const { nextSounds } = table;
      this.row1 = nextSounds.get(history & LAST_SOUND) ?? NO_ROW;
      if (this.length > 0) this.row2 = nextSounds.get(history & LAST_TWO) ?? NO_ROW;
      if (this.length > 1) this.row3 = nextSounds.get(history) ?? NO_ROW;
    }
    const next = new Prefix(table, model, this);
    next.sibling = this.child;
    this.child = next;
    next.length = this.length + 1;
    next.history = ((history & LAST_TWO) << 7) | sound;
    if (model) {
      this.followRun(next, sound, model);
      this.followWord(next, sound, model);
    } else next.runWeight = table.evidence.alone;
    const { weights } = table;
    next.score =
      this.score +
      weights[this.row1 + sound]! +
      weights[this.row2 + sound]! +
      weights[this.row3 + sound]! +
      weights[table.evidence.cost]! * next.cost +
      weights[next.runWeight]! +
      weights[next.wordWeight]! +
      weights[next.extraWeight]!;
    return next;
  }

  private followRun(next: Prefix, sound: number, model: WordModel): void {
    let { run, runLength } = this;
    let cost = 0;
    let found: number;
    while ((found = childOf(model.runs, run, sound)) === 0) {
      cost += model.backoffs[run]!;
      if (runLength-- === 0) break;
      run = model.shorter[run]!;
    }
    next.run = found;
    next.runLength = runLength + 1;
    next.cost = (cost + model.costs[found]!) * COST_SCALE;
    next.runWeight = this.table.evidence.run + next.runLength;
  }

  private followWord(next: Prefix, sound: number, { words, notes }: WordModel): void {
    const { node, length } = this;
    const { evidence } = this.table;
    next.node = node < 0 ? -1 : childOf(words, node, sound) || -1;
    if (sound !== END) {
      next.stem = node >= 0 && length >= MIN_STEM_LENGTH && childOf(words, node, END) !== 0 ? length : this.stem;
      if (next.node >= 0) next.wordWeight = evidence.beginning + Math.min(length >> 1, 7);
      return;
    }
    if (next.node >= 0) next.wordWeight = (notes[next.node] ? evidence.common : evidence.word) + Math.min(length, 11);
    if (node >= 0) next.extraWeight = evidence.family + Math.min(notes[node]!, 11);
    else if (this.stem > 0) next.extraWeight = evidence.stem + Math.min(length - this.stem, 11);
  }
}
