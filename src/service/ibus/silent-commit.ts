import type { Around } from '../../typing/around';

/** An application answers a new preedit sooner than this, and a hand reaches the mouse later. */
export const ECHO_MS = 300;
const MAX_REMEMBERED = 16;

/**
 * On a click KWin commits the word, and no reset reaches us. All that shows is a report with the word before the caret.
 * But Writer reports its preedit as text, and would lose a word that we took for committed. So a field that has once
 * echoed a preedit is never believed, and nor is one that has had no chance to show that it does not.
 */
export class SilentCommit {
  /** The forms that the preedit has had since the last commit. */
  private forms: string[] = [];
  private formsInField = 0;
  private shownAt = 0;
  private echoes = false;

  enterField(): void {
    this.forms = [];
    this.formsInField = 0;
    this.echoes = false;
  }

  shown(word: string, afterCommit: boolean): void {
    if (afterCommit || word === '') this.forms.length = 0;
    if (word === '' || word === this.forms.at(-1)) return;
    if (this.forms.push(word) > MAX_REMEMBERED) this.forms.shift();
    this.formsInField++;
    this.shownAt = performance.now();
  }

  /** Takes a report that our own edits do not explain. Gives the form of the word that it ends with, if any. */
  judge(before: Around, reading: Around): { readonly form: string; readonly isCommitted: boolean } | undefined {
    if (reading.isSameBefore(before)) return undefined;
    const form = this.forms.findLast((other) => reading.endsWith(other));
    if (form === undefined) return undefined;
    this.echoes ||= form !== this.forms.at(-1) || performance.now() - this.shownAt < ECHO_MS;
    return { form, isCommitted: !this.echoes && this.formsInField > 1 };
  }
}
