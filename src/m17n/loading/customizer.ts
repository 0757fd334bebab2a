import { EventEmitter } from 'node:events';
import { describeDiagnostic, InputError } from '../../base/diagnostic';
import { readSource, stampOf } from '../../base/files';
import { didYouMean } from '../../base/nearest';
import { describePlace, type Source } from '../../base/source';
import { finish, type Steps } from '../../base/steps';
import { conflictsOf } from '../compiler/conflicts';
import { type ConfigEntry, type ConfigFile, readConfig, writeConfig } from '../customization/config-mic';
import { keyOf, Layers } from '../customization/layers';
import { formatBinding, formatValue, parseValue, SettingError, typeOf } from '../customization/notation';
import { type Options, type OptionSpec, optionSpecs, type OptionValue, parseOption } from '../customization/options';
import {
  parseCommandKeys,
  resolveSettings,
  type Setting,
  SETTING_KINDS,
  type SettingKind,
  type SettingName,
} from '../customization/settings';
import type { Store } from '../customization/store';
import { GLOBAL_ID } from '../definition/definition';
import type { Overlays } from '../overlays/typing-context';
import type { Loader } from './loader';
import type { Method } from './method';
import { Refresher } from './refresher';
import { RuleBook } from './rule-book';
import { optionView, type SettingView, settingView } from './setting-view';
import { WordBook } from './word-book';

const MAX_REMEMBERED_WARNINGS = 1000;

/** Checks a value, and gives it in the form in which it is stored. */
function normalize(setting: Setting, written: string): string {
  return setting.kind === 'variables'
    ? formatValue(parseValue(setting, written))
    : formatBinding(parseCommandKeys(setting.name, written));
}

/** The one model behind GSettings, D-Bus, the command line and the window. It emits `change` when any value may have. */
export class Customizer extends EventEmitter<{ change: [] }> {
  readonly rules: RuleBook;
  readonly words: WordBook;
  /** The methods that are prepared again on every change. */
  idsInUse: () => readonly string[] = () => [];
  private readonly refresher = new Refresher(
    (ids) => this.readAhead(ids),
    () => this.emit('change'),
  );
  private readonly layers: Layers;
  private readonly warned = new Set<string>();

  constructor(
    readonly loader: Loader,
    private readonly store: Store,
    private readonly onWarning: (message: string) => void,
    readonly configPath?: string,
  ) {
    super();
    this.setMaxListeners(0);
    this.layers = new Layers(store, (message) => this.warnOnce(message));
    const onEdit = (id: string): Promise<void> => this.refresh([id]);
    this.rules = new RuleBook(store, onEdit, (message) => this.warnOnce(message));
    this.words = new WordBook(store, onEdit, (message) => this.warnOnce(message));
    loader.layers = this.layers.all;
    loader.usesAsciiDigits = (id) => this.options(id)['ascii-digits'];
    loader.overlaysOf = (id) => this.overlaysOf(id);
    this.readConfigFile();
  }

  /** Resolves once every change that is known of has been emitted. */
  get refreshed(): Promise<void> {
    return this.refresher.idle;
  }

  /** Emits `change` for these methods' stored settings: at once, unless long lists must first be read in slices. */
  refresh(ids: readonly string[]): Promise<void> {
    return this.refresher.run(ids);
  }

  /** Makes it quick to ask for a method's own rules and words. */
  *readLists(id: string): Steps<void> {
    yield* this.rules.read(id);
    yield* this.words.read(id);
  }

  readConfigFile(): void {
    let file: ConfigFile = { entries: [], diagnostics: [] };
    try {
      if (this.configPath && stampOf(this.configPath)) file = readConfig(readSource(this.configPath));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warnOnce(error.message);
    }
    for (const problem of file.diagnostics) this.warnOnce(describeDiagnostic(problem));
    this.layers.useFile(file.entries);
  }

  options(id: string): Options {
    return Object.fromEntries(optionSpecs(id).map((spec) => [spec.name, this.option(id, spec)])) as unknown as Options;
  }

  option(id: string, spec: OptionSpec): OptionValue {
    try {
      return parseOption(spec, String(this.store.option(id, spec)));
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      this.warnOnce(`ignoring a GSettings entry of ${id}: ${error.message}`);
      return spec.default;
    }
  }

  /** Says which stored names the method does not declare. They are kept, since a later version of it may. */
  warnOfUnknownNames(method: Method): void {
    const settings = method.settingsOf();
    for (const kind of SETTING_KINDS) {
      for (const name of this.store.entries(method.id, kind).keys()) {
        if (!settings[kind].some((setting) => setting.name === name))
          this.warnOnce(`ignoring a GSettings entry of ${method.id}: its ${kind} do not include ${name}`);
      }
    }
  }

  views(method: Method): SettingView[] {
    const { variables, commands } = method.settingsOf();
    return [
      ...[...variables, ...commands].map((setting) => settingView(setting, this.loader.translate)),
      ...optionSpecs(method.id).map((spec) =>
        optionView(spec, this.option(method.id, spec), this.store.hasOption(method.id, spec)),
      ),
    ];
  }

  /** `name` may be `commands/NAME` or `variables/NAME`, for a method that uses one name for both. */
  view(method: Method, name: string): SettingView {
    const views = this.views(method);
    const found =
      views.find((view) => view.name === name) ?? views.find((view) => `${view.kind}/${view.name}` === name);
    if (found) return found;
    const names = views.map((view) => view.name);
    const guess = didYouMean(name, names);
    throw new SettingError(
      `${method.id} has no setting ${name}${guess ? ` (${guess})` : ''}. It has: ${names.join(', ')}`,
    );
  }

