import { _, languageTags } from '../../base/gettext';
import { sendable } from '../../base/text';
import {
  box,
  type Entry,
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
import { Note } from './note';

/** A row costs several widgets, and there may be thousands of entries. */
const MAX_SHOWN = 30;

/** Texts by their names, which are a rule's keys or a word's spelling. */
type Entries = ReadonlyMap<string, string>;

/** What tells the list of rules from that of words. */
export interface EntryKind {
  readonly nameHint: string;
  readonly nameTooltip: string;
  readonly textTooltip: string;
  readonly addTooltip: string;
  removeTooltip(name: string): string;
  nameWidget(name: string): Widget;
  /** What is compared when a long list is narrowed down. */
  searchForm(name: string): string;
}

export interface EntryEditor {
  /** Resolves to a warning, if there is one, and rejects with what is wrong. */
  add(name: string, text: string): Promise<string | void>;
  remove(name: string): Promise<void>;
}

/** The user's own rules or words, under the fields that add one. */
export class EntryList {
  readonly widget: Widget;
  private readonly name: Entry;
  private readonly text: Entry;
  private readonly problem = new Note();
  private readonly list = styled(new Gtk.ListBox({ selection_mode: SELECT_NONE, visible: false }), 'boxed-list');
  private readonly more = new Note();
  private entries: Entries = new Map();

  constructor(
    private readonly kind: EntryKind,
    private readonly editor: EntryEditor,
  ) {
    this.name = new Gtk.Entry({
      placeholder_text: kind.nameHint,
      tooltip_text: kind.nameTooltip,
      im_module: NO_INPUT_METHOD,
      hexpand: true,
    });
    this.text = new Gtk.Entry({ placeholder_text: _('Text'), tooltip_text: kind.textTooltip, hexpand: true });
    const add = new Gtk.Button({ label: _('Add'), tooltip_text: kind.addTooltip });
    add.on('clicked', () => this.add());
    this.text.on('activate', () => this.add());
    this.name.on('activate', () => this.text.grabFocus());
    this.name.on('changed', () => this.entries.size > MAX_SHOWN && this.fill());
    this.widget = box(
      { orientation: VERTICAL, spacing: 10 },
      box({ spacing: 6 }, styled(this.name, 'monospace'), this.text, add),
      this.problem.widget,
      this.list,
      this.more.widget,
    );
  }

  show(entries: Entries): void {
    if (entries === this.entries) return;
    this.entries = entries;
    this.fill();
  }

  private add(): void {
    const [name, text] = [this.name.text, this.text.text];
    // An entry that types nothing is rarely meant, and would make a key seem dead.
    if (name.trim() !== '' && text === '') {
      this.text.grabFocus();
      return this.problem.show(_('Give the text that these keys are to type.'), 'error');
    }
    this.editor.add(name, text).then(
      (warning) => {
        this.problem.show(warning ?? '', 'warning');
        if (this.name.text !== name || this.text.text !== text) return;
        this.name.text = this.text.text = '';
        this.name.grabFocus();
      },
      (error: Error) => this.problem.show(error.message, 'error'),
    );
  }

  /** The newest first. A long list is narrowed down by the field for names. */
  private fill(): void {
    const wanted = this.entries.size > MAX_SHOWN ? this.kind.searchForm(this.name.text) : '';
    const found = [...this.entries].filter(([name]) => this.kind.searchForm(name).startsWith(wanted)).reverse();
    removeChildren(this.list);
    for (const [name, text] of found.slice(0, MAX_SHOWN)) this.list.append(this.row(name, text));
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

  private row(name: string, text: string): Widget {
    const remove = iconButton('edit-delete-symbolic', this.kind.removeTooltip(name), () => {
      this.name.grabFocus();
      this.editor.remove(name).catch((error: Error) => this.problem.show(error.message, 'error'));
    });
    const typed = new Gtk.Label({
      label: sendable(text) || _('nothing'),
      xalign: 0,
      wrap: true,
      wrap_mode: WRAP_ANYWHERE,
    });
    const columns = box(
      { spacing: 12, homogeneous: true, hexpand: true },
      this.kind.nameWidget(name),
      styled(typed, text ? 'rule-text' : 'dim-label'),
    );
    return new Gtk.ListBoxRow({
      child: styled(box({}, columns, remove), 'rule-row'),
      activatable: false,
      focusable: false,
    });
  }
}
