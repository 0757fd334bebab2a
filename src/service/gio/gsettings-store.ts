import { InputError, messageOf } from '../../base/diagnostic';
import { builtPath } from '../../base/package-info';
import type { OptionSpec, OptionValue } from '../../m17n/customization/options';
import { type Dictionary, NO_ENTRIES, type Store } from '../../m17n/customization/store';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import { GLOBAL_SCHEMA, METHOD_SCHEMA, SETTINGS_PATH } from '../names';
import { gio, glib, type Schema, type Settings, type Variant } from './bindings';

/** GIO aborts the process on a missing schema or key, so an installed schema is used only if it has all of these. */
const KEYS: Readonly<Record<string, readonly string[]>> = {
  [GLOBAL_SCHEMA]: ['variables', 'commands', 'rules', 'direct-mode-key', 'overridden-config-mic'],
  [METHOD_SCHEMA]: [
    ...['variables', 'commands', 'rules', 'preedit-foreground', 'preedit-background', 'preedit-underline'],
    ...['lookup-table-orientation', 'use-us-layout', 'ascii-digits', 'show-final-text'],
    ...['words', 'type-in-number-and-email-fields'],
  ],
};

export function installedSchema(id: string): Schema | undefined {
  const schema = gio().SettingsSchemaSource.getDefault()?.lookup(id, true);
  return schema && (KEYS[id] ?? []).every((key) => schema.hasKey(key)) ? schema : undefined;
}

export class MissingSchemaError extends InputError {}

function findSchema(id: string): Schema {
  const installed = installedSchema(id);
  try {
    return (
      installed ?? gio().SettingsSchemaSource.newFromDirectory(builtPath('schemas'), null, false).lookup(id, false)!
    );
  } catch (error) {
    throw new MissingSchemaError(
      `the GSettings schema is missing (${messageOf(error)}). Install libglib2.0-bin, then run: ibus-mim install`,
    );
  }
}

const escape = (part: string): string => part.replace(/[/%]/g, encodeURIComponent);

export function settingsPath(method: string, base: string = SETTINGS_PATH): string {
  if (method === GLOBAL_ID) return base;
  const colon = method.indexOf(':');
  // A file that is only there to be included has no language.
  return `${base}${colon > 0 ? escape(method.slice(0, colon)) : 'nil'}/${escape(method.slice(colon + 1)) || 'nil'}/`;
}

/** The method whose settings a dconf path lies in. */
export function methodAt(path: string): string | undefined {
  const [language, name, key] = path.startsWith(SETTINGS_PATH) ? path.slice(SETTINGS_PATH.length).split('/') : [];
  return key === undefined ? undefined : `${language}:${name}`.replace(/%2F|%25/g, decodeURIComponent);
}

export function childrenOf(variant: Variant): Variant[] {
  return Array.from({ length: Number(variant.nChildren()) }, (_, index) => variant.getChildValue(index));
}

function scalarVariant(value: OptionValue): Variant {
  const { Variant } = glib();
  return typeof value === 'string'
    ? Variant.newString(value)
    : typeof value === 'number'
      ? Variant.newInt32(value)
      : Variant.newBoolean(value);
}

export function usesDconf(): boolean {
  return gio().SettingsBackend.getDefault().constructor.name === 'DConfSettingsBackend';
}

interface Bytes {
  equal(other: Bytes): boolean;
}

const bytesOf = (variant: Variant): Bytes => (variant as Variant & { getDataAsBytes(): Bytes }).getDataAsBytes();

const isWritable = (settings: Settings, key: string): boolean =>
  (settings as Settings & { isWritable(key: string): boolean }).isWritable(key);

/** Keeps other writers out while `work` runs. */
export type Lock = (work: () => void) => Promise<void>;

