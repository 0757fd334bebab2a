import type { Runs } from './runs';
import type { Tree } from './tree';
import type { Usage } from './usage';

/** A language's long word list, and the runs of sounds in it and in the common words. */
export interface WordList {
  readonly listed: Tree;
  readonly runs: Runs;
}

/** What is known of a language's words, however they are spelled. */
export interface Model extends WordList {
  readonly usage: Usage;
  /** The list of a language that shares many names and learned words with it. */
  readonly kin?: WordList;
  /** The words of the spelling checkers' dictionaries on this system. */
  readonly installed?: Tree;
}
