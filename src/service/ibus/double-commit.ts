import { codesOf } from '../../base/text';
import type { Around } from '../../typing/around';

/** A second copy follows within milliseconds. Much later, the user has pasted it. */
const PATIENCE_MS = 5000;

/** What has come in before the caret, if that is the word, or its mask in a password field. */
function insertion(before: readonly Around[], after: readonly Around[], word: string): string | undefined {
  for (const now of after) {
    const last = now.textBefore(1);
    const forms = /^[*•●]$/.test(last) ? [word, last.repeat(word.length)] : [word];
    const found = forms.find((form) => before.some((then) => then.edited(0, 0, form).isSame(now)));
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * On a click Qt commits the word itself and then resets. If it has not told IBus that it would, IBus commits it again.
 * A word that IBus does not commit would be lost on a switch of methods. So we watch both copies arrive, and delete the second.
 */
export class DoubleCommit {
  private state:
    | { readonly kind: 'none' }
    | { readonly kind: 'committed-once'; readonly word: string }
    | { readonly kind: 'reset'; readonly word: string; readonly deadline: number } = { kind: 'none' };

  /** Takes the readings before and after a report. Returns how many characters to delete before the caret. */
  reported(before: readonly Around[], after: readonly Around[], preedit: string): number {
    const { state } = this;
    if (state.kind === 'reset') {
      const copy = performance.now() < state.deadline ? insertion(before, after, state.word) : undefined;
      if (copy === undefined) return 0;
      this.forget();
      return codesOf(copy).length;
    }
    if (preedit !== '' && insertion(before, after, preedit)) this.state = { kind: 'committed-once', word: preedit };
    return 0;
  }

  reset(): void {
    const { state } = this;
    if (state.kind === 'committed-once')
      this.state = { kind: 'reset', word: state.word, deadline: performance.now() + PATIENCE_MS };
  }

  forget(): void {
    if (this.state.kind !== 'none') this.state = { kind: 'none' };
  }
}
