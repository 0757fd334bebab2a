// Moves a table's weights so that the right word gains on the others that the search finds: softmax loss, by AdaGrad.
import { Expectation } from '../reading/expectation';
import type { English } from '../model/english';
import type { Model } from '../model/model';
import { contextsAt, shapeOf, WORD_END } from '../reading/contexts';
import { Guesser } from '../reading/guesser';
import { type LetterTable, MAX_ROW_LENGTH, NO_ROW } from '../reading/letter-table';
import { COST_SCALE, LAST_SOUND, LAST_TWO, type Prefix } from '../reading/prefix';
import type { Visit } from '../reading/ranking';
import type { Beam, Path } from '../reading/search';
import { END } from '../script/script';
import type { Example } from './examples';
import { worthiest } from './write-table';

const BEAM: Beam = { width: 10, least: 1, margin: 9, hope: 1.5 };
/** Keeps the first steps of a weight small. */
const DAMPING = 1;
/** A rival that is this far behind teaches too little to pay for. */
const NEGLIGIBLE = 4.5;

/** Finds the weights in the scores of paths through one text. */
class PathWeights {
  readonly text: string;
  private readonly shape: string;
  private readonly rows: number[][] = [];

  constructor(
    letters: string,
    private readonly habits: readonly string[],
  ) {
    this.text = `^${letters}${WORD_END}`;
    this.shape = shapeOf(this.text);
  }

  /** Of the spellings alone. The path ends before `to`. */
  visit(path: Path, to: number, visit: Visit): void {
    for (; path.previous; path = path.previous) {
      const { option, previous } = path;
      const { amongLetters, afterSounds, letters, row: ownRow } = path.spelling!;
      const { history, length } = previous.prefix;
      const from = to - letters.length;
      const rows = (this.rows[from * 8 + letters.length] ??= [
        ...contextsAt(this.text, this.shape, from, to),
        ...this.habits,
      ].flatMap((context) => amongLetters.get(context) ?? []));
      visit(ownRow + option, 1);
      for (const row of rows) visit(row + option, 1);
      visit((afterSounds.get(history & LAST_SOUND) ?? NO_ROW) + option, 1);
      if (length > 0) visit((afterSounds.get(history & LAST_TWO) ?? NO_ROW) + option, 1);
      to = from;
    }
  }
}

function visitPrefix(prefix: Prefix, visit: Visit): void {
  const { evidence } = prefix.knowledge.table;
  visit(evidence.cost, COST_SCALE * prefix.cost);
  visit(evidence.kinCost, COST_SCALE * prefix.kinCost);
  for (; prefix.parent; prefix = prefix.parent) {
    const sound = prefix.history & LAST_SOUND;
    visit(prefix.parent.row1 + sound, 1);
    visit(prefix.parent.row2 + sound, 1);
    visit(prefix.parent.row3 + sound, 1);
    visit(prefix.runWeight, 1);
    visit(prefix.listWeight, 1);
    visit(prefix.usageWeight, 1);
    visit(prefix.installedWeight, 1);
    visit(prefix.kinWeight, 1);
  }
}

export class Trainer {
  private readonly squares: Float32Array;
  private readonly gradient: Float32Array;
  private readonly isOpen: Uint8Array;
  private readonly touched: number[] = [];

  constructor(
    private readonly table: LetterTable,
    private readonly english: English,
  ) {
    this.squares = new Float32Array(table.size).fill(DAMPING);
    this.gradient = new Float32Array(table.size);
    this.isOpen = new Uint8Array(table.size).fill(1, MAX_ROW_LENGTH);
  }

  /** Returns whether the right word was far ahead already. */
  learn(example: Example, model: Model, rate: number): boolean {
    const { table, gradient } = this;
    const { letters, sounds } = example.pair;
    const guesser = new Guesser({ table, model, familiar: [] }, this.english, BEAM);
    const { readings, ranking, english } = guesser.guess(letters, new Expectation(model.usage, example.occasion));
    const word = guesser.search.root.plusAll([...sounds, END]);
    const right = readings.find((reading) => reading.word === word);
    let isEasy = false;
    if (right) {
      const [typed, heard] = [new PathWeights(letters, ranking.habits), new PathWeights(english ?? '', [])];
      isEasy = this.favour(right, readings, (reading, visit) => {
        const weights = reading.source === 'english' ? heard : typed;
        weights.visit(reading.path, weights.text.length, visit);
        visitPrefix(reading.path.prefix, visit);
        ranking.visit(reading, visit);
      });
    } else this.learnWhereLost(example, guesser);
    for (const place of this.touched.splice(0)) {
      const slope = example.importance * gradient[place]!;
      gradient[place] = 0;
      // A list has its words in other proportions than a text.
      if (!this.isOpen[place] || (!example.isText && place < table.evidenceEnd)) continue;
      this.squares[place]! += slope * slope;
      table.weights[place]! += (rate * slope) / Math.sqrt(this.squares[place]!);
    }
    return isEasy;
  }

  /** Sets to zero, for good, all weights but those that fit in a file of this size. */
  prune(bytes: number): void {
    const { weights } = this.table;
    const kept = worthiest(this.table, (place) => weights[place]! ** 2 * (this.squares[place]! - DAMPING), bytes);
    this.isOpen.fill(0);
    for (const place of kept) this.isOpen[place] = 1;
    this.isOpen.forEach((isOpen, place) => isOpen || (weights[place] = 0));
  }

  /** The search lost the word, so it learns where the word fell furthest behind, which may be before its end. */
  private learnWhereLost({ pair: { letters, steps } }: Example, { search }: Guesser): void {
    const weights = new PathWeights(letters, []);
    let path = search.columns[0]![0]!;
    let [to, worst] = [1, { path, to: 1, lag: 0 }];
    for (const { spelling, option } of steps ?? []) {
      const prefix = path.prefix.plusAll(spelling.options[option]!);
      if (!prefix) return;
      const next = (path = { prefix, score: prefix.score, previous: path, spelling, option });
      weights.visit(next, (to += spelling.letters.length), (place) => (next.score += this.table.weights[place]!));
      const lag = (search.columns[to - 1]![0]?.score ?? -Infinity) - path.score;
      if (lag > worst.lag) worst = { path, to, lag };
    }
    const rivals = search.columns[worst.to - 1]!.filter(({ prefix }) => prefix !== worst.path.prefix);
    this.favour(worst.path, [worst.path, ...rivals], (one, visit) => {
      weights.visit(one, worst.to, visit);
      visitPrefix(one.prefix, visit);
    });
  }

  /** Adds the gradient that favours the right one among all. Returns whether it had no rival. */
  private favour<T extends { readonly score: number }>(
    right: T,
    all: readonly T[],
    weightsOf: (one: T, visit: Visit) => void,
  ): boolean {
    const top = Math.max(...all.map(({ score }) => score));
    const near = all.filter((one) => one === right || one.score > top - NEGLIGIBLE);
    if (near.length === 1) return true;
    const total = near.reduce((sum, { score }) => sum + Math.exp(score - top), 0);
    for (const one of near) {
      const pull = Number(one === right) - Math.exp(one.score - top) / total;
      weightsOf(one, (place, times) => {
        if (this.gradient[place] === 0) this.touched.push(place);
        this.gradient[place]! += pull * times;
      });
    }
    return false;
  }
}
