import { readFileSync } from 'node:fs';
import { dataPath } from '../base/package-info';
import { Job } from '../base/slices';
import { finish, type Steps } from '../base/steps';
import type { ModuleHost } from '../m17n/modules/built-in';
import { findDictionaries } from './dictionary/find';
import type { WordModel } from './dictionary/word-model';
import { type LetterTable, parseLetterTable } from './reading/letter-table';
import { Search } from './reading/search';
import type { Language } from './script/languages';
import { wordOf } from './script/sounds';
import type * as BuildApart from './storage/build-apart';
import type * as MakeModel from './storage/make-model';
import { discard, modelPath, originOf, readModel } from './storage/model-file';

/** Reads Latin letters as words of one language, with its dictionaries as soon as it has their model. */
export class Reader {
  private table: LetterTable | undefined;
  private model: WordModel | undefined;
  private search: Search | undefined;
  /** Of the model that it has, or is waiting for, or has failed to get. */
  private origin: string | undefined;
  private loading: Job<void> | undefined;
  /** The origin that another process is building a model of. It goes on through an `unload`. */
  private building: string | undefined;

  constructor(
    private readonly language: Language,
    private readonly host: ModuleHost,
  ) {}

  /** Looks for changed dictionaries, and begins to load whatever it lacks. */
  refresh(): void {
    if (this.host.mayWait) return finish(this.load());
    if (this.loading) return;
    const job = (this.loading = new Job(this.load()));
    // Only the table can fail to load, and the first key reports that.
    void job.result.catch(() => undefined).then(() => this.loading === job && (this.loading = undefined));
  }

  /** For letters from a to z, best first. */
  readings(letters: string, count: number): string[] {
    if (this.origin === undefined) this.refresh();
    // A cached model is a few milliseconds away, and the first word deserves it too.
    this.loading?.hurry(Infinity);
    this.search ??= new Search((this.table ??= finish(this.readTable())), this.model);
    const words = new Set<string>();
    for (const { prefix } of this.search.paths(letters))
      if (words.size < count) words.add(wordOf(prefix.sounds, this.language));
    return [...words];
  }

  /** Gives its memory back. If it is used again, it loads again. */
  unload(): void {
    this.loading?.hurry(Infinity);
    this.use(undefined);
    this.table = this.origin = this.loading = undefined;
  }

  private readTable(): Steps<LetterTable> {
    const path = dataPath('casual', `${this.language.code}.txt`);
    return parseLetterTable(readFileSync(path, 'utf8'), this.language, path);
  }

  private *load(): Steps<void> {
    const { language, host } = this;
    this.table ??= yield* this.readTable();
    const dictionaries = findDictionaries(language.code, host.env);
    const origin = originOf(dictionaries);
    if (origin === this.origin) return;
    this.origin = origin;
    if (dictionaries.length === 0) {
      host.warn(`no ${language.code} dictionary is installed, so readings are poorer: ${installCommand(language)}`);
      return this.use(undefined);
    }
    const cached = yield* readModel(modelPath(language.code, host.env), origin);
    if (cached) return this.use(cached);
    const order = { language, dictionaries, origin };
    if (host.mayWait)
      return this.use((require('./storage/make-model') as typeof MakeModel).makeModel(order, host)?.model);
    this.buildApart(order);
  }

  private buildApart(order: MakeModel.Order): void {
    if (this.building === order.origin) return;
    this.building = order.origin;
    void (require('./storage/build-apart') as typeof BuildApart).buildApart(order, this.host).then((model) => {
      if (this.building === order.origin) this.building = undefined;
      if (!model) return;
      if (this.origin === order.origin) this.use(model);
      else discard(model.notes.buffer);
    });
  }

  private use(model: WordModel | undefined): void {
    if (this.model) discard(this.model.notes.buffer);
    this.model = model;
    this.search = undefined;
  }
}

export const installCommand = ({ packages }: Language): string => `sudo apt install ${packages.join(' ')}`;
