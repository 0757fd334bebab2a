import type { Steps } from '../../base/steps';
import type { OptionSpec, OptionValue } from './options';
import type { SettingKind } from './settings';

/** `global` has no words, and it alone has the last. */
export type Dictionary = SettingKind | 'rules' | 'words' | 'overridden-config-mic';

/** Where customized values are kept. */
export interface Store {
  /** The same map for as long as the dictionary does not change. */
  entries(method: string, dictionary: Dictionary): ReadonlyMap<string, string>;
  /** The same, with pauses if there is much to read. */
  readInSteps?(method: string, dictionary: Dictionary): Steps<ReadonlyMap<string, string>>;
  setEntries(method: string, dictionary: Dictionary, entries: ReadonlyMap<string, string>): void;
  /** The default if none is stored. */
  option(method: string, spec: OptionSpec): OptionValue;
  hasOption(method: string, spec: OptionSpec): boolean;
  /** Undefined resets it. */
  setOption(method: string, spec: OptionSpec, value: OptionValue | undefined): void;
  /** Runs `work` while no other process of ours writes, and waits until its writes are stored. */
  transaction(work: () => void): Promise<void>;
}

export const NO_ENTRIES: ReadonlyMap<string, string> = new Map();

export function* readEntries(store: Store, method: string, dictionary: Dictionary): Steps<ReadonlyMap<string, string>> {
  return store.readInSteps ? yield* store.readInSteps(method, dictionary) : store.entries(method, dictionary);
}

/** For the library, and for commands that run without node-gtk. */
export class MemoryStore implements Store {
  private readonly dictionaries = new Map<string, ReadonlyMap<string, string>>();
  private readonly options = new Map<string, OptionValue | undefined>();

  entries(method: string, dictionary: Dictionary): ReadonlyMap<string, string> {
    return this.dictionaries.get(`${method}/${dictionary}`) ?? NO_ENTRIES;
  }

  setEntries(method: string, dictionary: Dictionary, entries: ReadonlyMap<string, string>): void {
    this.dictionaries.set(`${method}/${dictionary}`, entries);
  }

  option(method: string, spec: OptionSpec): OptionValue {
    return this.options.get(`${method}/${spec.name}`) ?? spec.default;
  }

  hasOption(method: string, spec: OptionSpec): boolean {
    return this.options.get(`${method}/${spec.name}`) !== undefined;
  }

  setOption(method: string, spec: OptionSpec, value: OptionValue | undefined): void {
    this.options.set(`${method}/${spec.name}`, value);
  }

  async transaction(work: () => void): Promise<void> {
    work();
  }
}

/** Stands in for a store that cannot be opened: typing goes on with the defaults, and a save says what is wrong. */
export class BrokenStore extends MemoryStore {
  constructor(private readonly error: Error) {
    super();
  }

  override transaction(): Promise<void> {
    return Promise.reject(this.error);
  }
}
