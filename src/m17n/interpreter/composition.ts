import type { Place } from '../../base/source';
import type { Words } from '../customization/word-notation';
import type { Choice } from './choice';
import { Fault, MAX_ACTIONS_PER_KEY } from './fault';
import { Preedit } from './preedit';

/** The application's text around its caret, as it is before the key. */
export interface Surrounding {
  /** The application would drop a deletion. `@-0` then says that there is no text, so that methods keep to the preedit. */
  readonly isReadOnly?: boolean;
  /** The code point `distance` characters before the caret, from 1. */
  before(distance: number): number | undefined;
  /** The code point `distance` characters after the caret, from 0. */
  after(distance: number): number | undefined;
}

/** The part of a phrase that the user is working on, in code points of the preedit. */
export interface Segment {
  readonly from: number;
  readonly to: number;
}

const PAST_THE_END = -1;
const NOT_OFFERED = -2;

/** What the user sees, and what the current key has done. A method shares it with its fallback methods. */
export class Composition {
  preedit: Preedit = Preedit.EMPTY;
  cursor = 0;
  private title = '';
  /** What a module has to say, in place of the title. */
  private notice = '';
  private noticeIsNew = false;
  showCandidates = false;
  /** The candidate before the cursor, as of the last step. */
  choice: Choice | undefined;
  /** The index of the last such candidate. It outlives its list, and relative selections count from it. */
  lastIndex = 0;
  /** Modules must learn nothing from what is typed, and show nothing that they have learned. */
  isPrivate = false;
  /** Private only because the front end cannot tell a secret field, so what was learned elsewhere may be shown. */
  mayRecall = false;
  ownWords: Words | undefined;

  surrounding: Surrounding | undefined;
  committed: number[] = [];
  deletedBefore = 0;
  deletedAfter = 0;
  actionsRun = 0;
  /** Steps that the key may take beyond the usual limit. */
  extraSteps = 0;
  /** A fault that was mended on the spot. */
  fault: Fault | undefined;
  /** The last rule that matched. */
  rule: Place | undefined;

  /** A notice lasts as long as the preedit, or without one until the next key. */
  get status(): string {
    return this.notice !== '' && (this.noticeIsNew || this.preedit.length > 0) ? this.notice : this.title;
  }

  set status(title: string) {
    this.title = title;
  }

  get segment(): Segment | undefined {
    const { choice, preedit, cursor } = this;
    return choice?.list.isSegment ? { from: preedit.runStart(cursor - 1), to: preedit.runEnd(cursor - 1) } : undefined;
  }

  notify(notice: string): void {
    this.notice = notice;
    this.noticeIsNew = true;
  }

  fork(): Composition {
    return Object.assign(new Composition(), this, { committed: [] });
  }

  beginKey(surrounding: Surrounding | undefined): void {
    this.surrounding = surrounding;
    if (this.committed.length > 0) this.committed = [];
    this.deletedBefore = this.deletedAfter = this.actionsRun = this.extraSteps = 0;
    this.fault = this.rule = undefined;
    this.noticeIsNew = false;
    if (this.preedit.length === 0) this.notice = '';
  }

  /** Counts work against the key's budget. An operand counts as an action, and so does copying a few characters. */
  spend(actions: number): void {
    if ((this.actionsRun += actions) > MAX_ACTIONS_PER_KEY)
      throw new Fault(`one key ran more than ${MAX_ACTIONS_PER_KEY} actions`);
  }

  clear(): void {
    this.preedit = Preedit.EMPTY;
    this.cursor = 0;
    this.showCandidates = false;
    this.choice = undefined;
    this.notice = '';
  }

  noteChoice(): void {
    this.choice = this.preedit.choiceAt(this.cursor - 1);
    if (this.choice) this.lastIndex = this.choice.index;
  }

  characterAt(index: number): number {
    return index >= 0 && index < this.preedit.length ? this.preedit.codes[index]! : PAST_THE_END;
  }

  characterBefore(distance: number): number {
    const outside = distance - this.cursor;
    if (outside <= 0) return this.characterAt(-outside);
    if (outside <= this.committed.length) return this.committed[this.committed.length - outside]!;
    return this.surrounding ? (this.surrounding.before(outside + this.deletedBefore) ?? PAST_THE_END) : NOT_OFFERED;
  }

  characterAfter(distance: number): number {
    const outside = this.cursor + distance - this.preedit.length;
    if (outside < 0) return this.characterAt(this.cursor + distance);
    return this.surrounding ? (this.surrounding.after(outside + this.deletedAfter) ?? PAST_THE_END) : NOT_OFFERED;
  }

  surroundingOffered(): number {
    return this.surrounding && !this.surrounding.isReadOnly ? PAST_THE_END : NOT_OFFERED;
  }

  /** Deletes from the application's text, backwards if `count` is negative, as far as there is text. */
  deleteOutside(count: number): void {
    for (; count < 0 && this.surrounding?.before(this.deletedBefore + 1) !== undefined; count++) this.deletedBefore++;
    for (; count > 0 && this.surrounding?.after(this.deletedAfter) !== undefined; count--) this.deletedAfter++;
  }
}
