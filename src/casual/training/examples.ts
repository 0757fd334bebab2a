// What a table is trained on, in folds that each have a model made without their own text.
import { buildModel } from '../model/build-model';
import { add } from '../model/counts';
import type { Everyday, Sentence, Spelled } from '../model/everyday';
import type { Model, WordList } from '../model/model';
import { hashOf } from '../model/usage';
import { FIRST_OCCASION, type Occasion, occasionAfter } from '../reading/occasion';
import type { Language } from '../script/languages';
import { soundsOf, type SoundString } from '../script/sounds';
import { type Corpus, FOLDS } from './corpus';
import type { Attested } from './first-table';
import { estimateWords } from './word-weights';

export interface Example {
  readonly pair: Attested;
  readonly occasion: Occasion;
  /** From running text, and not from a list of words. */
  readonly isText: boolean;
  /** From the public data, and not model-labelled. */
  readonly isPublic: boolean;
  readonly importance: number;
  /** The chance that a pass takes it. */
  share: number;
}

export interface Fold {
  readonly model: Model;
  readonly examples: readonly Example[];
}

export type Random = () => number;

const IMPORTANCE = { formal: 1, chat: 1.3, everyday: 1.5, list: 0.6 };
/** A pass takes about so many of the forms that the endings make. */
const FORMS_PER_PASS = 3000;
/** How many words of everyday sentences come again with vowels left out, as in a hasty message. */
const SHARE_OF_SHORT_FORMS = { north: 0.3, south: 0.08 };
const NO_WORD: SoundString = '\0';

const foldOf = (word: string): number => hashOf(word) % FOLDS;

export class Examples {
  /** Each word with each of its spellings, once. */
  readonly pairs = new Map<string, Attested>();
  private readonly occurrences = new Map<string, number>();

  constructor(
    private readonly language: Language,
    private readonly corpus: Corpus,
    private readonly everyday: Everyday,
    private readonly random: Random,
  ) {
    for (const { words } of [...corpus.formal, ...corpus.chat])
      for (const { word, letters } of words) add(this.occurrences, `${word} ${letters}`);
  }

  fold(fold: number, list: ReadonlySet<SoundString>, kin: WordList | undefined): Fold {
    const { language, corpus, everyday } = this;
    const without = <T extends { readonly fold: number }>(all: readonly T[]): T[] =>
      all.filter((one) => one.fold !== fold);
    const within = <T>(all: readonly { fold: number; words: T }[]): T[] =>
      all.filter((one) => one.fold === fold).map(({ words }) => words);
    const isOwn = ({ word }: { word: string }): boolean => foldOf(word) === fold;
    const others = (words: readonly Spelled[]): Spelled[] => words.filter((word) => !isOwn(word));
    const sentences = everyday.sentences.map((words, index) => ({ words, fold: index % FOLDS }));
    const model = buildModel(
      language,
      list,
      estimateWords({ ...corpus, native: without(corpus.native), chat: without(corpus.chat) }, language),
      {
        levels: everyday.levels.map((level, index) => (index < 2 ? level : others(level))),
        forms: others(everyday.forms),
        sentences: without(sentences).map(({ words }) => words),
      },
    );

    const totals = new Map<string, number>();
    for (const { word, count } of corpus.spellings) add(totals, word, count);
    const listed = (words: readonly Spelled[], share: number): Example[] =>
      words
        .filter(isOwn)
        .flatMap(({ word, spellings }) =>
          spellings.flatMap((letters) => this.listed(word, letters, 3, share / Math.sqrt(spellings.length))),
        );
    const examples = [
      ...within(corpus.formal).flatMap((words) => this.running(words, model, IMPORTANCE.formal, true)),
      ...within(corpus.chat).flatMap((words) => this.running(words, model, IMPORTANCE.chat, true)),
      ...within(sentences).flatMap((words) => {
        const plain = this.running(words, model, IMPORTANCE.everyday, false);
        return [...plain, ...plain.flatMap((example) => this.shortened(example))];
      }),
      ...corpus.spellings
        .filter(isOwn)
        .flatMap(({ word, letters, count }) => this.listed(word, letters, -3, count / totals.get(word)!)),
      ...listed(everyday.levels.flat(), 1),
      ...listed(
        everyday.forms.filter(() => this.random() < (2 * FORMS_PER_PASS) / everyday.forms.length),
        0.4,
      ),
    ];
    return { model: { ...model, kin }, examples };
  }

  private pairOf(word: string, letters: string): Attested[] {
    const key = `${word} ${letters}`;
    if (!this.pairs.has(key)) {
      const sounds = /^[a-z]+$/.test(letters) && soundsOf(word, this.language);
      if (!sounds) return [];
      this.pairs.set(key, { word, letters, sounds });
    }
    return [this.pairs.get(key)!];
  }

  private listed(word: string, letters: string, leaning: number, share: number): Example[] {
    const common = { occasion: { ...FIRST_OCCASION, before: NO_WORD, leaning }, isText: false, isPublic: leaning < 0 };
    return this.pairOf(word, letters).map((pair) => ({ ...common, pair, share, importance: IMPORTANCE.list }));
  }

  /** A word that occurs very often is taken less often, and then counts for more. */
  private running(sentence: Sentence, { usage }: Model, importance: number, isPublic: boolean): Example[] {
    let occasion = FIRST_OCCASION;
    return sentence.flatMap(({ word, letters }) =>
      this.pairOf(word, letters).map((pair) => {
        const repeats = isPublic ? Math.max(1, this.occurrences.get(`${word} ${letters}`)! / 8) : 1;
        const weight = { share: repeats ** -0.4, importance: importance * repeats ** 0.15 };
        const example = { pair, occasion, isText: true, isPublic, ...weight };
        occasion = occasionAfter(occasion, pair, usage, this.language);
        return example;
      }),
    );
  }

  private shortened(example: Example): Example[] {
    const { word, letters } = example.pair;
    const { code, dropsLastVowel } = this.language;
    if (this.random() > SHARE_OF_SHORT_FORMS[dropsLastVowel ? 'north' : 'south']) return [];
    const inherent = code === 'bn' ? 'o' : 'a';
    const short = letters.replace(/(?<=[^aeiou])[aeiou](?=[^aeiou])/g, (vowel) =>
      this.random() < (vowel === inherent ? 0.7 : 0.25) ? '' : vowel,
    );
    return short === letters ? [] : this.pairOf(word, short).map((pair) => ({ ...example, pair, importance: 1 }));
  }
}
