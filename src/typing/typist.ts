import { sendable } from '../base/text';
import type { Surrounding } from '../m17n/interpreter/composition';
import type { Outcome } from '../m17n/interpreter/context';
import { trialOf } from '../m17n/overlays/overlay';
import type { TypingContext } from '../m17n/overlays/typing-context';
import { Around } from './around';
import type { Composer } from './composer';
import { Edit } from './edit';
import type { KeyEvent } from './key-event';
import { type Keystroke, otherNamesOf } from './keystroke';
import { SurroundingText } from './surrounding';

function readOnly(around: Around): Surrounding {
  return {
    isReadOnly: true,
    before: (distance) => around.before(distance),
    after: (distance) => around.after(distance),
  };
}

/** Takes a key through compose, the method and the layout, in that order, and gathers the edit that they make. */
export class Typist {
  readonly surrounding = new SurroundingText();
  offersSurrounding = false;
  private edit = new Edit();

  constructor(
    public context: TypingContext,
    readonly composer: Composer,
    private readonly onOutcome: (outcome: Outcome) => void,
  ) {}

  /** Answers whether the key is used up. */
  press(event: KeyEvent, stroke: Keystroke): boolean {
    return this.continueSequence(stroke) || this.offerToMethod(event, stroke) || this.commitKey(stroke);
  }

  /** Sends a key or event straight to the method. */
  feed(key: string, character?: string): boolean {
    const outcome = this.offersSurrounding
      ? this.pressWithText(key, character)
      : this.context.press(key, undefined, character);
    this.write(outcome.commit, outcome.deleteBefore, outcome.deleteAfter);
    this.onOutcome(outcome);
    return outcome.handled;
  }

  commitPending(): void {
    this.write(this.context.finish() + this.composer.finish());
  }

  /** Forgets what is pending, for when it has been committed for us. */
  dropPending(): void {
    this.context.reset();
    this.composer.finish();
    this.surrounding.loseTrack();
  }

  write(text: string, deleteBefore: number = 0, deleteAfter: number = 0): void {
    if (text === '' && deleteBefore + deleteAfter === 0) return;
    const commit = sendable(text);
    const around = this.surrounding.readings[0]!;
    this.edit.add(around.textBefore(deleteBefore), around.textAfter(deleteAfter), commit);
    if (this.offersSurrounding) this.surrounding.edit(deleteBefore, deleteAfter, commit);
  }

  takeEdit(): Edit {
    const { edit } = this;
    this.edit = new Edit();
    return edit;
  }

  /** A key that asks for a deletion which might fail, or hit other text, is typed again as if no text were offered. */
  private pressWithText(key: string, character: string | undefined): Outcome {
    const { context, surrounding } = this;
    const around = this.safeReading(key, character);
    if (surrounding.isDependable) return context.press(key, around, character);
    const untouched = context.fork();
    const outcome = context.press(key, surrounding.deletion === 'dropped' ? readOnly(around) : around, character);
    if (surrounding.mayDelete(outcome.deleteBefore, outcome.deleteAfter)) return outcome;
    this.context = untouched;
    return untouched.press(key, undefined, character);
  }

  /** Where the caret is in doubt, the method gets a reading under which the key deletes nothing, and if possible types. */
  private safeReading(key: string, character: string | undefined): Around {
    const { readings } = this.surrounding;
    if (readings.length === 1) return readings[0]!;
    const trials = readings.map((reading) => {
      const trial = trialOf(this.context);
      const { deleteBefore, deleteAfter, commit } = trial.press(key, reading, character);
      return { reading, deletes: deleteBefore + deleteAfter > 0, types: commit + trial.preedit !== '' };
    });
    const safe = trials.filter(({ deletes }) => !deletes);
    return (safe.find(({ types }) => types) ?? safe[0])?.reading ?? Around.NOTHING;
  }

  private continueSequence(stroke: Keystroke): boolean {
    if (!this.composer.isActive) return false;
    const composed = this.composer.press(stroke);
    if (composed.kind === 'pending') return true;
    if (composed.kind === 'done') this.typeComposed(composed.text);
    else {
      this.write(composed.text);
      for (const { name, text = '' } of composed.unused) if (!this.feed(name, text)) this.write(text);
    }
    return composed.kind === 'done';
  }

  /** A method that binds "ö" gets it however it was typed. */
  private typeComposed(text: string): void {
    if (text < '\x80' || !this.context.binds(text) || !this.feed(text)) this.write(text);
  }

  private offerToMethod(event: KeyEvent, stroke: Keystroke): boolean {
    const { composer } = this;
    const others = otherNamesOf(event, stroke);
    const name =
      (others.length > 0 && [stroke.name, ...others].find((other) => this.context.binds(other))) || stroke.name;
    // A method that does not bind an accent must not see it. An ordinary key ends its word as usual.
    const isMethodsTurn = !stroke.isAccent || this.context.binds(name);
    if (isMethodsTurn && this.feed(name, stroke.text ?? '')) return true;
    const composed = composer.start(stroke);
    if (!composed) return !isMethodsTurn && this.feed(name, stroke.text ?? '');
    this.write(this.context.finish());
    if (composed.kind === 'done') this.typeComposed(composed.text);
    return true;
  }

  /** A commit and a key that is passed on reach the application by different roads, so a printable one joins the commit. */
  private commitKey({ name, text, remapped }: Keystroke): boolean {
    if (text !== undefined && (remapped || !this.edit.isEmpty)) {
      this.write(text);
      return true;
    }
    if (this.offersSurrounding) this.surrounding.keyPassed(name, text);
    return false;
  }
}
