import { _, languageTags } from '../../base/gettext';
import { sendable } from '../../base/text';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import type { Summary } from '../../m17n/loading/summary';
import type { Fonts } from '../desktop/fonts';
import { Adw, box, ELLIPSIZE_END, Gtk, type ListRow, NEVER, styled, textRow, VERTICAL, type Widget } from './gtk';
import { MethodSearch } from './method-search';
import { methodName } from './names';

const GLOBAL_WORDS = ['all', 'methods', 'global', 'direct', 'mode', 'shared', 'settings'];

export interface MethodList {
  readonly methods: readonly Summary[];
  /** The ids of the user's input sources. */
  readonly own: readonly string[];
  /** What stands in their place while there are none. */
  readonly suggested: readonly string[];
  /** The search path. */
  readonly directories: readonly string[];
  readonly fonts: Fonts | undefined;
}

function methodRow({ id, title, unavailable }: Summary, fonts: Fonts | undefined): ListRow {
  const row = textRow(methodName(id), unavailable ? _('{method}, unavailable', { method: id }) : id, {
    title_lines: 1,
    subtitle_lines: 1,
    activatable: true,
  });
  const label = sendable(title);
  if (fonts?.canDraw(label) ?? true)
    row.addSuffix(styled(new Gtk.Label({ label, ellipsize: ELLIPSIZE_END, max_width_chars: 7 }), 'dim-label'));
  return row;
}

function headingRow(label: string): ListRow {
  const child = styled(new Gtk.Label({ label, xalign: 0 }), 'heading', 'dim-label', 'sidebar-heading');
  return new Gtk.ListBoxRow({ child, selectable: false, activatable: false, focusable: false });
}

/** The searchable list of methods, with the user's own input sources first. */
export class Sidebar {
  readonly widget: Widget;
  readonly search = styled(new Gtk.SearchEntry({ placeholder_text: _('Language, script or method') }), 'method-search');
  private readonly list = styled(new Gtk.ListBox(), 'navigation-sidebar');
  private readonly scroller = new Gtk.ScrolledWindow({ child: this.list, vexpand: true, hscrollbar_policy: NEVER });
  private readonly nothing = styled(
    new Gtk.Label({ label: _('No method matches'), visible: false, margin_top: 12 }),
    'dim-label',
  );
  private readonly rows = new Map<string, ListRow>();
  /** All rows with their headings, as they stand without a search. */
  private unfiltered: readonly ListRow[] = [];
  private readonly headings = {
    own: headingRow(_('Your input sources')),
    suggested: headingRow(_('Suggested for your language')),
    others: headingRow(_('More')),
  };
  private shown: readonly ListRow[] = [];
  /** The row of the open page, which a search may have left out. */
  private selected: ListRow | undefined;
  private readonly finder: MethodSearch;
  private readonly suggested: readonly string[];
  private own: readonly string[] = [];

  /** `onActivate` is for Enter, after `onSelect`. */
  constructor(
    { methods, own, suggested, directories, fonts }: MethodList,
    onSelect: (id: string) => void,
    onActivate: () => void,
  ) {
    const names = new Map(methods.map(({ id }) => [id, methodName(id)]));
    const { compare } = new Intl.Collator(languageTags());
    const sorted = methods.toSorted(
      (a, b) => Number(a.language === 't') - Number(b.language === 't') || compare(names.get(a.id)!, names.get(b.id)!),
    );
    this.finder = new MethodSearch(sorted, directories);
    this.rows.set(GLOBAL_ID, textRow(_('All methods'), _('Shared rules and settings'), { activatable: true }));
    for (const method of sorted) this.rows.set(method.id, methodRow(method, fonts));
    this.suggested = suggested;
    this.showOwn(own);

    const ids = new Map([...this.rows].map(([id, row]) => [row, id]));
    this.list.on('row-selected', (row: ListRow | null) => {
      if (row && row !== this.selected) onSelect(ids.get((this.selected = row))!);
    });
    this.list.on('row-activated', onActivate);
    this.search.on('changed', () => this.filter());
    this.search.on('stop-search', () => void (this.search.text = ''));
    this.search.on('activate', () => {
      const first = this.shown.find((row) => ids.has(row));
      if (!first) return;
      this.list.selectRow(first);
      onActivate();
    });
    const header = new Adw.HeaderBar({
      show_end_title_buttons: false,
      title_widget: new Adw.WindowTitle({ title: _('Input Methods') }),
    });
    this.widget = box(
      { orientation: VERTICAL, width_request: 270, hexpand: false },
      header,
      this.search,
      this.nothing,
      this.scroller,
    );
  }

  showOwn(ids: readonly string[]): void {
    const { headings } = this;
    this.own = ids.filter((id) => this.rows.has(id));
    const [heading, first] = this.own.length > 0 ? [headings.own, this.own] : [headings.suggested, this.suggested];
    const others = this.rowsOf([...this.rows.keys()].filter((id) => !first.includes(id)));
    this.unfiltered = first.length > 0 ? [heading, ...this.rowsOf(first), headings.others, ...others] : others;
    if (this.search.text.trim() === '') this.fill(this.unfiltered);
  }

  /** Answers whether the list has the method. */
  select(id: string): boolean {
    const row = this.rows.get(id);
    if (!row) return false;
    this.list.selectRow(row);
    // Rows have no place until the list has been laid out.
    let scrolled = false;
    const adjustment = this.scroller.getVadjustment();
    adjustment.on('changed', () => {
      if (scrolled || adjustment.pageSize === 0) return;
      scrolled = true;
      setImmediate(() => (adjustment.value = row.getAllocation().y - adjustment.pageSize / 3));
    });
    return true;
  }

  private rowsOf(ids: readonly string[]): ListRow[] {
    return ids.map((id) => this.rows.get(id)!);
  }

  private matches(query: string): ListRow[] {
    const found = this.finder.find(query);
    const globalWords = [...GLOBAL_WORDS, ..._('All methods').toLowerCase().split(' ')];
    const isGlobal = query
      .toLowerCase()
      .split(/\s+/)
      .every((word) => globalWords.some((other) => other.startsWith(word)));
    const own = found.filter((id) => this.own.includes(id));
    return this.rowsOf([...new Set([...own, ...found, ...(isGlobal ? [GLOBAL_ID] : [])])]);
  }

  private filter(): void {
    const query = this.search.text.trim();
    this.fill(query ? this.matches(query) : this.unfiltered);
    this.scroller.getVadjustment().value = 0;
  }

  /** The rows are put in anew, since GTK's own sorting never ends with a comparison written in JavaScript. */
  private fill(rows: readonly ListRow[]): void {
    if (rows.length === this.shown.length && rows.every((row, place) => row === this.shown[place])) return;
    this.list.unselectAll();
    for (const row of this.shown) this.list.remove(row);
    for (const row of (this.shown = rows)) this.list.append(row);
    if (this.selected && rows.includes(this.selected)) this.list.selectRow(this.selected);
    this.nothing.visible = rows.length === 0;
  }
}
