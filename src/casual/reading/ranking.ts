// Weighs whole words: what the search has found, and the words that are known to be spelled so.
import { hashOf, rowsWith, USAGE_UNIT } from '../model/usage';
import { END } from '../script/script';
import { soundsIn } from '../script/sounds';
import { habitsOf } from './contexts';
import type { Expectation } from './expectation';
import { EVIDENCE_SIZES, NO_ROW } from './letter-table';
import { COST_SCALE, type Prefix } from './prefix';
import type { Path } from './search';
import { contextsOf } from './style';

export interface Reading {
  /** Its sounds, closed by END. */
  readonly word: Prefix;
  /** A word that is known to be spelled so is scored by the best path of all, which may lead to another. */
  readonly source: 'letters' | 'english' | 'known';
  readonly path: Path;
  /** The letters and their English sounds both lead to it. */
  isBoth: boolean;
  score: number;
}

export type Visit = (place: number, times: number) => void;

/** Above this share of everyday language, people spell as in a chat. */
const CHAT_REGISTER = 0.6;
/** The -ln p of the first of the table's weights for a word's chance. */
const LEAST_COST = 2;
/** What a word gains that the user has written with these very letters. */
const OWN_SPELLING_WEIGHT = 1;

export class Ranking {
  readonly habits: readonly string[];
  private readonly spelled: Map<number, number>;
  private readonly own: Prefix | undefined;

  constructor(
    private readonly root: Prefix,
    private readonly letters: string,
    private readonly expectation: Expectation,
  ) {
    this.habits = [
      ...habitsOf(letters, expectation.register > CHAT_REGISTER),
      ...contextsOf(expectation.occasion.style),
    ];
    this.spelled = rowsWith(root.knowledge.model.usage.spellings, hashOf(letters));
    const own = expectation.habit?.wordFor(letters);
    this.own = own === undefined ? undefined : root.plusAll([...soundsIn(own), END]);
  }

  /** Those that are known to be spelled so. */
  knownWords(): Prefix[] {
    const { tree } = this.root.knowledge.model.usage;
    const words = [...this.spelled.keys()].map((node) => this.root.plusAll([...tree.wordAt(node), END]));
    return [...words, this.own].filter((word) => word !== undefined);
  }

  /** Best first. */
  readings(paths: readonly Path[], englishPaths: readonly Path[], known: readonly Prefix[]): Reading[] {
    const { table, model } = this.root.knowledge;
    const readings = new Map<Prefix, Reading>();
    const sums = new Map<Path, number>();
    for (const path of paths) {
      const score = path.score + this.habitsAlong(path, sums);
      readings.set(path.prefix, { word: path.prefix, path, source: 'letters', isBoth: false, score });
    }
    for (const path of englishPaths) {
      const { prefix: word, score } = path;
      const other = readings.get(word);
      if (other && other.score >= score) other.isBoth = true;
      else readings.set(word, { word, path, source: 'english', isBoth: other !== undefined, score });
    }
    const [path] = paths;
    for (const word of path ? known : []) {
      const score = path!.score + this.habitsAlong(path!, sums);
      if (
        (readings.get(word)?.score ?? -Infinity) <
        score + table.weights[table.evidence.unspelled + this.rankOf(word)]!
      )
        readings.set(word, { word, path: path!, source: 'known', isBoth: false, score });
    }
    let sum = 0;
    const addUp: Visit = (place, times) => void (sum += table.weights[place]! * times);
    for (const reading of readings.values()) {
      const { word } = reading;
      const row = this.spelled.get(word.common);
      sum = row === undefined ? 0 : model.usage.spellings.weights[row]! * USAGE_UNIT;
      this.visit(reading, addUp);
      reading.score += sum - reading.path.prefix.lead + (word === this.own ? OWN_SPELLING_WEIGHT : 0);
    }
    return [...readings.values()].sort((a, b) => b.score - a.score);
  }

  /** Calls `visit` for each weight that the word has as a whole. */
  visit({ word, source, isBoth }: Reading, visit: Visit): void {
    const { table, familiar: written } = this.root.knowledge;
    const { evidence } = table;
    const { expectation } = this;
    const familiar = word.familiarFrom < word.familiarTo ? written[word.familiarFrom] : undefined;
    const isKnown = word.common >= 0 || familiar !== undefined;
    visit(evidence.wholeCost + (isKnown ? 0 : word.listed >= 0 ? 1 : 2), COST_SCALE * word.cost);
    if (isKnown) {
      const cost = -Math.log(expectation.chance(word.common, familiar)) - LEAST_COST;
      const place = Math.max(0, Math.min(cost, EVIDENCE_SIZES.chance - 1.001));
      visit(evidence.chance + Math.floor(place), 1 - (place % 1));
      visit(evidence.chance + Math.floor(place) + 1, place % 1);
      visit(evidence.pair, expectation.pairWeight(word.common, familiar));
    }
    const rank = this.rankOf(word);
    if (rank > 0) {
      visit(evidence.spelled + 2 * rank - 2, 1 - expectation.register);
      visit(evidence.spelled + 2 * rank - 1, expectation.register);
    }
    const length = Math.max(0, Math.min(this.letters.length - 3, EVIDENCE_SIZES.english - 1));
    if (source === 'known') visit(evidence.unspelled + rank, 1);
    else if (isBoth) visit(evidence.both + length, 1);
    else if (source === 'english') visit(evidence.english + length, 1);
  }

  /** How usual the letters are as an everyday spelling of the word, from 0. */
  private rankOf({ common, knowledge }: Prefix): number {
    const row = this.spelled.get(common);
    return row === undefined ? 0 : knowledge.model.usage.spellings.weights[row + 1]!;
  }

  /** Habits show anywhere in the word, so they are weighed last and spoil no column of the search. */
  private habitsAlong(path: Path, sums: Map<Path, number>): number {
    let sum = path.previous ? sums.get(path) : 0;
    if (sum !== undefined) return sum;
    sum = this.habitsAlong(path.previous!, sums);
    const { weights } = this.root.knowledge.table;
    for (const habit of this.habits) sum += weights[(path.spelling!.amongLetters.get(habit) ?? NO_ROW) + path.option]!;
    sums.set(path, sum);
    return sum;
  }
}