export class GSettingsStore implements Store {
  /** Called from GLib's main context, for methods that have been read. */
  onChange: (method: string) => void = () => undefined;
  private readonly schemas = { global: findSchema(GLOBAL_SCHEMA), method: findSchema(METHOD_SCHEMA) };
  private readonly opened = new Map<string, Settings>();
  /** Each entry costs five calls into GLib, and there may be thousands of rules. */
  private readonly read = new Map<string, { bytes: Bytes; entries: ReadonlyMap<string, string> }>();
  /** What the open transaction wrote, and what stood there before. */
  private writes: { settings: Settings; key: string; before: Variant | null; after: string | undefined }[] = [];

  constructor(
    private readonly lock: Lock,
    private readonly base: string = SETTINGS_PATH,
  ) {}

  entries(method: string, dictionary: Dictionary): ReadonlyMap<string, string> {
    const value = this.settings(method).getValue(dictionary);
    if (Number(value.nChildren()) === 0) return NO_ENTRIES;
    const bytes = bytesOf(value);
    const last = this.read.get(`${method}/${dictionary}`);
    if (last?.bytes.equal(bytes)) return last.entries;
    const entries = new Map(
      childrenOf(value).map((pair) => [pair.getChildValue(0).getString()[0], pair.getChildValue(1).getString()[0]]),
    );
    this.read.set(`${method}/${dictionary}`, { bytes, entries });
    return entries;
  }

  setEntries(method: string, dictionary: Dictionary, entries: ReadonlyMap<string, string>): void {
    const { Variant, VariantType } = glib();
    const pairs = [...entries].map(([name, value]) =>
      Variant.newDictEntry(Variant.newString(name), Variant.newString(value)),
    );
    const value = pairs.length > 0 ? Variant.newArray(VariantType.new('{ss}'), pairs) : undefined;
    this.write(method, dictionary, value);
    if (value) this.read.set(`${method}/${dictionary}`, { bytes: bytesOf(value), entries });
  }

  option(method: string, { name, type }: OptionSpec): OptionValue {
    const settings = this.settings(method);
    return type === 'integer'
      ? settings.getInt(name)
      : type === 'boolean'
        ? settings.getBoolean(name)
        : settings.getString(name);
  }

  hasOption(method: string, { name }: OptionSpec): boolean {
    return this.settings(method).getUserValue(name) !== null;
  }

  setOption(method: string, { name }: OptionSpec, value: OptionValue | undefined): void {
    this.write(method, name, value === undefined ? undefined : scalarVariant(value));
  }

  transaction(work: () => void): Promise<void> {
    return this.lock(() => {
      try {
        work();
        gio().Settings.sync();
        // dconf reports a failed write only as a warning, and then shows the old value again.
        const lost = this.writes.findLast(({ settings, key }, index) => {
          const isLast =
            this.writes.findLastIndex((other) => other.settings === settings && other.key === key) === index;
          return isLast && settings.getUserValue(key)?.print(false) !== this.writes[index]!.after;
        });
        if (lost) throw new InputError(`GSettings did not store ${lost.key}. It needs a session bus and dconf-service`);
      } catch (error) {
        for (const { settings, key, before } of this.writes.reverse())
          void (before ? settings.setValue(key, before) : settings.reset(key));
        gio().Settings.sync();
        throw error;
      } finally {
        this.writes = [];
      }
    });
  }

  private write(method: string, key: string, value: Variant | undefined): void {
    const settings = this.settings(method);
    const before = settings.getUserValue(key);
    // With no database to write to, dconf crashes on a reset, and so on a rollback.
    if (!isWritable(settings, key)) {
      if (!value && !before) return;
      throw new InputError(
        `the GSettings key ${key} is not writable: it is locked, or the dconf profile has no user database`,
      );
    }
    this.writes.push({ settings, key, before, after: value?.print(false) });
    if (value) settings.setValue(key, value);
    else settings.reset(key);
  }

  private settings(method: string): Settings {
    let settings = this.opened.get(method);
    if (!settings) {
      settings = gio().Settings.newFull(
        method === GLOBAL_ID ? this.schemas.global : this.schemas.method,
        null,
        settingsPath(method, this.base),
      );
      settings.on('changed', () => this.onChange(method));
      this.opened.set(method, settings);
    }
    return settings;
  }
}
