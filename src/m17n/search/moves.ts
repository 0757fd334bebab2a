import { ITEMS_PER_STEP, type Steps } from '../../base/steps';
import { codesOf } from '../../base/text';
import type { Selector } from '../compiler/ops';
import type { Program } from '../compiler/program';
import type { OverlaidRunnable } from '../overlays/typing-context';
import type { Effects } from './effects';
import { lettersOf } from './letters';
import { byCost, joined, keyWith, type Move, MoveTable, NO_MOVE } from './move';
import { survey, type SurveyedRule } from './survey';
import { REACH, type Target } from './target';

/** A rule whose text has the letter that this is filed under. */
interface Hint {
  readonly move: Move;
  /** Empty if that letter is all. */
  readonly letters: readonly number[];
  readonly entry: Move;
}

type Role = 'pick' | 'page' | 'step';

const MAX_LIKELY_WITHOUT_HINT = 40;
const MAX_OF_A_KIND = 400;
/** A fallback method's symbols come after the method's own, even those behind AltGr. */
const FALLBACK: Move = { keys: [], cost: 8 };
const MAX_BRANCH_TEXTS = 4;
const SHORT_TEXT = 4;
const MAX_SPELLED_OUT = 8;
const CODE_POINT_COST = 16;
/** Part two letters that would otherwise join, if the method passes the key on. No other move takes anything back. */
const SEPARATORS: readonly Move[] = [' ', ',', '-'].map((key, index) => ({
  keys: [key, 'BackSpace'],
  cost: 6 + index / 4,
}));

function roleOf({ kind }: Selector): Role {
  if (kind === 'next-group' || kind === 'previous-group') return 'page';
  return kind === 'next' || kind === 'previous' ? 'step' : 'pick';
}

function cheapest(moves: Iterable<Move>): Set<Move> {
  return new Set([...moves].sort(byCost).slice(0, MAX_OF_A_KIND));
}

function byCodePoint(entries: readonly Move[], code: number): Move[] {
  const digits = code.toString(16);
  const lengths = [4, 6, 8].filter((length) => length >= digits.length);
  return entries.flatMap((entry) =>
    lengths.map((length) => joined(entry, { keys: [...digits.padStart(length, '0')], cost: CODE_POINT_COST + length })),
  );
}

/** A method's rules, filed by the letters that they may type. It only suggests: the interpreter says what a move does. */
export class Moves {
  /** The keys that move about in a list of candidates, cheapest first. */
  readonly choosing: Record<Role, Set<Move>> = { pick: new Set(), page: new Set(), step: new Set() };
  /** The place on the page that a key picks, where that is fixed. */
  readonly pickedPlaces = new Map<Move, number | undefined>();
  /** Rules that call a module, which is too slow to try without a reason. Cheapest first. */
  calling = new Set<Move>();
  readonly longTexts = new Set<string>();
  /** Text that has reached the application may still change. */
  deletesOutside = false;
  private readonly table: MoveTable;
  private readonly hints = new Map<number, Hint[]>();
  /** Rules that type nothing of their own, rules whose text is only part of what they do, and all first keys. */
  private silent = new Set<Move>();
  private deciding = new Set<Move>();
  private singles = new Set<Move>();
  private codeEntries: readonly Move[] = [];
  private fallbackCodeEntries: readonly Move[] = [];
  /** Letters that come from no rule's own text. */
  private readonly otherLetters = new Set<number>();
  private readonly inserted = new Set<number>();
  private readonly computed = new Set<number>();
  private mayTypeAnything = false;

  private constructor({ reloadKeys }: OverlaidRunnable) {
    this.table = new MoveTable(['BackSpace', 'Delete', ...reloadKeys]);
  }

