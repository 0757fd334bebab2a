import { _ } from '../../base/gettext';
import { sendable } from '../../base/text';
import type { Options } from '../../m17n/customization/options';
import type { Runnable } from '../../m17n/interpreter/context';
import { adoptSettings, openContext } from '../../m17n/overlays/open-context';
import { describeFault } from '../../m17n/simulation/trace';
import type { ComposeTable } from '../../typing/compose-table';
import { Composer } from '../../typing/composer';
import type { KeyEvent } from '../../typing/key-event';
import { isModifier, keystrokeOf } from '../../typing/keystroke';
import { Typist } from '../../typing/typist';
import {
  box,
  CAPTURE_PHASE,
  Gtk,
  NO_INPUT_METHOD,
  onFocusLeave,
  onKey,
  Pango,
  styled,
  VERTICAL,
  type Widget,
} from './gtk';

/** An entry that types with the method itself, whichever engine the desktop has selected. */
export class TryField {
  readonly widget: Widget;
  readonly entry = styled(new Gtk.Entry({ placeholder_text: _('Type here'), im_module: NO_INPUT_METHOD }), 'try-field');
  private readonly hint = styled(new Gtk.Label({ xalign: 0, wrap: true, visible: false }), 'try-hint');
  private readonly typist: Typist;
  /** The preedit stands in the entry's text, from here, for this many characters. */
  private preedit = { start: 0, length: 0 };
  private fault = '';

  constructor(
    runnable: Runnable,
    private options: Options,
    composeTable: () => ComposeTable,
  ) {
    this.typist = new Typist(
      openContext(runnable),
      new Composer(composeTable),
      ({ fault }) => (this.fault = fault ? describeFault(fault) : ''),
    );
    this.typist.offersSurrounding = true;
    this.widget = box({ orientation: VERTICAL, spacing: 6 }, this.entry, this.hint);
    onKey(this.entry, (event) => this.press(event));
    onFocusLeave(this.entry, () => this.endWord());
    const click = new Gtk.GestureClick({ propagation_phase: CAPTURE_PHASE, button: 0 });
    click.on('pressed', () => this.endWord());
    this.entry.addController(click);
  }

  use(runnable: Runnable, options: Options): void {
    this.options = options;
    this.typist.context = adoptSettings(this.typist.context, runnable);
  }

  close(): void {
    this.typist.context.close();
  }

  private press(event: KeyEvent): boolean {
    if (isModifier(event.keysym)) return false;
    const { entry, typist } = this;
    const [selected, from, to] = entry.getSelectionBounds();
    const { start, length } =
      this.preedit.length > 0
        ? this.preedit
        : selected
          ? { start: from, length: to - from }
          : { start: entry.getPosition(), length: 0 };
    const characters = [...entry.text];
    const [before, after] = [characters.slice(0, start), characters.slice(start + length)];
    typist.surrounding.forgetEdits();
    typist.surrounding.report([...before, ...after].join(''), start, start);

    const stroke = keystrokeOf(event, this.options['use-us-layout']);
    const handled = typist.press(event, stroke);
    const edit = typist.takeEdit();
    const typed = handled ? '' : (stroke.text ?? '');
    if (!handled && !typed && edit.isEmpty && this.preedit.length === 0) return false;
    this.render(
      [...before.slice(0, before.length - edit.deleteBefore), ...edit.commit, ...typed],
      after.slice(edit.deleteAfter),
    );
    return handled || typed !== '';
  }

  private render(before: readonly string[], after: readonly string[]): void {
    const { context, composer } = this.typist;
    const preedit = sendable(composer.isActive ? composer.preedit : context.preedit);
    this.preedit = { start: before.length, length: [...preedit].length };
    this.entry.text = before.join('') + preedit + after.join('');
    this.entry.setPosition(before.length + (composer.isActive ? this.preedit.length : context.cursor));
    const offset = Buffer.byteLength(before.join(''));
    this.decorate(preedit ? `${offset} ${offset + Buffer.byteLength(preedit)} underline single` : '');
  }

  private endWord(): void {
    this.typist.dropPending();
    this.preedit = { start: 0, length: 0 };
    this.decorate('');
  }

  private decorate(attributes: string): void {
    const { candidates } = this.typist.context;
    const choices = candidates?.page.map((text, index) =>
      index === candidates.selected ? `[${(index + 1) % 10} ${text}]` : `${(index + 1) % 10} ${text}`,
    );
    this.entry.setAttributes(Pango.AttrList.fromString(attributes));
    this.hint.label = sendable(
      this.fault ||
        (candidates ? `${choices!.join('   ')}   (${candidates.pageIndex + 1}/${candidates.pageCount})` : ''),
    );
    this.hint.visible = this.hint.label !== '';
  }
}
