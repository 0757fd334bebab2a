import { InputError } from '../../base/diagnostic';
import { _, translateLines } from '../../base/gettext';
import { finish } from '../../base/steps';
import { escapeXml } from '../../base/xml-text';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import type { Runnable } from '../../m17n/interpreter/context';
import type { Method } from '../../m17n/loading/method';
import type { SettingView } from '../../m17n/loading/setting-view';
import { takesOwnWords } from '../../m17n/loading/word-book';
import type { SettingsClient } from '../../service/api/settings-client';
import type { ComposeTable } from '../../typing/compose-table';
import { type Fonts, installCommand, lettersOf, scriptsOf } from '../desktop/fonts';
import { description } from './description';
import { ruleKind, wordKind } from './entry-kinds';
import { EntryList } from './entry-list';
import { Adw, type Box, box, paragraph, styled, VERTICAL, warning, type Widget } from './gtk';
import { HowField } from './how-field';
import { KeyboardPicture } from './keyboard';
import { SettingRow } from './setting-row';
import { TryField } from './try-field';

type Heading = readonly [kind: SettingView['kind'], title: string, details?: string];

function headingsOf(id: string): Heading[] {
  if (id !== GLOBAL_ID)
    return [
      ['variables', _('Variables')],
      ['commands', _('Commands')],
      ['options', _('Look and layout')],
    ];
  const inherited = _('They count in the methods that have the setting, and no value of their own for it.');
  return [
    ['options', _('Direct mode')],
    ['variables', _('Shared variables'), inherited],
    ['commands', _('Shared commands'), inherited],
  ];
}

export interface PageHost {
  readonly client: SettingsClient;
  composeTable(): ComposeTable;
  fonts(): Fonts | undefined;
  tell(message: string): void;
  /** The button that adds the method to the input sources, if IBus can have it. */
  sourceButton(method: Method): Widget | undefined;
}

function group(title: string, children: readonly Widget[], description?: string): Widget {
  const widget = new Adw.PreferencesGroup({
    title: escapeXml(title),
    ...(description && { description: escapeXml(description) }),
  });
  for (const child of children) widget.add(child);
  return widget;
}

/** Everything about one method, or about `global`. */
export class MethodPage {
  readonly widget: Box = styled(box({ orientation: VERTICAL, spacing: 24 }), 'method-page');
  tryField: TryField | undefined;
  private keyboard: KeyboardPicture | undefined;
  private howField: HowField | undefined;
  private readonly rules = new EntryList(ruleKind(), {
    add: (keys, text) => this.change(() => this.host.client.setRule(this.method, keys, text)),
    remove: (keys) => this.change(() => this.host.client.removeRule(this.method, keys)),
  });
  private words: EntryList | undefined;
  private readonly rows = new Map<string, SettingRow>();
  /** Writes and the reads after them go in turn, so that a control never jumps back to an older value. */
  private queue: Promise<void> = Promise.resolve();
  private unsaved = 0;

  constructor(
    private readonly method: Method,
    private readonly host: PageHost,
  ) {
    const { customizer } = host.client;
    const about =
      method.id === GLOBAL_ID
        ? _('What you set here applies to every method. To change only one, choose it in the list.')
        : translateLines(customizer.loader.translate(method.definition.description));
    if (about.trim() !== '') this.widget.append(description(about));
    if (method.id !== GLOBAL_ID) this.addTrial();
    if (takesOwnWords(method)) this.addWords();
    const scope =
      method.id === GLOBAL_ID
        ? _('Keys that type a text of your choice, in every method.')
        : _("Keys that type a text of your choice, ahead of the method's own rules.");
    this.widget.append(group(_('Your own rules'), [this.rules.widget], scope));
    const views = customizer.views(method);
    for (const [kind, title, details] of headingsOf(method.id)) {
      const rows = views.filter((view) => view.kind === kind).map((view) => this.addRow(view));
      if (rows.length > 0) this.widget.append(group(title, rows, details));
    }
    this.refresh();
  }

