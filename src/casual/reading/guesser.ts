import type { English } from '../model/english';
import type { Expectation } from './expectation';
import { type Knowledge, Prefix } from './prefix';
import { Ranking, type Reading } from './ranking';
import { BEAM, type Beam, type Hints, NO_HINTS, Search } from './search';

/** English sounds leave less in doubt than letters do. */
const ENGLISH_BEAM: Beam = { width: 6, least: 1, margin: 7, hope: 1.5 };

export interface Guess {
  /** Best first. */
  readonly readings: readonly Reading[];
  readonly ranking: Ranking;
  /** How the letters sound, if they are an English word. */
  readonly english: string | undefined;
}

/** Reads the letters of one word as they are typed. It grows with what it has tried, so the next word needs another. */
export class Guesser {
  readonly search: Search;
  readonly englishSearch: Search;

  constructor(
    readonly knowledge: Knowledge,
    private readonly english: English,
    beam: Beam = BEAM,
  ) {
    const root = new Prefix(knowledge);
    this.search = new Search(root, beam);
    this.englishSearch = new Search(root, ENGLISH_BEAM);
  }

  /** The `wanted` words are weighed even if the search misses them. */
  guess(letters: string, expectation: Expectation, hints: Hints = NO_HINTS, wanted: readonly Prefix[] = []): Guess {
    const isOpen = hints.key === '';
    const english = isOpen ? this.english.soundsOf(letters) : undefined;
    const ranking = new Ranking(this.search.root, letters, expectation);
    const paths = this.search.paths(letters, hints);
    // Hints rule out words that are known to be spelled so.
    const known = isOpen ? [...wanted, ...ranking.knownWords()] : [];
    return {
      readings: ranking.readings(paths, english ? this.englishSearch.paths(english) : [], known),
      ranking,
      english,
    };
  }
}