  static *of(runnable: OverlaidRunnable): Steps<Moves> {
    const moves = new Moves(runnable);
    let count = 0;
    for (const { keys, text } of runnable.ownRules?.rules() ?? []) {
      moves.addHints(moves.table.of(keys), [text!], NO_MOVE);
      if (++count % ITEMS_PER_STEP === 0) yield;
    }
    for (const text of runnable.ownWords?.values() ?? []) if (text.length > SHORT_TEXT) moves.longTexts.add(text);
    yield* moves.addMethod(runnable.program);
    for (const program of runnable.fallbacks) yield* moves.addFallback(program);
    for (const role of ['pick', 'page', 'step'] as const) moves.choosing[role] = cheapest(moves.choosing[role]);
    return moves;
  }

  /** False only if no rule can have a part in typing this letter. */
  mayType(letter: number): boolean {
    return (
      this.mayTypeAnything ||
      this.hints.has(letter) ||
      this.otherLetters.has(letter) ||
      keyWith(String.fromCodePoint(letter)) !== undefined
    );
  }

  /** Whether this letter of the target can come only from a module, or its key goes to one. */
  needsModule(target: Target, at: number): boolean {
    if (this.calling.size === 0 || at >= target.letters.length) return false;
    const [key] = this.literal(target, at);
    return key ? this.calling.has(key) : this.hintsFor(target, at).length === 0;
  }

  /** The few moves that usually bring the target's next letter. `begun` are the keys of a rule that is under way. */
  likely(target: Target, at: number, begun: readonly string[]): Set<Move> {
    const moves = new Set<Move>(this.literal(target, at));
    const hints = this.hintsFor(target, at).filter(({ letters }) =>
      // The last may be a virama, which the next key takes away.
      letters.every(
        (letter, index) => index === letters.length - 1 || target.has(letter, at - REACH, at + letters.length + REACH),
      ),
    );
    const needsEntry = moves.size === 0 && hints.every(({ entry }) => entry !== NO_MOVE);
    for (const { move, entry } of hints.slice(0, MAX_OF_A_KIND)) {
      moves.add(move);
      if (needsEntry) moves.add(joined(entry, move));
      if (begun.length > 0 && begun.length < move.keys.length && begun.every((key, index) => key === move.keys[index]))
        moves.add(this.table.of(move.keys.slice(begun.length)));
    }
    for (const kind of [this.silent, this.deciding])
      if (kind.size <= MAX_LIKELY_WITHOUT_HINT) for (const move of kind) moves.add(move);
    return moves;
  }

  /** The moves to try when the likely ones lead nowhere. */
  unlikely(target: Target, at: number): Set<Move> {
    const moves = new Set([...this.singles, ...this.silent, ...this.deciding, ...SEPARATORS]);
    for (let ahead = at; ahead < at + REACH; ahead++) {
      for (const move of this.literal(target, ahead)) moves.add(move);
      for (const { move, entry } of this.hintsFor(target, ahead).slice(0, MAX_OF_A_KIND)) {
        moves.add(move);
        if (ahead === at && entry !== NO_MOVE) moves.add(joined(entry, move));
      }
    }
    if (!this.needsModule(target, at)) for (const move of this.spelledOut(target, at)) moves.add(move);
    for (const move of this.literal(target, at)) for (const separator of SEPARATORS) moves.add(joined(separator, move));
    const code = target.codes[target.characterAt(at)];
    if (code !== undefined) for (const move of byCodePoint(this.codeEntries, code)) moves.add(move);
    for (const move of this.likely(target, at, [])) moves.delete(move);
    return moves;
  }

  /** Keys that may enter a character by its number, in this method or a fallback. */
  codePointMoves(code: number): Move[] {
    return byCodePoint([...this.codeEntries, ...this.fallbackCodeEntries], code);
  }

  private hintsFor({ letters }: Target, at: number): readonly Hint[] {
    return this.hints.get(letters[at]!) ?? [];
  }

  private literal({ letters }: Target, at: number): Move[] {
    const key = at < letters.length ? keyWith(String.fromCodePoint(letters[at]!)) : undefined;
    return key === undefined ? [] : [this.table.of([key])];
  }

