import type { Steps } from '../../base/steps';
import { codesOf, textOf } from '../../base/text';
import type { Runnable } from '../interpreter/context';
import type { Target } from './target';

const MAX_WORD_LENGTH = 40;
const MAX_SPELLINGS = 4;
const LATIN_WORD = /^[A-Za-z]+/;
const WORD = /^(?:(?![A-Za-z])[\p{L}\p{M}\u200C\u200D])+/u;
const FIRST_LETTER = /^.\p{M}*/u;

type Keys = readonly string[];

/** Keys for words that only a module makes. It says how they are spelled, and the method's rules type the spelling. */
export class Spellings {
  private readonly known = new Map<string, Keys[]>();
  private readonly own = new Map<number, Keys[]>();

  constructor(
    private readonly runnable: Runnable,
    private readonly target: Target,
    private readonly keysFor: (spelling: string) => Steps<Keys | undefined>,
  ) {}

  /** Where the word ends that begins at a character of the target. */
  endOfWord(index: number): number {
    return index + codesOf(this.wordAt(index)).length;
  }

  /** For that word, the likeliest first. */
  *likely(index: number): Steps<Keys[]> {
    return [...this.ownAt(index), ...(yield* this.of(this.wordAt(index)))];
  }

  /** A word that is never offered whole may be put together letter by letter. */
  *all(index: number): Steps<Keys[]> {
    const word = this.wordAt(index);
    const letter = FIRST_LETTER.exec(word)?.[0] ?? word;
    return [...this.ownAt(index), ...(yield* this.of(word)), ...(letter === word ? [] : yield* this.of(letter))];
  }

  /** The spellings of the user's own words that the target goes on with, the longest text first. */
  private ownAt(index: number): Keys[] {
    const { ownWords } = this.runnable;
    if (!ownWords) return [];
    let ways = this.own.get(index);
    if (ways) return ways;
    const rest = textOf(this.target.codes.slice(index));
    const found = [...ownWords].filter(([, text]) => rest.startsWith(text));
    found.sort(([one, text], [other, otherText]) => otherText.length - text.length || one.length - other.length);
    ways = found.slice(0, MAX_SPELLINGS).map(([spelling]) => [...spelling]);
    this.own.set(index, ways);
    return ways;
  }

  private wordAt(index: number): string {
    const text = textOf(this.target.codes.slice(index, index + MAX_WORD_LENGTH));
    return (LATIN_WORD.exec(text) ?? WORD.exec(text))?.[0] ?? '';
  }

  private *of(word: string): Steps<Keys[]> {
    let ways = this.known.get(word);
    if (ways) return ways;
    ways = [];
    for (const spelling of this.ask(word).slice(0, MAX_SPELLINGS)) {
      const keys = /^[ -~]*$/.test(spelling) ? [...spelling] : yield* this.keysFor(spelling);
      if (keys?.length) ways.push(keys);
    }
    this.known.set(word, ways);
    return ways;
  }

  private ask(word: string): string[] {
    // A module that turns Latin letters into others mostly offers them as they are too.
    if (word === '' || LATIN_WORD.test(word)) return [word];
    return [...this.runnable.program.modules.values()].flatMap((module) => module.spellingsOf?.(word) ?? []);
  }
}
