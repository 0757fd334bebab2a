import { _, translateLines } from '../../base/gettext';
import { sendable } from '../../base/text';
import type { SettingView } from '../../m17n/loading/setting-view';
import type { Control } from './control';
import { controlFor } from './controls';
import { iconButton, type Label, type Row, textRow } from './gtk';

function noteOn(status: SettingView['status']): string | undefined {
  if (status === 'inherited') return _('Follows the setting for all methods.');
  return status === 'configured' ? _('Being tried, until the daemon exits.') : undefined;
}

/** Descriptions are wrapped by hand in their files. */
const reflowed = (lines: readonly string[]): string => lines.map(translateLines).join(' ').replace(/\s+/g, ' ').trim();

/** One setting with its control and its reset button. `save` gets undefined for a reset. */
export class SettingRow {
  readonly widget: Row;
  private readonly control: Control;
  private readonly reset: Label;
  private readonly details: string;
  private value: string | undefined;
  /** The value has been handed over, and may yet be refused. */
  private unconfirmed = false;
  /** A control also reports the changes that `show` makes. */
  private showing = false;

  constructor(view: SettingView, save: (written: string | undefined) => void) {
    const [brief = '', ...details] = sendable(view.description).trim().split('\n');
    // A first line that runs on into the second is no heading.
    const isHeading = brief !== '' && brief.length <= 45 && !/^\s*[a-z]/.test(details[0] ?? '');
    this.details = reflowed(isHeading ? details : [brief, ...details]);
    this.widget = textRow(isHeading ? translateLines(brief) : view.name, '', { tooltip_text: view.name });
    this.control = controlFor(view, (written) => {
      if (this.showing || written === this.value) return;
      this.unconfirmed = true;
      save((this.value = written));
    });
    this.reset = iconButton('edit-undo-symbolic', _('Reset {setting}', { setting: view.name }), () => {
      (this.control.focus ?? this.control.widget).grabFocus();
      save(undefined);
    });
    this.widget.addSuffix(this.control.widget);
    this.widget.addSuffix(this.reset);
    this.widget.setActivatableWidget(this.control.focus ?? this.control.widget);
    this.show(view);
  }

  show({ value, status }: SettingView): void {
    this.showing = true;
    if (value !== this.value || this.unconfirmed) this.control.show(sendable((this.value = value)));
    this.showing = this.unconfirmed = false;
    this.widget.subtitle = [this.details, noteOn(status)].filter(Boolean).join('\n');
    this.reset.sensitive = status === 'customized' || status === 'configured';
  }
}
