import { InputError, messageOf } from '../../base/diagnostic';
import { _ } from '../../base/gettext';
import type { Environment } from '../../base/xdg';
import type { Loader } from '../../m17n/loading/loader';
import { isEnabled } from '../desktop/source-lists';
import { disable, enable } from '../setup/enable';
import { ALIGN, box, Gtk, removeChildren, VERTICAL, warning, type Widget } from './gtk';

/** Does what `ibus-mim enable` and `disable` do, for one method. */
export class SourceButton {
  readonly widget: Widget;
  /** The input sources may be halfway changed until this is done. */
  idle: Promise<void> = Promise.resolve();
  private readonly button = new Gtk.Button({ halign: ALIGN.start });
  private readonly notes = box({ orientation: VERTICAL, spacing: 6, visible: false });
  private enabled = false;
  private busy = false;

  constructor(
    private readonly id: string,
    private readonly loader: Loader,
    private readonly env: Environment,
    private readonly onChange: () => void,
  ) {
    this.widget = box({ orientation: VERTICAL, spacing: 12 }, this.button, this.notes);
    this.button.on('clicked', () => void (this.busy || (this.idle = this.toggle())));
    this.refresh();
  }

  refresh(): void {
    if (this.busy) return;
    this.enabled = isEnabled(this.id, this.env);
    this.button.label = this.enabled ? _('Remove from input sources') : _('Add to input sources');
    this.button.setTooltipText(this.enabled ? null : _('Type with this method in every application'));
    if (this.enabled) this.button.removeCssClass('suggested-action');
    else this.button.addCssClass('suggested-action');
  }

  private async toggle(): Promise<void> {
    this.busy = true;
    this.button.setOpacity(0.5);
    const notes = await this.change().catch((error: unknown) => {
      if (!(error instanceof InputError)) console.error(error);
      return [warning(_('That did not work:'), messageOf(error))];
    });
    removeChildren(this.notes);
    for (const note of notes) this.notes.append(note);
    this.notes.visible = notes.length > 0;
    this.busy = false;
    this.button.setOpacity(1);
    this.refresh();
    this.onChange();
  }

  private async change(): Promise<Widget[]> {
    const { id, loader, env } = this;
    if (this.enabled) return disable([id], loader, env).then(() => []);
    const { left } = await enable([id], loader, env);
    const steps = left.map(({ fix }) => fix).join('\n');
    return steps ? [warning(_('It is added, but IBus does not list it yet. This is left to do:'), steps)] : [];
  }
}
