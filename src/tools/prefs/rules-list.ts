import { _, languageTags } from '../../base/gettext';
import { sendable } from '../../base/text';
import { parseKeys } from '../../m17n/keys/names';
import type { Rules } from '../../m17n/loading/rule-book';
import {
  box,
  Gtk,
  iconButton,
  NO_INPUT_METHOD,
  removeChildren,
  SELECT_NONE,
  styled,
  VERTICAL,
  type Widget,
  WRAP_ANYWHERE,
} from './gtk';
import { keyCaps } from './key-caps';
import { Note } from './note';

/** A row costs several widgets, and there may be thousands of rules. */
const MAX_SHOWN = 30;

export interface RuleEditor {
  /** Resolves to a warning, if there is one, and rejects with what is wrong. */
  add(keys: string, text: string): Promise<string | undefined>;
  remove(keys: string): Promise<void>;
}

/** The user's own rules, under the fields that add one. */
export class RulesList {
  readonly widget: Widget;
  private readonly keys = new Gtk.Entry({
    placeholder_text: _('Keys, such as: a a . c'),
    tooltip_text: _('The keys of a new rule, with spaces between them'),
    im_module: NO_INPUT_METHOD,
    hexpand: true,
  });
  private readonly text = new Gtk.Entry({
    placeholder_text: _('Text'),
    tooltip_text: _('The text of the new rule'),
    hexpand: true,
  });
  private readonly problem = new Note();
  private readonly list = styled(new Gtk.ListBox({ selection_mode: SELECT_NONE, visible: false }), 'boxed-list');
  private readonly more = new Note();
  private rules: Rules = new Map();

  constructor(private readonly editor: RuleEditor) {
    const add = new Gtk.Button({ label: _('Add'), tooltip_text: _('Add the rule') });
    add.on('clicked', () => this.add());
    this.text.on('activate', () => this.add());
    this.keys.on('activate', () => this.text.grabFocus());
    this.keys.on('changed', () => this.rules.size > MAX_SHOWN && this.fill());
    this.widget = box(
      { orientation: VERTICAL, spacing: 10 },
      box({ spacing: 6 }, styled(this.keys, 'monospace'), this.text, add),
      this.problem.widget,
      this.list,
      this.more.widget,
    );
  }

  show(rules: Rules): void {
    if (rules === this.rules) return;
    this.rules = rules;
    this.fill();
  }

  private add(): void {
    const [keys, text] = [this.keys.text, this.text.text];
    // A rule that types nothing is rarely meant, and would make a key seem dead.
    if (keys.trim() !== '' && text === '') {
      this.text.grabFocus();
      return this.problem.show(_('Give the text that these keys are to type.'), 'error');
    }
    this.editor.add(keys, text).then(
      (warning) => {
        this.problem.show(warning ?? '', 'warning');
        if (this.keys.text !== keys || this.text.text !== text) return;
        this.keys.text = this.text.text = '';
        this.keys.grabFocus();
      },
      (error: Error) => this.problem.show(error.message, 'error'),
    );
  }

  /** The newest first. A long list is narrowed down by the field for keys. */
  private fill(): void {
    const wanted = this.rules.size > MAX_SHOWN ? this.keys.text.replace(/\s/g, '') : '';
    const found = [...this.rules].filter(([keys]) => keys.replace(/\s/g, '').startsWith(wanted)).reverse();
    removeChildren(this.list);
    for (const [keys, text] of found.slice(0, MAX_SHOWN)) this.list.append(this.row(keys, text));
    this.list.visible = found.length > 0;
    const hidden = found.length - MAX_SHOWN;
    this.more.show(
      hidden > 0
        ? _('And {count} more. Type their first keys above to find them.', {
            count: hidden.toLocaleString([...languageTags(), 'en']),
          })
        : '',
    );
  }

  private row(keys: string, text: string): Widget {
    const remove = iconButton('edit-delete-symbolic', _('Remove the rule for {keys}', { keys }), () => {
      this.keys.grabFocus();
      this.editor.remove(keys).catch((error: Error) => this.problem.show(error.message, 'error'));
    });
    const typed = new Gtk.Label({
      label: sendable(text) || _('nothing'),
      xalign: 0,
      wrap: true,
      wrap_mode: WRAP_ANYWHERE,
    });
    const columns = box(
      { spacing: 12, homogeneous: true, hexpand: true },
      keyCaps(parseKeys(keys)),
      styled(typed, text ? 'rule-text' : 'dim-label'),
    );
    return new Gtk.ListBoxRow({
      child: styled(box({}, columns, remove), 'rule-row'),
      activatable: false,
      focusable: false,
    });
  }
}
