import { sendable } from '../../base/text';
import { type Options, rgbOf } from '../../m17n/customization/options';
import type { Segment } from '../../m17n/interpreter/composition';
import type { Candidates } from '../../m17n/interpreter/context';
import type { Unit } from '../../typing/caret';
import type { Edit } from '../../typing/edit';
import { SETUP, statusProperty } from './panel';
import { ATTRIBUTE } from './protocol';
import { segmentMarks } from './segment';
import type { PanelProperty } from './serialize';
import type { Attribute, EngineSignals } from './signals';

/** IBus's panels show no more than this. A longer page is shown a part at a time. */
const MAX_SHOWN = 16;

function attributesOf(options: Options): Attribute[] {
  const colours = [
    [ATTRIBUTE.foreground, rgbOf(options['preedit-foreground'])] as const,
    [ATTRIBUTE.background, rgbOf(options['preedit-background'])] as const,
  ];
  return [
    ...colours.filter((colour): colour is [2 | 3, number] => colour[1] !== undefined),
    [ATTRIBUTE.underline, options['preedit-underline']],
  ];
}

/** A pending accent is underlined whatever the method's look, as in other IBus engines. */
const ACCENT_ATTRIBUTES: readonly Attribute[] = [[ATTRIBUTE.underline, 1]];

/** The index in the page of the first candidate that is on show. */
export function firstShown({ selected }: Candidates): number {
  return selected - (selected % MAX_SHOWN);
}

function codePointCount(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}

/** Remembers what IBus shows, and sends only what changed. */
export class Display {
  private attributes: Attribute[] = [];
  private orientation = 0;
  private preedit = '';
  private cursor = 0;
  private isAccent = false;
  private segment: Segment | undefined;
  /** The preedit must be sent even if it reads the same. */
  private stale = false;
  /** Some applications clear their preedit on a commit. */
  private justCommitted = false;
  private table = '';
  private pages = '';
  private status: string | undefined;

  constructor(private readonly signals: EngineSignals) {}

  style(options: Options): void {
    const attributes = attributesOf(options);
    this.stale ||= String(attributes) !== String(this.attributes);
    this.attributes = attributes;
    this.orientation = options['lookup-table-orientation'];
  }

  /** The preedit that would be committed for us, were typing cut short now. */
  get word(): string {
    return this.isAccent ? '' : this.preedit;
  }

  /** IBus or the client has cleared these itself. After a reset that goes for a word, but not for an accent or candidates. */
  forget(isReset: boolean): void {
    if (!isReset || !this.isAccent) this.preedit = '';
    if (!isReset) this.table = this.pages = '';
  }

  apply(edit: Edit, unit: Unit | undefined): void {
    if (edit.deletes) {
      // Mutter 43 reports bytes, yet has GTK delete characters.
      const lengthOf = (text: string): number => (unit === 'UTF-16' ? text.length : codePointCount(text));
      this.signals.deleteSurrounding(-lengthOf(edit.goneBefore), lengthOf(edit.goneBefore + edit.goneAfter));
    }
    this.justCommitted = edit.commit !== '';
    if (this.justCommitted) this.signals.commit(edit.commit);
  }

  /** A word is committed when the focus moves on, and a lone accent is not. */
  showPreedit(raw: string, rawCursor: number, isAccent: boolean, segment?: Segment): void {
    this.stale ||= segment?.from !== this.segment?.from || segment?.to !== this.segment?.to;
    this.segment = segment;
    const text = sendable(raw);
    const cursor = text === raw ? rawCursor : codePointCount(sendable([...raw].slice(0, rawCursor).join('')));
    if (text === '') {
      if (this.preedit !== '') this.clearPreedit();
    } else if (
      this.stale ||
      this.justCommitted ||
      text !== this.preedit ||
      cursor !== this.cursor ||
      isAccent !== this.isAccent
    ) {
      this.signals.preedit(
        text,
        codePointCount(text),
        cursor,
        isAccent ? ACCENT_ATTRIBUTES : segment ? [...this.attributes, ...segmentMarks(segment)] : this.attributes,
        !isAccent,
      );
    }
    this.preedit = text;
    this.cursor = cursor;
    this.isAccent = isAccent;
    this.stale = false;
  }

  /** IBus keeps a preedit that was only hidden, and also a picker's, and may show or commit it later. */
  replaceLeftovers(): void {
    if (this.preedit === '') this.emptyPreedit();
    else this.stale = true;
  }

  showCandidates(candidates: Candidates | undefined): void {
    const table = candidates ? `${this.orientation} ${candidates.selected} ${candidates.page.join('\0')}` : '';
    const pages = candidates ? `( ${candidates.pageIndex + 1} / ${candidates.pageCount} )` : '';
    if (table !== this.table) {
      if (candidates) this.sendTable(candidates);
      else this.signals.bare('HideLookupTable');
    }
    if (pages !== this.pages) {
      if (candidates) this.signals.auxiliary(pages);
      else this.signals.bare('HideAuxiliaryText');
    }
    this.table = table;
    this.pages = pages;
  }

  registerProperties(mode: PanelProperty, status: string): void {
    this.signals.registerProperties([mode, statusProperty((this.status = status)), SETUP]);
  }

  showStatus(status: string): void {
    if (this.status !== undefined && status !== this.status)
      this.signals.updateProperty(statusProperty((this.status = status)));
  }

  /** Qt keeps a preedit that is only hidden, and commits it later. After a commit it has none, and hiding is cheaper. */
  private clearPreedit(): void {
    if (this.justCommitted) this.signals.bare('HidePreeditText');
    else this.emptyPreedit();
  }

  private emptyPreedit(): void {
    this.signals.preedit('', 0, 0, [], false);
  }

  private sendTable(candidates: Candidates): void {
    const first = firstShown(candidates);
    const shown = candidates.page.slice(first, first + MAX_SHOWN);
    // Methods choose with the digits 1 to 9 and 0.
    const labels = shown.map((_, index) => (first + index < 10 ? String((first + index + 1) % 10) : ' '));
    this.signals.lookupTable({
      candidates: shown,
      labels,
      cursor: candidates.selected - first,
      orientation: this.orientation,
    });
  }
}
