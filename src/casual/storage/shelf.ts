import { InputError } from '../../base/diagnostic';
import { stampOf } from '../../base/files';
import type { Steps } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import type { ModuleHost } from '../../m17n/modules/built-in';
import { findDictionaries, findWordList } from '../dictionary/find';
import { English } from '../model/english';
import type { Model, WordList } from '../model/model';
import { type Language, languageOf } from '../script/languages';
import type * as BuildApart from './build-apart';
import type * as MakeModel from './make-model';
import { discard, readModel, SHIPPED, type Unpacked, unpackModel } from './model-file';
import { cachedModelPath, englishPath, shippedModelPath } from './paths';

type Shipped = Unpacked & Model;

/** A build that finds no Tesseract makes models of the common words alone. */
export const hasList = ({ listed }: WordList): boolean => listed.sounds.length > 1;

export function* readShipped(code: string): Steps<Shipped> {
  const path = shippedModelPath(code);
  const model = yield* readModel(path, SHIPPED);
  if (!model) throw new InputError(`${path} is missing or damaged; install ibus-mim again`);
  return model as Shipped;
}

export function orderFor(language: Language, shipped: WordList, env: Environment): MakeModel.Order {
  const needsList = !hasList(shipped);
  const list = needsList ? findWordList(language, env) : undefined;
  const dictionaries = [...(list ? [list] : []), ...findDictionaries(language.code, env)];
  const origin = JSON.stringify([needsList, dictionaries.flatMap(({ files }) => files.map(stampOf))]);
  return { code: language.code, dictionaries, needsList, origin };
}

/** A language's model while it is in memory: what was shipped, and what this system's dictionaries add to that. */
export class Shelf {
  model: Model;
  private added: Unpacked | undefined;
  /** Of what it has added, or is waiting for, or has failed to get. */
  private origin: string | undefined;

  private constructor(
    private readonly language: Language,
    private readonly host: ModuleHost,
    private readonly shipped: Shipped,
    private readonly kin: Shipped | undefined,
    readonly english: English,
  ) {
    this.model = this.assemble();
  }

  static *load(language: Language, host: ModuleHost): Steps<Shelf> {
    const related = languageOf(language.kin ?? '');
    const [shipped, kin] = [yield* readShipped(language.code), related && (yield* readShipped(related.code))];
    return new Shelf(language, host, shipped, kin, new English(englishPath()));
  }

  /** Looks for changed dictionaries, and begins to take them in. */
  *refresh(): Steps<void> {
    const { host, language } = this;
    const order = orderFor(language, this.shipped, host.env);
    if (order.origin === this.origin) return;
    this.origin = order.origin;
    if (order.dictionaries.length === 0) return this.add(undefined);
    const cached = yield* readModel(cachedModelPath(order.code, host.env), order.origin);
    if (cached) return this.add(cached);
    if (host.mayWait) {
      const made = (require('./make-model') as typeof MakeModel).makeModel(order, host);
      return this.add(made && (yield* unpackModel(new Uint8Array(made.bytes).buffer, order.origin)));
    }
    void (require('./build-apart') as typeof BuildApart).buildApart(order, host).then((built) => {
      if (built && this.origin === order.origin) this.add(built);
      else if (built) discard(built);
    });
  }

  /** Gives its memory back, for good. */
  clear(): void {
    this.origin = undefined;
    for (const part of [this.shipped, this.kin, this.added]) if (part) discard(part);
    this.english.close();
  }

  private add(added: Unpacked | undefined): void {
    if (this.added) discard(this.added);
    this.added = added;
    this.model = this.assemble();
  }

  private assemble(): Model {
    const { usage, listed, runs } = this.shipped;
    const { added, kin } = this;
    return { usage, listed: added?.listed ?? listed, runs: added?.runs ?? runs, installed: added?.installed, kin };
  }
}
