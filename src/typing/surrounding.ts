import { codesOf } from '../base/text';
import { Around } from './around';
import { CaretReader, type Unit } from './caret';

/** How many of our own edits an application may lag behind. */
const MAX_LAG = 32;

/**
 * What becomes of a deletion. A compositor turns it into bytes by the last report, and refuses what lies beyond that.
 * Mutter 43 passes the count on as it is, and GTK 3 takes it for bytes, but GTK 4 for characters.
 */
export type Deletion = 'done' | 'within the report' | 'perhaps in bytes' | 'dropped';

/** Whether as many bytes come to as many characters. GLib counts each byte of a character that is cut as one. */
function countsAlike(reading: Around, before: number, after: number): boolean {
  const bytes = Buffer.from(reading.textBefore(before));
  return (
    bytes.subarray(Math.max(0, bytes.length - before)).every((byte) => byte < 0xc0) &&
    codesOf(reading.textAfter(Math.max(0, after - 1))).every((code) => code < 0x80)
  );
}

/** The text after a step that the application has yet to report. */
interface Prediction {
  readonly readings: readonly Around[];
  /** How far the step takes the caret's offset. */
  readonly advance: number;
  readonly inserted: string;
}

/** The application's text around its caret: its last report, and our edits since. */
export class SurroundingText {
  /** One for each place where the caret may be. With more than one, nothing may be deleted. */
  readings: readonly Around[] = [Around.NOTHING];
  deletion: Deletion = 'done';
  /** Otherwise a report may be late, or never come. */
  isReportedFaithfully = true;
  /** IBus drops a report that equals the last, even from another field, so this must outlive our edits. */
  private reported = this.readings;
  private lastReport: readonly [text: string, cursor: number, anchor: number] = ['', 0, 0];
  /** What the predictions start from. */
  private base = this.readings;
  private predicted: Prediction[] = [];
  /** The readings rest on a guess until this many of the predictions are confirmed. */
  private guesses = 0;
  private caret = new CaretReader();

  get unit(): Unit | undefined {
    return this.caret.unit;
  }

  /** Whether `mayDelete` holds for all that the readings have. */
  get isDependable(): boolean {
    if (this.guesses > 0) return false;
    return this.deletion === 'done' || (this.deletion === 'within the report' && this.predicted.length === 0);
  }

  mayDelete(before: number, after: number): boolean {
    if (before + after === 0 || this.isDependable) return true;
    if (this.deletion === 'dropped' || this.guesses > 0) return false;
    if (this.deletion === 'perhaps in bytes') return this.readings.every((one) => countsAlike(one, before, after));
    return this.reported.every((reading) => reading.holds(before, after));
  }

  /** What one field counts says nothing of the next, even where one client stands for both, as GNOME Shell does. */
  enterField(unit: Unit | undefined): void {
    // The last report may be the other field's, so it is no evidence.
    const [text, cursor, anchor] = this.lastReport;
    this.reported = readingsOf(new CaretReader(unit), text, cursor, anchor);
    this.caret = new CaretReader(unit);
    this.forgetEdits();
  }

  /** Answers whether the report is news, and not what our own edits lead to. */
  report(text: string, cursor: number, anchor: number): boolean {
    this.lastReport = [text, cursor, anchor];
    const readings = (this.reported = readingsOf(this.caret, text, cursor, anchor));
    for (const [index, expected] of this.predicted.entries()) {
      const confirmed = readings.filter((reading) => expected.readings.some((other) => other.isSame(reading)));
      if (confirmed.length === 0) continue;
      this.reported = confirmed;
      // A late report of an earlier edit says nothing new.
      if (index < this.predicted.length - 1) this.settle(index + 1);
      else this.forgetEdits();
      return false;
    }
    if (this.isReportedFaithfully) {
      this.forgetEdits();
      return true;
    }
    const unseen = this.firstUnseen(readings);
    if (unseen >= 0) {
      this.settle(unseen);
      return false;
    }
    const [last = '', previous = ''] = [-1, -2].map((index) => this.predicted.at(index)?.inserted);
    const shows = (inserted: string): boolean => readings.some((reading) => reading.endsWith(inserted));
    this.forgetEdits();
    if (shows(last)) return true;
    // It is one edit late, in a text that had changed unreported, as when a page empties its field.
    if (previous !== '' && shows(previous)) this.edit(0, 0, last);
    else this.guess(readings.map((reading) => reading.moved(-codesOf(last).length).edited(0, 0, last)));
    return true;
  }

