import { describeCodes } from '../../base/code-points';
import { InputError } from '../../base/diagnostic';
import type { Steps } from '../../base/steps';
import { codesOf } from '../../base/text';
import { formatKeys } from '../keys/names';
import { openContext } from '../overlays/open-context';
import type { OverlaidRunnable, TypingContext } from '../overlays/typing-context';
import { TextField } from '../simulation/text-field';
import { Budget } from './budget';
import { characterOfKey } from './move';
import { Moves } from './moves';
import { PIECE_LENGTH, piecesOf } from './pieces';
import { Search, type Wishes } from './search';
import { Spellings } from './spellings';
import { Target } from './target';
import { Trial } from './trial';

export interface Found {
  readonly found: true;
  readonly keys: string[];
  /** Differs from the text if only a canonically equivalent one can be typed. */
  readonly typed: string;
}

export interface Miss {
  readonly found: false;
  /** The first character that could not be typed, and its place in code points. */
  readonly character: string;
  readonly index: number;
  readonly codePointKeys?: string[];
}

export type Answer = Found | Miss;

export interface SearchOptions {
  /** The share of the usual work to spend before giving up. */
  readonly effort?: number;
  /** False takes the first answer. */
  readonly shortest?: boolean;
}

const MAX_TEXT_LENGTH = 5000;
const WORK_PER_PIECE = 70_000;
const WORK_PER_SPELLING = 2000;
const WORK_PER_CHARACTER = 2000;
const ANY_ANSWER: Wishes = { exact: false, shortest: false };

export function describeMiss({ character, codePointKeys }: Miss): string {
  return `cannot type ${describeCodes(codesOf(character))}${codePointKeys ? `; its code point types it: ${formatKeys(codePointKeys)}` : ''}`;
}

/** Finds the keys that type a text. Keep it for the next text, since the first makes it read all rules. */
export class KeyFinder {
  private moves: Moves | undefined;

  constructor(private readonly runnable: OverlaidRunnable) {}

  *find(text: string, { effort = 1, shortest = true }: SearchOptions = {}): Steps<Answer> {
    if (text.length > 2 * MAX_TEXT_LENGTH || [...text].length > MAX_TEXT_LENGTH)
      throw new InputError(`the text is longer than ${MAX_TEXT_LENGTH} characters; ask for it in parts`);
    const moves = (this.moves ??= yield* Moves.of(this.runnable));
    const budget = new Budget();
    const runnable = budget.meter(this.runnable);
    const context = privateContext(runnable);
    const keysForSpelling = function* (spelling: string): Steps<string[] | undefined> {
      const [target, share] = [new Target(spelling), new Budget(WORK_PER_SPELLING)];
      budget.spend(WORK_PER_SPELLING);
      return (yield* new Search(target, moves, share).run(Trial.start(context, target, share), ANY_ANSWER))?.keys;
    };
    const keys: string[] = [];
    let trial = Trial.start(context, new Target(''), budget);
    let end = 0;
    let exact = true;
    try {
      for (const piece of piecesOf(text, moves.longTexts)) {
        const start = trial.goOn(piece);
        const { target } = start;
        const length = codesOf(piece).length;
        end += length;
        budget.renew(effort * (WORK_PER_PIECE + WORK_PER_CHARACTER * Math.min(length, PIECE_LENGTH)));
        const search = new Search(target, moves, budget, new Spellings(runnable, target, keysForSpelling));
        const found: Trial | undefined = yield* search.run(start, { exact, shortest });
        if (!found)
          return yield* this.miss(text, end - (target.codes.length - target.characterAt(search.furthest)), end);
        exact &&= found.ended().rest.length === 0;
        keys.push(...(trial = found).keys);
      }
    } finally {
      context.close();
    }
    const typed = yield* this.type(keys);
    if (typed.normalize('NFD') === text.normalize('NFD')) return { found: true, keys, typed };
    const [got, wanted] = [codesOf(typed), codesOf(text)];
    const difference = wanted.findIndex((code, index) => code !== got[index]);
    return yield* this.miss(text, difference < 0 ? end : difference, end);
  }

  /** If all was typed and more with it, the last character is to blame. */
  private *miss(text: string, reached: number, end: number): Steps<Miss> {
    const index = Math.max(0, Math.min(reached, end - 1));
    const character = [...text][index]!;
    for (const move of this.moves!.codePointMoves(character.codePointAt(0)!)) {
      if ((yield* this.type(move.keys)) === character)
        return { found: false, character, index, codePointKeys: [...move.keys] };
    }
    return { found: false, character, index };
  }

  /** As `type` would, from an empty field. */
  private *type(keys: readonly string[]): Steps<string> {
    const context = privateContext(this.runnable);
    const field = new TextField(context, true);
    try {
      for (const key of keys) {
        field.press(key, characterOfKey(key) ?? '');
        yield;
      }
      field.end();
      return field.text;
    } finally {
      context.close();
    }
  }
}

function privateContext(runnable: OverlaidRunnable): TypingContext {
  const context = openContext({ ...runnable, showsFinalText: false });
  context.isPrivate = true;
  return context;
}
