import type { Steps } from '../../base/steps';
import type { Budget } from './budget';
import { choices } from './choosing';
import { type Move, NO_MOVE } from './move';
import type { Moves } from './moves';
import { Place, type Waiting } from './place';
import type { Spellings } from './spellings';
import { REACH, type Target } from './target';
import type { Trial } from './trial';

/** How many trials go on from each place in the first round. */
const WIDTH = 3;
const MAX_WRONG = 12;
const POLISHING_ROUNDS = 3;
const MAX_BLIND_TRIALS = 8;
const CONVERTING_KEYS = 2;
const CANDIDATES_PER_UNIT = 50;
/** An answer that costs this much more than plain keys would is worth a second look. */
const AWKWARD = 2;
const PLAIN_KEY = 1.2;

/** What the faults of a trial's text weigh, in keys. */
const WRONG_LETTER = 1.5;
const EARLY_LETTER = -0.3;
const NOT_EXACT = 10;
/** Text that is right only once the word ends is wrong after a click elsewhere. */
const RIGHT_ONLY_WHEN_ENDED = 1.5;
const ONLY_EQUIVALENT = 1e6;

/** What to go on looking for once there is an answer. */
export interface Wishes {
  readonly exact: boolean;
  readonly shortest: boolean;
}

/**
 * A beam search along the target. A round goes on with the best few trials at each place. Where it gets stuck, the next
 * round starts further back, takes more trials, and tries unlikely moves too.
 */
export class Search {
  /** The most letters that any trial has typed. */
  furthest = 0;
  /** The same without a wrong letter, since the last spelling was begun. */
  private furthestClean = 0;
  private best: { trial: Trial; cost: number } | undefined;
  private blindTrials = 0;
  private readonly places: Place[] = [];
  private readonly seen = new Map<string, number>();

  constructor(
    private readonly target: Target,
    private readonly moves: Moves,
    private readonly budget: Budget,
    private readonly spellings?: Spellings,
  ) {}

  *run(start: Trial, wishes: Wishes): Steps<Trial | undefined> {
    const { budget, target } = this;
    const { matched } = target.align(start.exact, start.shown);
    const impossible = target.letters.findIndex((letter, at) => at >= matched && !this.moves.mayType(letter));
    this.furthest = matched;
    this.place(matched).add({ from: start, move: NO_MOVE, rank: 0, isClean: true });
    yield* this.round(0, -1, 0);
    for (let level = 1; !this.best && !budget.isSpent && this.furthest !== impossible;) {
      const stuckAt = this.furthest;
      const from = Math.max(0, stuckAt - 2 ** level);
      if (!(yield* this.round(from, stuckAt, level)) && from === 0) break;
      level = this.furthest > stuckAt ? 1 : level + 1;
    }
    for (let level = 1; level <= POLISHING_ROUNDS && this.isWorthPolishing(wishes); level++)
      yield* this.round(0, Infinity, level);
    return this.best?.trial;
  }

  private isWorthPolishing({ exact, shortest }: Wishes): boolean {
    if (!this.best) return false;
    const { trial, cost } = this.best;
    return cost >= ONLY_EQUIVALENT ? exact : shortest && trial.cost - PLAIN_KEY * trial.keys.length >= AWKWARD;
  }

  private place(index: number): Place {
    return (this.places[index] ??= new Place());
  }

  /** Answers whether there was anything left to try. */
  private *round(from: number, stuckAt: number, level: number): Steps<boolean> {
    let worked = false;
    for (let at = from; at <= this.furthest; at++) {
      const place = this.places[at];
      const isWide = at <= stuckAt;
      // Places far behind are seldom to blame.
      const width = isWide ? WIDTH + (WIDTH << level) / (1 + Math.min(REACH, stuckAt - at)) : WIDTH;
      for (let count = 0; place && count < width && !this.budget.isSpent;) {
        const waiting = isWide ? place.takeAny() : place.takeBestNew();
        if (!waiting) break;
        worked = true;
        if (yield* this.expand(waiting, at)) count++;
      }
    }
    return worked;
  }