  /** Throws what `set` would, and changes nothing. */
  validate(method: Method, { kind, name }: SettingView, written: string): OptionValue {
    return kind === 'options'
      ? parseOption(this.optionSpec(method, name), written)
      : normalize(this.setting(method, kind, name), written);
  }

  /** Saves a value, or with undefined resets it. */
  async set(method: Method, view: SettingView, written: string | undefined): Promise<void> {
    const { kind, name } = view;
    const value = written === undefined ? undefined : this.validate(method, view, written);
    if (kind !== 'options')
      return this.write([{ method: method.id, kind, name, written: value as string | undefined }]);
    await this.store.transaction(() => this.store.setOption(method.id, this.optionSpec(method, name), value));
    this.emit('change');
  }

  /** Sets a value for this run only, or with undefined stops doing so. */
  configure(method: Method, kind: SettingKind, name: string, written: string | undefined): void {
    const setting = { method: method.id, kind, name };
    if (written === undefined) this.layers.configured.delete(keyOf(setting));
    else
      this.layers.configured.set(keyOf(setting), {
        ...setting,
        written: normalize(this.setting(method, kind, name), written),
      });
    this.emit('change');
  }

  save(): Promise<void> {
    return this.write([...this.layers.configured.values()]);
  }

  /** What would keep the command from running, were it bound to `written`. */
  conflicts(method: Method, name: string, written: string): string[] {
    const proposal = { method: method.id, kind: 'commands', name } as const;
    const layers = [
      {
        status: 'configured',
        get: (setting: SettingName) => (keyOf(setting) === keyOf(proposal) ? written : undefined),
      } as const,
      ...this.layers.all,
    ];
    return conflictsOf(name, method.linked, (definition) =>
      definition === method.definition
        ? resolveSettings(method.id, definition, method.global, layers)
        : method.settingsOf(definition),
    );
  }

  /** The ids that may have values of their own. */
  *customizedIds(): Steps<string[]> {
    const inFile = new Set([
      ...this.layers.methodsInFile(),
      ...[...this.layers.configured.values()].map(({ method }) => method),
    ]);
    const ids = [
      GLOBAL_ID,
      ...this.loader.catalog
        .entries()
        .map(({ id }) => id)
        .filter((id) => id !== GLOBAL_ID),
    ];
    const isStored = (id: string): boolean =>
      SETTING_KINDS.some((kind) => this.store.entries(id, kind).size > 0) ||
      optionSpecs(id).some((spec) => this.store.hasOption(id, spec));
    const customized: string[] = [];
    for (const id of ids) {
      if (inFile.has(id) || isStored(id)) customized.push(id);
      yield;
    }
    return customized;
  }

  /** The saved variables and commands, as config.mic. */
  *export(): Steps<string> {
    const saved = this.layers.all.filter(({ status }) => status === 'customized');
    const global = yield* this.loader.readGlobal();
    const methods = new Map<string, Setting[]>();
    for (const id of yield* this.customizedIds()) {
      const definition = this.loader.modules.withVariables(yield* this.loader.read(id));
      const { variables, commands } = resolveSettings(id, definition, global, saved);
      const customized = [...variables, ...commands].filter(({ status }) => status === 'customized');
      if (customized.length > 0) methods.set(id, customized);
    }
    return writeConfig(methods);
  }

  /** Checks all of a config.mic, and throws one error that lists every problem. */
  checkImport(source: Source): ConfigEntry[] {
    const { entries, diagnostics } = readConfig(source);
    const problems = diagnostics.map(describeDiagnostic);
    const checked = entries.flatMap((entry) => {
      try {
        const setting = this.setting(finish(this.loader.loadDeclarations(entry.method)), entry.kind, entry.name);
        if (setting.kind === 'variables' && entry.type !== setting.type)
          throw new SettingError(`${entry.name} must be of type ${typeOf(setting)}`);
        return { ...entry, written: normalize(setting, entry.written) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(`${describePlace(entry.place)}: ${error.message}`);
        return [];
      }
    });
    if (problems.length > 0) throw new SettingError(`nothing was imported:\n${problems.slice(0, 20).join('\n')}`);
    return checked;
  }

  async import(source: Source): Promise<void> {
    await this.write(this.checkImport(source));
  }

  private *overlaysOf(id: string): Steps<Overlays> {
    return {
      ownRules: yield* this.rules.rootFor(id),
      ownWords: yield* this.words.usableFor(id),
      showsFinalText: this.options(id)['show-final-text'],
    };
  }

  private *readAhead(ids: readonly string[]): Steps<unknown> {
    for (const id of ids) yield* this.readLists(id);
    const built = [];
    for (const id of this.idsInUse()) built.push(yield* this.rules.rootFor(id), yield* this.words.usableFor(id));
    return built;
  }

  private async write(changes: readonly (SettingName & { readonly written: string | undefined })[]): Promise<void> {
    await this.store.transaction(() => changes.forEach((change) => this.layers.write(change, change.written)));
    for (const change of changes) this.layers.configured.delete(keyOf(change));
    this.emit('change');
  }

  private setting(method: Method, kind: SettingKind, name: string): Setting {
    const settings: readonly Setting[] = method.settingsOf()[kind];
    const found = settings.find((setting) => setting.name === name);
    if (found) return found;
    throw new SettingError(
      `the ${kind} of ${method.id} do not include ${name}. They are: ${settings.map((setting) => setting.name).join(', ') || 'none'}`,
    );
  }

  private optionSpec(method: Method, name: string): OptionSpec {
    return optionSpecs(method.id).find((spec) => spec.name === name)!;
  }

  private warnOnce(message: string): void {
    if (this.warned.has(message)) return;
    if (this.warned.size >= MAX_REMEMBERED_WARNINGS) this.warned.clear();
    this.warned.add(message);
    this.onWarning(message);
  }
}