  /** The next few letters as keys, which a method shows as they are while they begin a rule. */
  private *spelledOut(target: Target, at: number): Generator<Move> {
    let move = NO_MOVE;
    for (let next = at; next < at + MAX_SPELLED_OUT; next++) {
      const [key] = this.literal(target, next);
      if (!key) return;
      move = joined(move, key);
      if (next > at) yield move;
    }
  }

  private *addMethod(program: Program): Steps<void> {
    const { shared, codeEntries } = yield* survey(program, this.table, (rule) => this.addRule(rule));
    for (const effects of shared) {
      this.note(effects);
      this.addOtherLetters(effects.texts);
    }
    this.mayTypeAnything ||= [...this.inserted].some((slot) => this.computed.has(slot));
    this.codeEntries = codeEntries;
    this.silent = cheapest([...this.silent].filter((move) => !this.calling.has(move)));
    this.deciding = cheapest(this.deciding);
    this.singles = cheapest([...this.singles].filter((move) => !this.calling.has(move)));
    this.calling = cheapest(this.calling);
  }

  private *addFallback(program: Program): Steps<void> {
    const { codeEntries } = yield* survey(program, this.table, ({ move, rule, entry }) => {
      if (!this.addIfChoosing(move, rule)) this.addHints(move, rule.texts, joined(FALLBACK, entry));
    });
    this.fallbackCodeEntries = [...this.fallbackCodeEntries, ...codeEntries];
  }

  private addRule({ move, rule, branch, entry }: SurveyedRule): void {
    if (move.cost === Infinity) return;
    this.note(rule);
    // A sequence that has no text shows its keys.
    this.addOtherLetters(move.keys.filter((key) => key >= '\x80'));
    this.addHints(move, rule.texts, entry);
    this.addHints(move, branch.texts.slice(0, MAX_BRANCH_TEXTS), entry);
    this.singles.add(this.table.of(move.keys.slice(0, 1)));
    if (this.addIfChoosing(move, rule)) return;
    if (rule.callsOut || branch.callsOut) this.addCalling(move);
    else if (rule.decides) this.deciding.add(move);
    else if (rule.texts.length === 0 && !rule.pushesBack && !branch.pushesBack) this.silent.add(move);
  }

  /** If a digit calls a module, that is probably to pick a candidate. */
  private addCalling(move: Move): void {
    const place = '1234567890'.indexOf(move.keys.join(' '));
    if (place < 0 || move.keys[0]!.length > 1) return void this.calling.add(move);
    this.choosing.pick.add(move);
    this.pickedPlaces.set(move, place);
  }

  private addIfChoosing(move: Move, { selectors, texts }: Effects): boolean {
    const [selector] = selectors;
    if (!selector || texts.length > 0 || move.cost === Infinity) return false;
    this.choosing[roleOf(selector)].add(move);
    const place = selector.kind === 'index' && selectors.length === 1 ? selector.n : undefined;
    const isAgreed = !this.pickedPlaces.has(move) || this.pickedPlaces.get(move) === place;
    this.pickedPlaces.set(move, isAgreed ? place : undefined);
    return true;
  }

  private addHints(move: Move, texts: readonly string[], entry: Move): void {
    if (move.cost === Infinity) return;
    const single: Hint = { move, letters: [], entry };
    for (const text of texts) {
      const letters = lettersOf(codesOf(text));
      if (letters.length > SHORT_TEXT) this.longTexts.add(text);
      const hint = letters.length === 1 ? single : { move, letters, entry };
      for (const letter of letters) {
        const hints = this.hints.get(letter);
        if (!hints) this.hints.set(letter, [hint]);
        else if (hints.at(-1) !== hint) hints.push(hint);
      }
    }
  }

  private addOtherLetters(texts: readonly string[]): void {
    for (const text of texts) for (const letter of lettersOf(codesOf(text))) this.otherLetters.add(letter);
  }

  private note(effects: Effects): void {
    this.deletesOutside ||= effects.deletesOutside;
    this.mayTypeAnything ||= effects.callsOut;
    for (const slot of effects.inserted) this.inserted.add(slot);
    for (const slot of effects.computed) this.computed.add(slot);
  }
}
