import { allowOptimizer } from '../base/optimizer';
import { cacheHome } from '../base/xdg';
import type { ModuleHost } from '../m17n/modules/built-in';
import { Reader } from './reader';
import type { Language } from './script/languages';

/** People switch to another layout for a word or two, and back. */
const LINGER_MS = 30_000;
/** So that a dictionary is used soon after it is installed. */
const REFRESH_MS = 5000;

const all = new Map<string, SharedReader>();

/** The one reader of a language in this process. It is loaded only while contexts use it, and a little longer. */
export class SharedReader {
  readonly reader: Reader;
  private users = 0;
  private lingering: NodeJS.Timeout | undefined;
  private refreshedAt = 0;

  private constructor(
    language: Language,
    private readonly host: ModuleHost,
  ) {
    this.reader = new Reader(language, host);
  }

  static of(language: Language, host: ModuleHost): SharedReader {
    const key = `${language.code} ${host.mayWait} ${cacheHome(host.env)}`;
    return all.get(key) ?? all.set(key, new SharedReader(language, host)).get(key)!;
  }

  acquire(): void {
    this.users++;
    if (!this.host.mayWait) allowOptimizer();
    clearTimeout(this.lingering);
    for (const other of all.values()) if (other.users === 0) other.reader.unload();
    // Whoever may wait does so at the first letter, which may never come.
    if (!this.host.mayWait) this.refresh();
  }

  release(): void {
    if (--this.users > 0) return;
    // IBus makes the next engine before it destroys the last.
    if ([...all.values()].some(({ users }) => users > 0)) this.reader.unload();
    else this.lingering = setTimeout(() => this.reader.unload(), LINGER_MS).unref();
  }

  /** Looks for changed dictionaries now and then, after the key is answered. */
  beginWord(): void {
    if (this.host.mayWait || performance.now() - this.refreshedAt < REFRESH_MS) return;
    this.refreshedAt = performance.now();
    setImmediate(() => this.users > 0 && this.refresh());
  }

  private refresh(): void {
    this.refreshedAt = performance.now();
    this.reader.refresh();
  }
}