  private *expand({ from, move, rank, isClean }: Waiting, at: number): Steps<boolean> {
    const { target, moves } = this;
    if (from.cost + (move?.cost ?? 0) >= (this.best?.cost ?? Infinity)) return false;
    const trial = move ? from.typing(move) : from;
    if (!trial || (move && !this.isNew(trial))) return false;
    const { matched } = trial.alignment;
    if (move) {
      if (matched + REACH >= target.letters.length) this.tryEnding(trial);
      this.place(at).add({ from: trial, move: undefined, rank, isClean });
    }
    yield* this.tryMoves(
      trial,
      move ? moves.likely(target, matched, trial.begun) : moves.unlikely(target, matched),
      at,
    );
    if (moves.needsModule(target, matched)) yield* this.tryModule(trial, at, move !== undefined);
    return true;
  }

  private *tryMoves(trial: Trial, moves: Iterable<Move>, at: number): Steps<void> {
    const { budget } = this;
    for (const move of moves) {
      if (budget.isSpent) break;
      if (trial.cost + move.cost < (this.best?.cost ?? Infinity)) this.offerWithChoices(trial.typing(move), at);
      if (budget.takePause()) yield;
    }
  }

  /** Types the next word's spellings. Only where the module knows none are its keys tried blindly. */
  private *tryModule(trial: Trial, at: number, isLikely: boolean): Steps<void> {
    const { target, moves, budget, spellings } = this;
    const { matched, early, wrong } = trial.alignment;
    const index = target.characterAt(matched);
    const ways = !spellings ? [] : yield* isLikely ? spellings.likely(index) : spellings.all(index);
    if (ways.length === 0 && !isLikely && this.blindTrials++ < MAX_BLIND_TRIALS)
      return yield* this.tryMoves(trial, moves.calling, at);
    // More letters would join the word that is under way.
    if (early + wrong > 0 || trial.choice) return;
    for (const keys of ways) {
      this.furthestClean = matched;
      let spelled: Trial | undefined = trial;
      for (const [place, key] of keys.entries()) {
        spelled = budget.isSpent ? undefined : spelled?.typing({ keys: [key], cost: 1 });
        if (!isLikely || place === keys.length - 1) this.offerWithChoices(spelled, at);
        yield;
      }
      if (spelled && !spelled.choice) yield* this.tryMoves(spelled, [...moves.calling].slice(0, CONVERTING_KEYS), at);
      if (isLikely && target.characterAt(this.furthestClean) >= spellings!.endOfWord(index)) break;
    }
  }

  private isNew(trial: Trial): boolean {
    const { signature, cost } = trial;
    if ((this.seen.get(signature) ?? Infinity) <= cost) return false;
    this.seen.set(signature, cost);
    return true;
  }

  private tryEnding(trial: Trial): void {
    const { target } = this;
    const { exact, rest } = trial.ended();
    if (!target.isEquivalent(exact, rest)) return;
    const cost =
      trial.cost +
      (rest.length > 0 ? ONLY_EQUIVALENT : 0) +
      (target.isEquivalent(trial.exact, trial.shown) ? 0 : RIGHT_ONLY_WHEN_ENDED);
    if (cost < (this.best?.cost ?? Infinity)) this.best = { trial, cost };
  }

  private offerWithChoices(trial: Trial | undefined, parentAt: number): void {
    this.offer(trial, parentAt);
    const list = trial?.choice?.list;
    if (!list || (list === trial.parent!.choice?.list && trial.exact === trial.parent!.exact)) return;
    this.budget.spend(list.items.length / CANDIDATES_PER_UNIT);
    for (const chosen of choices(trial, this.moves, this.target)) this.offer(chosen, parentAt);
  }

  private offer(trial: Trial | undefined, parentAt: number): void {
    if (!trial) return;
    const { target, moves } = this;
    const { exact, rest } = trial;
    if (rest.length > 0 && !moves.deletesOutside && !target.mayFollow(exact, rest)) return;
    const { matched, early, wrong } = trial.alignment;
    if (wrong > MAX_WRONG) return;
    const at = Math.max(matched, parentAt);
    const rank =
      trial.cost +
      WRONG_LETTER * (wrong + at - matched) +
      EARLY_LETTER * early +
      (rest.length === 0 ? 0 : moves.deletesOutside ? WRONG_LETTER : NOT_EXACT);
    this.furthest = Math.max(this.furthest, at);
    const isClean = wrong + early + at - matched === 0;
    if (isClean) this.furthestClean = Math.max(this.furthestClean, at);
    this.place(at).add({ from: trial.parent!, move: trial.move, rank, isClean });
  }
}