  get idle(): Promise<void> {
    return this.queue;
  }

  /** Shows the settings as they are now, whoever changed them. */
  refresh(): void {
    this.enqueue(async () => {
      const { method, host } = this;
      const views = await host.client.views(method);
      if (this.unsaved > 0) return;
      for (const view of views) this.rows.get(`${view.kind}/${view.name}`)?.show(view);
      host.client.mirrorConfigured(method, views);
      this.rules.show(host.client.customizer.rules.of(method.id));
      this.words?.show(host.client.customizer.words.of(method.id));
      if (!this.tryField) return;
      const runnable = finish(method.prepare());
      this.tryField.use(runnable, host.client.customizer.options(method.id));
      this.keyboard?.show(runnable);
      this.howField?.use(runnable);
    });
  }

  close(): void {
    this.tryField?.close();
    this.howField?.close();
  }

  private addTrial(): void {
    const { method, host } = this;
    let runnable: Runnable;
    try {
      runnable = finish(method.prepare());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.widget.append(styled(paragraph(error.message), 'error'));
    }
    const button = host.sourceButton(method);
    if (button) this.widget.append(button);
    for (const { name } of method.definition.modules) {
      const lack = host.client.customizer.loader.modules.examine(name, method.id);
      if (lack)
        this.widget.append(
          warning(_('Part of this method does not work: {reason}', { reason: lack.reason }), lack.fix),
        );
    }
    this.warnOfFonts(runnable);
    this.tryField = new TryField(runnable, host.client.customizer.options(method.id), () => host.composeTable());
    this.keyboard = new KeyboardPicture();
    this.howField = new HowField(runnable, (keys) => this.keyboard?.mark(keys));
    this.widget.append(group(_('Try it'), [this.tryField.widget]));
    this.widget.append(
      group(
        _('Keyboard'),
        [this.howField.widget, this.keyboard.widget],
        _('What each key types: with Shift at the top, and with AltGr in colour.'),
      ),
    );
  }

  private addWords(): void {
    const { method, host } = this;
    this.words = new EntryList(wordKind(), {
      add: (spelling, text) => this.change(() => host.client.setWord(method, spelling.trim(), text)),
      remove: (spelling) => this.change(() => host.client.removeWord(method, spelling)),
    });
    const scope = _('A text of your choice, such as a name or an address, that comes first for exactly this spelling.');
    this.widget.append(group(_('Your own words'), [this.words.widget], scope));
  }

  private warnOfFonts(runnable: Runnable): void {
    const missing = this.host.fonts()?.missingFor(lettersOf(this.method, runnable)) ?? [];
    if (missing.length === 0) return;
    const problem = _('No installed font has {scripts} letters, so they show as boxes. To get one:', {
      scripts: scriptsOf(missing),
    });
    this.widget.append(warning(problem, installCommand(missing)));
  }

  private addRow(view: SettingView): Widget {
    const row = new SettingRow(view, (written) => this.save(view, written));
    this.rows.set(`${view.kind}/${view.name}`, row);
    return row.widget;
  }

  private save(view: SettingView, written: string | undefined): void {
    const { method, host } = this;
    this.unsaved++;
    this.enqueue(async () => {
      this.unsaved--;
      await host.client.set(method, view, written);
      const [conflict] =
        view.kind === 'commands' && written ? host.client.customizer.conflicts(method, view.name, written) : [];
      if (conflict) host.tell(conflict);
    });
    this.refresh();
  }

  /** Takes its turn like a setting, but leaves what goes wrong to the caller. */
  private change<T>(work: () => Promise<T>): Promise<T> {
    const done = new Promise<T>((resolve, reject) => this.enqueue(() => work().then(resolve, reject)));
    this.refresh();
    return done;
  }

  private enqueue(work: () => Promise<void>): void {
    this.queue = this.queue.then(work).catch((error: unknown) => {
      if (error instanceof InputError) this.host.tell(error.message);
      else console.error(error);
    });
  }
}
