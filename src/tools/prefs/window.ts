import { InputError } from '../../base/diagnostic';
import { _ } from '../../base/gettext';
import { finish } from '../../base/steps';
import { sendable } from '../../base/text';
import type { Environment } from '../../base/xdg';
import { escapeXml } from '../../base/xml-text';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import type { Method } from '../../m17n/loading/method';
import { Summarizer } from '../../m17n/loading/summary';
import type { SettingsClient } from '../../service/api/settings-client';
import { ComposeTable } from '../../typing/compose-table';
import { MASK } from '../../typing/key-event';
import { Fonts } from '../desktop/fonts';
import { ownMethods } from '../desktop/own-methods';
import { suggestedMethods } from '../desktop/suggestions';
import { Adw, box, Gtk, NEVER, paragraph, styled, VERTICAL, type Widget, type Window } from './gtk';
import { MethodPage, type PageHost } from './method-page';
import { methodName } from './names';
import { Sidebar } from './sidebar';
import { SourceButton } from './source-button';

export class PreferencesWindow implements PageHost {
  readonly window: Window;
  private readonly sidebar: Sidebar;
  private readonly title = new Adw.WindowTitle();
  private readonly clamp = new Adw.Clamp({ maximum_size: 860, tightening_threshold: 860 });
  private readonly scroller = new Gtk.ScrolledWindow({ child: this.clamp, vexpand: true, hscrollbar_policy: NEVER });
  private readonly toasts = new Adw.ToastOverlay({ child: this.scroller });
  private readonly suggested: readonly string[];
  private button: SourceButton | undefined;
  private changingSources: Promise<unknown> | undefined;
  private page: MethodPage | undefined;
  private compose: ComposeTable | undefined;
  private installed: { fonts: Fonts | undefined } | undefined;

  constructor(
    readonly client: SettingsClient,
    private readonly env: Environment,
  ) {
    const { loader } = client.customizer;
    const methods = new Summarizer(loader).all();
    this.suggested = suggestedMethods(methods, env);
    this.sidebar = new Sidebar(
      {
        methods,
        own: ownMethods(loader.catalog).ids,
        suggested: this.suggested,
        directories: loader.catalog.directories,
        fonts: this.fonts(),
      },
      (id) => this.show(id, () => finish(loader.load(id))),
      () => this.page?.tryField?.entry.grabFocus(),
    );
    const header = new Adw.HeaderBar({ show_start_title_buttons: false, title_widget: this.title });
    const content = box(
      {},
      this.sidebar.widget,
      new Gtk.Separator({ orientation: VERTICAL }),
      box({ orientation: VERTICAL, hexpand: true }, header, this.toasts),
    );
    this.window = new Adw.Window({
      title: _('Input Method Preferences'),
      default_width: 1120,
      default_height: 820,
      content,
    });

    // These come last, after the try field and key capture have had their turn.
    const shortcuts = new Gtk.EventControllerKey();
    shortcuts.on('key-pressed', (keysym: number, _keycode: number, state: number) =>
      this.shortcut(String.fromCharCode(keysym), state),
    );
    this.window.addController(shortcuts);
    // The user may come back from the desktop's settings.
    this.window.on('notify::is-active', () => this.sourcesChanged());
  }

  /** Takes an id from the list, or a method, which may have been named by a file that is not in it. */
  open(method: Method | string | undefined): void {
    const { catalog } = this.client.customizer.loader;
    if (typeof method !== 'object') {
      const id = method ?? this.suggested[0];
      if (id === undefined || !this.sidebar.select(id)) this.welcome();
    } else if (catalog.find(method.id)?.path !== method.definition.source.path || !this.sidebar.select(method.id))
      this.show(method.id, () => method);
    // Presented without a focus, the window would give it to the search box.
    (this.page?.tryField?.entry ?? this.sidebar.search).grabFocus();
    this.window.present();
  }

  refresh(): void {
    this.page?.refresh();
  }

  /** Leaving a field saves it, so the focus goes first. */
  async saved(): Promise<void> {
    this.sidebar.search.grabFocus();
    await Promise.all([this.page?.idle, this.changingSources, this.button?.idle]);
  }

  sourceButton({ id, definition }: Method): Widget | undefined {
    const { loader } = this.client.customizer;
    if (!loader.catalog.methods().some((entry) => entry.id === id && entry.path === definition.source.path))
      return undefined;
    const button = new SourceButton(id, loader, this.env, () => this.sourcesChanged());
    // That of the page before may still be at work.
    this.changingSources = Promise.all([this.changingSources, this.button?.idle]);
    return (this.button = button).widget;
  }

  composeTable(): ComposeTable {
    return (this.compose ??= new ComposeTable(this.env, (message) => this.tell(message)));
  }

  fonts(): Fonts | undefined {
    return (this.installed ??= { fonts: Fonts.installed(this.env) }).fonts;
  }

  tell(message: string): void {
    this.toasts.addToast(new Adw.Toast({ title: escapeXml(sendable(message)) }));
  }

  private sourcesChanged(): void {
    this.sidebar.showOwn(ownMethods(this.client.customizer.loader.catalog).ids);
    this.button?.refresh();
  }

  private shortcut(letter: string, state: number): boolean {
    if (!(state & MASK.control) || !'fwq'.includes(letter)) return false;
    if (letter === 'f') this.sidebar.search.grabFocus();
    else this.window.close();
    return true;
  }

  private welcome(): void {
    this.clamp.setChild(
      new Adw.StatusPage({
        icon_name: 'input-keyboard-symbolic',
        title: _('Choose an input method'),
        description: escapeXml(
          _(
            'Search for your language, and try its methods here. To type with one everywhere, add it to your input sources.',
          ),
        ),
      }),
    );
  }

  private show(id: string, load: () => Method): void {
    this.title.title = id === GLOBAL_ID ? _('All methods') : methodName(id);
    this.title.subtitle = id;
    this.page?.close();
    this.page = undefined;
    try {
      this.page = new MethodPage(load(), this);
      this.clamp.setChild(this.page.widget);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.clamp.setChild(styled(paragraph(error.message), 'error', 'method-page'));
    }
    this.scroller.getVadjustment().value = 0;
  }
}
