import { describeCodes } from '../../base/code-points';
import { InputError } from '../../base/diagnostic';
import { _ } from '../../base/gettext';
import { inSlices } from '../../base/slices';
import type { Steps } from '../../base/steps';
import { codesOf } from '../../base/text';
import type { Runnable } from '../../m17n/interpreter/context';
import { formatKeys } from '../../m17n/keys/names';
import { finderFor } from '../../m17n/search/finder-for';
import type { Answer, Miss } from '../../m17n/search/key-finder';
import { box, Gtk, removeChildren, styled, VERTICAL, type Widget } from './gtk';
import { keyCaps } from './key-caps';
import { Note } from './note';

const LINE_WIDTH = 84;

function missOf(miss: Miss): string {
  const character = describeCodes(codesOf(miss.character));
  if (!miss.codePointKeys) return _('This method cannot type {character}', { character });
  return _('This method cannot type {character}; its code point types it: {keys}', {
    character,
    keys: formatKeys(miss.codePointKeys),
  });
}

/** An entry that answers a text with the keys that type it. */
export class HowField {
  readonly widget: Widget;
  private readonly entry = new Gtk.Entry({
    placeholder_text: _('Paste a word to see how to type it'),
    tooltip_text: _('The text to find the keys for'),
  });
  private readonly caps = box({ visible: false });
  private readonly note = new Note();
  /** Counts the questions, so that the search for an earlier one stops. */
  private asked = 0;

  constructor(
    private runnable: Runnable,
    private readonly onKeys: (keys: readonly string[]) => void,
  ) {
    this.widget = styled(
      box({ orientation: VERTICAL, spacing: 8 }, this.entry, this.caps, this.note.widget),
      'how-field',
    );
    this.entry.on('changed', () => this.ask());
  }

  use(runnable: Runnable): void {
    this.runnable = runnable;
    if (this.entry.text !== '') this.ask();
  }

  close(): void {
    this.asked++;
  }

  private ask(): void {
    inSlices(this.search(this.entry.text, ++this.asked)).catch((error: unknown) => {
      if (!(error instanceof InputError)) return console.error(error);
      this.showKeys([]);
      this.note.show(error.message, 'error');
    });
  }

  private *search(text: string, question: number): Steps<void> {
    const steps: Steps<Answer | undefined> = finderFor(this.runnable).find(text);
    while (question === this.asked) {
      const step = steps.next();
      if (step.done) return this.show(text, step.value!);
      yield;
    }
    steps.return(undefined);
  }

  private show(text: string, answer: Answer): void {
    this.showKeys(answer.found ? answer.keys : []);
    if (!answer.found) this.note.show(missOf(answer), 'warning');
    else this.note.show(answer.typed === text ? '' : _('These keys type the same letters with other code points.'));
  }

  private showKeys(keys: readonly string[]): void {
    removeChildren(this.caps);
    this.caps.append(keyCaps(keys, LINE_WIDTH));
    this.caps.visible = keys.length > 0;
    this.onKeys(keys);
  }
}
