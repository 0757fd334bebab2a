import { ENTRIES_PER_STEP, finish, type Steps } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import type { OptionSpec, OptionValue } from '../../m17n/customization/options';
import type { Dictionary, Store } from '../../m17n/customization/store';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import { settingsPath } from '../gio/gsettings-store';
import { GLOBAL_SCHEMA, METHOD_SCHEMA } from '../names';
import { Databases } from './databases';
import { itemsOf, type Typed, valueOf } from './gvariant';
import type { GvdbTable } from './gvdb';
import { compiledSchemas, defaultOf } from './schema-defaults';

const DICTIONARY = 'a{ss}';
const NO_ENTRIES: ReadonlyMap<string, string> = new Map();

const typeOf = ({ default: value }: OptionSpec): string =>
  typeof value === 'number' ? 'i' : typeof value === 'boolean' ? 'b' : 's';

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A damaged dictionary counts as empty. */
function* gather(pairs: () => Iterable<unknown>): Steps<ReadonlyMap<string, string>> {
  const entries = new Map<string, string>();
  let count = 0;
  try {
    for (const [name, value] of pairs() as Iterable<[string, string]>) {
      entries.set(name, value);
      if (++count % ENTRIES_PER_STEP === 0) yield;
    }
  } catch (error) {
    if (error instanceof RangeError) return NO_ENTRIES;
    throw error;
  }
  return entries;
}

/**
 * Reads what GSettings would, from dconf's files. Loading GIO would take a quarter of the daemon's start-up time and memory,
 * and make typing depend on a native binding. So GSettings itself is opened only to write.
 */
export class DconfStore implements Store {
  readonly databases: Databases;
  private readonly globalSchema: GvdbTable | undefined;
  private readonly methodSchema: GvdbTable | undefined;
  private readonly dictionaries = new Map<string, { bytes: Buffer; entries: ReadonlyMap<string, string> }>();
  private writer: Store | undefined;
  /** The writer, while a transaction's work runs: that must see its own writes. */
  private open: Store | undefined;

  constructor(
    private readonly env: Environment,
    private readonly openWriter: () => Store,
  ) {
    this.databases = new Databases(env);
    [this.globalSchema, this.methodSchema] = compiledSchemas([GLOBAL_SCHEMA, METHOD_SCHEMA], env);
  }

  get hasSchema(): boolean {
    return this.globalSchema !== undefined;
  }

  get hasWritten(): boolean {
    return this.writer !== undefined;
  }

  entries(method: string, dictionary: Dictionary): ReadonlyMap<string, string> {
    return finish(this.readInSteps(method, dictionary));
  }

  *readInSteps(method: string, dictionary: Dictionary): Steps<ReadonlyMap<string, string>> {
    if (this.open) return this.open.entries(method, dictionary);
    const path = settingsPath(method) + dictionary;
    const saved = this.saved(path, DICTIONARY);
    const source = saved ?? this.schemaKey(method, dictionary, DICTIONARY);
    if (!source) return NO_ENTRIES;
    const known = (): ReadonlyMap<string, string> | undefined => {
      const last = this.dictionaries.get(path);
      return last?.bytes.equals(source.bytes) ? last.entries : undefined;
    };
    let entries = known();
    if (entries) return entries;
    entries = yield* gather(() => (saved ? itemsOf(saved) : (defaultOf(source, this.env) as unknown[])));
    if (entries.size === 0) {
      this.dictionaries.delete(path);
      return NO_ENTRIES;
    }
    // Someone else may have read the same during a pause.
    entries = known() ?? entries;
    // A copy, or each dictionary would keep another version of the whole file in memory.
    this.dictionaries.set(path, { bytes: Buffer.from(source.bytes), entries });
    return entries;
  }

  option(method: string, spec: OptionSpec): OptionValue {
    if (this.open) return this.open.option(method, spec);
    const saved = this.saved(settingsPath(method) + spec.name, typeOf(spec));
    const key = this.schemaKey(method, spec.name, typeOf(spec));
    return (unlessDamaged(() => (saved ? valueOf(saved) : key && defaultOf(key, this.env))) ??
      spec.default) as OptionValue;
  }

  hasOption(method: string, spec: OptionSpec): boolean {
    if (this.open) return this.open.hasOption(method, spec);
    return this.databases.userValue(settingsPath(method) + spec.name)?.type === typeOf(spec);
  }

  setEntries(method: string, dictionary: Dictionary, entries: ReadonlyMap<string, string>): void {
    this.open!.setEntries(method, dictionary, entries);
  }

  setOption(method: string, spec: OptionSpec, value: OptionValue | undefined): void {
    this.open!.setOption(method, spec, value);
  }

  async transaction(work: () => void): Promise<void> {
    const writer = (this.writer ??= this.openWriter());
    await writer.transaction(() => {
      this.open = writer;
      try {
        work();
      } finally {
        this.open = undefined;
      }
    });
  }

  /** A value of another type counts as none. */
  private saved(path: string, type: string): Typed | undefined {
    const value = this.databases.value(path);
    return value?.type === type ? value : undefined;
  }

  /** A compiled key is a tuple that starts with its default. */
  private schemaKey(method: string, name: string, type: string): Typed | undefined {
    const key = (method === GLOBAL_ID ? this.globalSchema : this.methodSchema)?.value(name);
    return key?.type.startsWith(`(${type}`) ? key : undefined;
  }
}
