import { lastUpTo } from '../../base/sorted';
import type { Steps } from '../../base/steps';
import type { Habit } from '../reading/expectation';
import type { Language } from '../script/languages';
import { soundsIn, soundsOf, type SoundString, soundString, wordOf } from '../script/sounds';
import type { Memory } from './memory';

/** What the user has written counts as much as all else that is known, once it is this many words. */
const PRIOR_WORDS = 4000;
/** A word written once may have been a slip. */
const DISCOUNT = 0.5;
const PRIOR_PAIRS = 30;
/** A word that was written this often is no slip, whatever is chosen for its letters later. */
const ESTABLISHED = 4;
const WORDS_PER_STEP = 128;

/** A memory as the search can use it. */
export class OwnHabit implements Habit {
  words: readonly SoundString[] = [];
  private readonly texts = new Map<SoundString, string>();
  private before: [sounds: SoundString, text: string] = ['', ''];

  constructor(
    readonly memory: Memory,
    private readonly language: Language,
  ) {}

  /** Takes in the words that the memory had from the start. */
  *index(): Steps<void> {
    for (const [count, text] of [...this.memory.words.keys()].entries()) {
      const sounds = this.soundsOf(text);
      if (sounds) this.texts.set(sounds, text);
      if (count % WORDS_PER_STEP === 0) yield;
    }
    this.words = [...this.texts.keys()].sort();
  }

  /** Follows the memory, which may have gained or lost this word. */
  update(text: string): void {
    const sounds = this.soundsOf(text);
    if (!sounds || this.texts.has(sounds) === this.memory.words.has(text)) return;
    const place = lastUpTo(this.words, sounds, (word) => word);
    if (!this.texts.delete(sounds)) {
      this.texts.set(sounds, text);
      this.words = this.words.toSpliced(place + 1, 0, sounds);
    } else if (this.words[place] === sounds) this.words = this.words.toSpliced(place, 1);
  }

  chanceOf(word: SoundString | undefined, chance: number): number {
    const { words, total } = this.memory;
    const count = word === undefined ? 0 : (words.get(this.texts.get(word) ?? '') ?? 1) - DISCOUNT;
    return (PRIOR_WORDS * chance + count) / (PRIOR_WORDS + total);
  }

  pairWeight(before: SoundString, word: SoundString, chance: number): number {
    if (before === '') return 0;
    const { words, pairs } = this.memory;
    const count = pairs.get(`${this.textOf(before)} ${this.texts.get(word)}`);
    if (count === undefined) return 0;
    return Math.log(1 + (count - DISCOUNT) / (((words.get(this.textOf(before)) ?? 0) + PRIOR_PAIRS) * chance));
  }

  wordFor(letters: string): SoundString | undefined {
    const text = this.memory.spellings.get(letters);
    return text === undefined ? undefined : this.soundsOf(text);
  }

  /**
   * What they chose for these letters. But `ki` is की as well as कि: where they write another of the best readings too,
   * the word before decides, unless they have made the same choice twice running.
   */
  choiceFor(letters: string, before: SoundString, readings: readonly string[]): string | undefined {
    const { choices, insisted, words, pairs } = this.memory;
    const choice = choices.get(letters);
    const count = words.get(choice ?? '');
    if (count === undefined || insisted.has(letters)) return choice;
    const follows = (word: string): number => pairs.get(`${this.textOf(before)} ${word}`) ?? 0;
    if (readings.some((word) => word !== choice && (words.get(word) ?? 0) >= Math.max(ESTABLISHED, count / 2)))
      return follows(choice!) > Math.max(...readings.filter((word) => word !== choice).map(follows))
        ? choice
        : undefined;
    return (follows(choice!) === 0 && readings.find(follows)) || choice;
  }

  private textOf(before: SoundString): string {
    if (before !== this.before[0]) this.before = [before, wordOf(soundsIn(before), this.language)];
    return this.before[1];
  }

  private soundsOf(text: string): SoundString | undefined {
    const sounds = soundsOf(text, this.language);
    return sounds && soundString(sounds);
  }
}
