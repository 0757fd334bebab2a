import { readFileSync } from 'node:fs';
import { Job } from '../base/slices';
import { finish, type Steps } from '../base/steps';
import type { ModuleHost } from '../m17n/modules/built-in';
import { completionsOf } from './reading/completions';
import { Expectation, type Habit } from './reading/expectation';
import { Guesser } from './reading/guesser';
import { type LetterTable, parseLetterTable } from './reading/letter-table';
import { type Occasion, occasionAfter } from './reading/occasion';
import { type Hints, NO_HINTS } from './reading/search';
import { slipsOf } from './reading/slips';
import type { Language } from './script/languages';
import { soundsOf, type SoundString, wordOf } from './script/sounds';
import { letterTablePath } from './storage/paths';
import { Shelf } from './storage/shelf';

export interface Question {
  /** From a to z. */
  readonly letters: string;
  readonly occasion: Occasion;
  readonly habit?: Habit;
  readonly hints?: Hints;
}

interface Offer {
  readonly text: string;
  readonly lag: number;
}

export interface Answer {
  /** Best first, each with how far its score is behind the best. */
  readonly readings: readonly Offer[];
  /** The same for known words that a slip would explain. */
  readonly slips: readonly Offer[];
  /** Longer words that may be meant. */
  completions(count: number): string[];
}

const MAX_READINGS = 10;
const MAX_SLIPS = 2;
const NO_WORDS: readonly SoundString[] = [];

interface Loaded {
  readonly table: LetterTable;
  readonly shelf: Shelf;
}

/** Reads Latin letters as words of one language. */
export class Reader {
  private loaded: Loaded | undefined;
  private loading: Job<void> | undefined;
  private guesser: Guesser | undefined;
  private initial = '';

  constructor(
    readonly language: Language,
    private readonly host: ModuleHost,
  ) {}

  /** Looks for changed dictionaries, and begins to load whatever it lacks. */
  refresh(): void {
    if (this.host.mayWait) return finish(this.load());
    if (this.loading) return;
    const job = (this.loading = new Job(this.load()));
    // The first key reports what failed to load.
    void job.result.catch(() => undefined).then(() => this.loading === job && (this.loading = undefined));
  }

  read({ letters, occasion, habit, hints = NO_HINTS }: Question): Answer {
    const { language } = this;
    const { table, shelf } = this.ready();
    const { model, english } = shelf;
    const familiar = habit?.words ?? NO_WORDS;
    const known = this.guesser?.knowledge;
    if (letters.length === 1 || letters[0] !== this.initial || known?.model !== model || known.familiar !== familiar)
      this.guesser = new Guesser({ table, model, familiar }, english);
    this.initial = letters[0]!;
    const expectation = new Expectation(model.usage, occasion, habit);
    const { readings } = this.guesser!.guess(letters, expectation, hints);
    const beginnings = this.guesser!.search.columns.at(-2)!;
    const offer = (sounds: readonly number[], score: number): Offer => ({
      text: wordOf(sounds, language),
      lag: readings[0]!.score - score,
    });
    const slips = hints.key === '' ? slipsOf(readings, expectation, MAX_SLIPS) : [];
    return {
      readings: readings.slice(0, MAX_READINGS).map(({ word, score }) => offer(word.sounds, score)),
      slips: slips.map(({ sounds, score }) => offer(sounds, score)),
      completions: (count) => completionsOf(beginnings, expectation, count).map((sounds) => wordOf(sounds, language)),
    };
  }

  /** What a text that was just written says about the next word. */
  after(occasion: Occasion, text: string, letters: string): Occasion {
    const sounds = soundsOf(text, this.language);
    return sounds
      ? occasionAfter(occasion, { letters, sounds }, this.ready().shelf.model.usage, this.language)
      : { ...occasion, before: '' };
  }

  /** Whether any of the model's lists has the word. */
  knows(text: string): boolean {
    const { usage, listed, installed } = this.ready().shelf.model;
    const sounds = soundsOf(text, this.language);
    return sounds !== undefined && [usage.tree, listed, installed].some((tree) => tree && tree.find(sounds) >= 0);
  }

  /** Gives its memory back. If it is used again, it loads again. */
  unload(): void {
    this.loading?.hurry(Infinity);
    this.loaded?.shelf.clear();
    this.loaded = this.loading = this.guesser = undefined;
  }

  private ready(): Loaded {
    // The model is a moment away, and the first word deserves it too.
    if (!this.loaded || this.guesser === undefined) this.loading?.hurry(Infinity);
    if (!this.loaded) finish(this.load());
    return this.loaded!;
  }

  private *load(): Steps<void> {
    const { language, host } = this;
    const path = letterTablePath(language.code);
    this.loaded ??= {
      table: yield* parseLetterTable(readFileSync(path, 'utf8'), language, path),
      shelf: yield* Shelf.load(language, host),
    };
    yield* this.loaded.shelf.refresh();
  }
}