  /** Takes back what the last report had before its caret, which was the preedit and no text. */
  discount(preedit: string): void {
    this.reported = this.reported.map((reading) =>
      reading.endsWith(preedit) ? reading.edited(codesOf(preedit).length, 0, '') : reading,
    );
    this.forgetEdits();
  }

  /** Goes back to the last report. */
  forgetEdits(): void {
    this.readings = this.base = this.reported;
    this.predicted = [];
    this.guesses = 0;
  }

  /** For when the text or the caret may have changed in a way that we cannot follow, perhaps by this key. */
  loseTrack(key: string = ''): void {
    // If it now differs from the last report, another comes.
    if (this.isReportedFaithfully) this.forgetEdits();
    else this.guess(this.readings.map((reading) => reading.afterKey(key)));
  }

  edit(deleteBefore: number, deleteAfter: number, inserted: string): void {
    // An application may report between the deletion and the commit.
    if (deleteBefore + deleteAfter > 0 && inserted !== '') {
      this.edit(deleteBefore, deleteAfter, '');
      return this.edit(0, 0, inserted);
    }
    const readings = this.readings.map((reading) => reading.edited(deleteBefore, deleteAfter, inserted));
    this.predict({ readings, advance: codesOf(inserted).length - deleteBefore, inserted });
  }

  /** Follows a key that goes to the application. */
  keyPassed(name: string, text: string | undefined): void {
    if (text !== undefined) this.edit(0, 0, text);
    else if (name === 'BackSpace') this.edit(1, 0, '');
    else if (name === 'Return' || name === 'KP_Enter') this.edit(0, 0, '\n');
    else this.loseTrack(name);
  }

  private guess(readings: readonly Around[]): void {
    this.predict({ readings, advance: 0, inserted: '' });
    this.guesses = this.predicted.length;
  }

  private predict(prediction: Prediction): void {
    this.readings = prediction.readings;
    if (this.predicted.push(prediction) <= MAX_LAG) return;
    this.base = this.predicted.shift()!.readings;
    // Only a report ends a doubt.
    if (this.guesses > 1) this.guesses--;
  }

  private settle(count: number): void {
    this.base = this.predicted[count - 1]?.readings ?? this.base;
    this.predicted = this.predicted.slice(count);
    this.guesses = Math.max(0, this.guesses - count);
  }

  /** Firefox answers an edit with the text from before it, and the caret from after it. Gives that edit's index. */
  private firstUnseen(readings: readonly Around[]): number {
    const { base, predicted } = this;
    return predicted.findIndex(({ advance }, index) => {
      const earlier = predicted[index - 1]?.readings ?? base;
      // A replacement is two steps.
      const advances = advance < 0 ? [advance, advance + (predicted[index + 1]?.advance ?? 0)] : [advance];
      const moved = advance === 0 ? [] : advances.flatMap((count) => earlier.map((reading) => reading.moved(count)));
      return moved.some((other) => readings.some((reading) => other.isSame(reading)));
    });
  }
}

function readingsOf(caret: CaretReader, text: string, cursor: number, anchor: number): Around[] {
  const codes = codesOf(text);
  const readings = caret.read(codes, cursor, anchor).map((span) => Around.of(codes, span));
  // A caret that is nowhere in the text is taken to be at its end, but not trusted.
  return readings.length > 0
    ? readings
    : [Around.of(codes, { start: codes.length, end: codes.length }), Around.NOTHING];
}
