// What each key does to the run and the trail. It knows no actions and no preedit.
import type { Learned } from '../learning/learned';
import type { Receipt } from '../learning/memory';
import type { Reader } from '../reader';
import { spellingOf } from '../script/capitals';
import { soundsIn, soundsOf, wordOf } from '../script/sounds';
import { spellingsOf } from '../script/spell';
import { candidatesFor, type Request, type Stem } from './candidates';
import { keysOf, punctuated, type Run, runAfter, type Word } from './run';
import { afterBackSpace, afterText, afterWord, shortened, type Trail, type Written } from './trail';

/** What the field and the settings allow. */
export interface Leave {
  readonly recalls: boolean;
  readonly learns: boolean;
  readonly remembers: boolean;
}

const WORD_AT_END = /(?:(?![A-Za-z])[\p{L}\p{M}\u200c\u200d])+$/u;

export class Writer {
  constructor(
    private readonly reader: Reader,
    private readonly learned: Learned,
    private readonly leave: Leave,
    private readonly ownWord: ((spelling: string) => string | undefined) | undefined,
  ) {}

  /** With these keys as its word. */
  withWord(run: Run, typed: string, stem: Stem | undefined = run.word?.stem): Run {
    const { occasion, text } = run.trail;
    const own = stem ? undefined : this.ownWord?.(typed);
    const request: Request = { typed, occasion, stem, own, followsNumber: /\p{Nd}$/u.test(text) };
    const candidates = candidatesFor(request, this.reader, this.leave.recalls ? this.learned.habit : undefined);
    return { ...run, word: { ...request, candidates }, lately: undefined };
  }

  /**
   * The run that a letter begins, and how many characters before the caret it takes the place of. After BackSpace it
   * goes on with the word there.
   */
  begin(trail: Trail, letter: string, before: string, canDelete: boolean): [Run, number] {
    const { language } = this.reader;
    const text = trail.wasErased ? WORD_AT_END.exec(before)?.[0] : undefined;
    const word = trail.sinceWord === 0 && trail.word?.text === text ? trail.word : undefined;
    const letters = text && soundsOf(text, language) && (word?.letters ?? spellingsOf(text, language)[0]);
    if (!letters) return [this.withWord(runAfter(trail), letter), 0];
    this.unlearn(word?.receipt);
    const earlier = { ...trail, occasion: word?.occasion ?? trail.occasion };
    if (canDelete && word?.letters)
      return [this.withWord(runAfter(shortened(earlier, text.length)), letters + letter), text.length];
    return [
      this.withWord(runAfter(earlier), letter, { text, letters: letters.toLowerCase().replace(/[^a-z]/g, '') }),
      0,
    ];
  }

  /** With its word written as that candidate. */
  settle(run: Run, selected: number): Run {
    const { word, trail } = run;
    if (!word) return run;
    const { text, kind } = word.candidates[selected]!;
    const whole = (word.stem?.text ?? '') + text;
    const letters = selected === 0 && kind === 'reading' && !word.stem ? word.typed : undefined;
    const receipt = this.learn(word, selected, trail.word);
    const written: Written = {
      text: whole,
      letters,
      occasion: word.occasion,
      receipt,
      isRemembered: this.leave.remembers,
    };
    return {
      start: run.start,
      keys: keysOf(run),
      text: run.text + text,
      trail: afterWord(
        trail,
        word.typed,
        text,
        written,
        this.reader.after(word.occasion, whole, kind === 'reading' && !word.stem ? word.typed : ''),
      ),
      receipts: receipt ? [...run.receipts, receipt] : run.receipts,
      word: undefined,
    };
  }

  /** With a digit or a sign after what is settled. `text` is what the key types by itself. */
  withSign(run: Run, key: string, text: string): Run {
    const [count, added] = punctuated(run.keys, key, text);
    const cut = (from: string): string => from.slice(0, from.length - count);
    const { trail, lately } = run;
    const rest = { ...trail, text: cut(trail.text), written: cut(trail.written), sinceWord: trail.sinceWord - count };
    return {
      ...run,
      keys: run.keys + key,
      text: cut(run.text) + added,
      trail: afterText(rest, key, added),
      lately: lately && !lately.hasChosen ? { ...lately, keys: lately.keys + key } : undefined,
    };
  }

  /** Back to an earlier state of a run, without what was learned since. */
  rewind(run: Run, earlier: Run): Run {
    for (const receipt of run.receipts.slice(earlier.receipts.length).reverse()) this.unlearn(receipt);
    return earlier;
  }

  /** A word that is erased at once was not meant. */
  erase(trail: Trail): Trail {
    if (trail.sinceWord === 0) this.unlearn(trail.word?.receipt);
    return afterBackSpace(trail);
  }

  private learn(
    { typed, candidates, occasion, stem }: Word,
    selected: number,
    last: Written | undefined,
  ): Receipt | undefined {
    const { text, kind } = candidates[selected]!;
    // An own word is a setting, and nothing of it is to stay once it is removed.
    if (!this.leave.learns || kind === 'own') return undefined;
    const { language } = this.reader;
    const whole = (stem?.text ?? '') + text;
    const letters = kind === 'other' || stem ? '' : spellingOf(typed);
    const choice = selected > 0 && letters ? (kind === 'latin' ? letters : text) : undefined;
    const word = soundsOf(whole, language) ? whole : '';
    if (!word && choice === undefined) return undefined;
    // A pair must not take the word before to where that word could not go itself.
    const mayPair = !stem && last?.receipt && (last.isRemembered || !this.leave.remembers);
    const before = mayPair ? wordOf(soundsIn(occasion.before), language) : '';
    return this.learned.learn({ letters, word, before, choice }, this.leave.remembers);
  }

  private unlearn(receipt: Receipt | undefined): void {
    if (receipt && this.leave.learns) this.learned.unlearn(receipt, this.leave.remembers);
  }
}
