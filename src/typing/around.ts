import { codesOf, textOf } from '../base/text';
import type { Surrounding } from '../m17n/interpreter/composition';
import type { Span } from './caret';

/** Code points kept on each side of the caret. */
const REACH = 128;
const COMPARED = REACH / 2;

const NEWLINE = 0x0a;

/** An arrow key passes a letter and its marks at once. */
const isMark = (code: number | undefined): boolean => code !== undefined && /\p{M}/u.test(String.fromCodePoint(code));

const sameCodes = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((code, index) => code === b[index]);

/** The text on either side of a caret, at one moment. Beside a selection a method sees none, since typing replaces it. */
export class Around implements Surrounding {
  static readonly NOTHING: Around = new Around([], [], false);

  static of(codes: readonly number[], { start, end }: Span): Around {
    return new Around(codes.slice(Math.max(0, start - REACH), start), codes.slice(end, end + REACH), start < end);
  }

  private constructor(
    private readonly left: readonly number[],
    private readonly right: readonly number[],
    readonly selected: boolean,
  ) {}

  before(distance: number): number | undefined {
    return this.selected ? undefined : this.left[this.left.length - distance];
  }

  after(distance: number): number | undefined {
    return this.selected ? undefined : this.right[distance];
  }

  textBefore(count: number): string {
    return count > 0 ? textOf(this.left.slice(-count)) : '';
  }

  textAfter(count: number): string {
    return count > 0 ? textOf(this.right.slice(0, count)) : '';
  }

  endsWith(text: string): boolean {
    return this.textBefore(codesOf(text).length) === text;
  }

  holds(before: number, after: number): boolean {
    return before <= this.left.length && after <= this.right.length;
  }

  /** The same text with the caret further on, or further back, as far as there is text. */
  moved(count: number): Around {
    const codes = this.left.concat(this.right);
    const place = Math.min(Math.max(0, this.left.length + count), codes.length);
    return Around.of(codes, { start: place, end: place });
  }

  /** Where a key probably takes the caret. Wrapped lines and right-to-left text prove it wrong. */
  afterKey(name: string): Around {
    const { left, right, selected } = this;
    if (selected) return this;
    let count = 1;
    switch (name) {
      case 'Left':
        while (isMark(left[left.length - count])) count++;
        return this.moved(-count);
      case 'Right':
        while (isMark(right[count])) count++;
        return this.moved(count);
      case 'Home':
        return this.moved(left.lastIndexOf(NEWLINE) + 1 - left.length);
      case 'End':
        return this.moved(right.includes(NEWLINE) ? right.indexOf(NEWLINE) : right.length);
      default:
        return this;
    }
  }

  edited(deleteBefore: number, deleteAfter: number, inserted: string): Around {
    const { left, right, selected } = this;
    const kept = left.slice(0, Math.max(0, left.length - (selected ? 0 : deleteBefore)));
    return new Around(
      kept.concat(codesOf(inserted)).slice(-REACH),
      deleteAfter > 0 ? right.slice(deleteAfter) : right,
      false,
    );
  }

  /** Deleting leaves our copy shorter than a report of the same text, so only what both can hold is compared. */
  isSame(other: Around): boolean {
    return (
      this.selected === other.selected &&
      this.isSameBefore(other) &&
      sameCodes(this.right.slice(0, COMPARED), other.right.slice(0, COMPARED))
    );
  }

  isSameBefore(other: Around): boolean {
    return sameCodes(this.left.slice(-COMPARED), other.left.slice(-COMPARED));
  }
}
