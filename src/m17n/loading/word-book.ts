import { ENTRIES_PER_STEP, finish, type Steps } from '../../base/steps';
import { SettingError } from '../customization/notation';
import { NO_ENTRIES, readEntries, type Store } from '../customization/store';
import { canonicalSpelling, parseSpelling, parseWord, type Words } from '../customization/word-notation';
import { GLOBAL_ID } from '../definition/definition';
import { BUILT_IN } from '../modules/built-in';
import type { Method } from './method';

export function takesOwnWords({ definition }: Method): boolean {
  return definition.modules.some(({ name }) => BUILT_IN.get(name)?.offersOwnWords);
}

export function requireOwnWords(method: Method): void {
  if (takesOwnWords(method)) return;
  throw new SettingError(
    `${method.id} is not a casual method, such as hi:casual, so it has no own words. "ibus-mim rule add" works in any method`,
  );
}

/** The spellings are canonical, which those that gsettings stored need not be. */
function without(words: Words, spellings: { has(spelling: string): boolean }): Map<string, string> {
  return new Map([...words].filter(([other]) => !spellings.has(canonicalSpelling(other))));
}

/** The user's own words, for each casual method. */
export class WordBook {
  private readonly usable = new WeakMap<Words, Words>();

  constructor(
    private readonly store: Store,
    private readonly onChange: (id: string) => Promise<void>,
    private readonly warn: (message: string) => void,
  ) {}

  /** As they are stored. */
  of(id: string): Words {
    return finish(this.read(id));
  }

  *read(id: string): Steps<Words> {
    return id === GLOBAL_ID ? NO_ENTRIES : yield* readEntries(this.store, id, 'words');
  }

  /** Replaces a word with the same spelling. */
  set(id: string, written: string, text: string): Promise<void> {
    return this.setAll(id, new Map([[written, text]]));
  }

  /** Saves all, or none if one is wrong. */
  async setAll(id: string, words: Words): Promise<void> {
    const added = new Map([...words].map(([written, text]) => [parseWord(written, text), text]));
    await this.edit(id, (stored) => new Map([...without(stored, added), ...added]));
  }

  /** Also takes an entry that is no valid word. */
  remove(id: string, written: string): Promise<void> {
    return this.edit(id, (stored) => {
      const rest = without(stored, new Set([canonicalSpelling(written)]));
      if (rest.size < stored.size) return rest;
      throw new SettingError(`${id} has no own word for ${parseSpelling(written)}`);
    });
  }

  /** The valid ones, by their canonical spellings. gsettings cannot refuse an entry, so bad ones get one warning. */
  *usableFor(id: string): Steps<Words | undefined> {
    const stored = yield* this.read(id);
    if (stored.size === 0) return undefined;
    const known = this.usable.get(stored);
    if (known) return known;
    const words = new Map<string, string>();
    let firstProblem: string | undefined;
    let [seen, refused] = [0, 0];
    for (const [written, text] of stored) {
      if (++seen % ENTRIES_PER_STEP === 0) yield;
      try {
        words.set(parseWord(written, text), text);
      } catch (error) {
        if (!(error instanceof SettingError)) throw error;
        firstProblem ??= error.message;
        refused++;
      }
    }
    if (firstProblem) this.warn(`ignoring ${refused} of the own words of ${id}: ${firstProblem}`);
    this.usable.set(stored, words);
    return words;
  }

  private async edit(id: string, change: (words: Words) => Words): Promise<void> {
    await this.store.transaction(() => this.store.setEntries(id, 'words', change(this.of(id))));
    await this.onChange(id);
  }
}
