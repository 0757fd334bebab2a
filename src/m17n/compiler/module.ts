import type { Datum } from '../definition/datum';
import type { Action } from '../definition/definition';

/** A loaded module. Each context starts its own instance. */
export interface Module {
  /** How many calls one key may make. Few, if each may take a whole time limit. */
  readonly callsPerKey: number;
  start(): ModuleInstance;
  /** What one might type for the module to make a word of it, best first. Only a hint for `how`. */
  spellingsOf?(word: string): readonly string[];
}

export interface ModuleInstance {
  call(name: string, view: ModuleView, args: readonly Datum[]): readonly ReturnedAction[];
  /** The preedit is about to be committed. */
  onCommit(view: () => ModuleView): void;
  /** For a copy of the context. Neither may change what the other does. A fork need not be stopped. */
  fork(): ModuleInstance;
  stop(): void;
}

/** A stretch of the preedit that stands for one of a list of candidates. */
export interface ModuleCandidate {
  readonly text: string;
  /** In the whole list, whatever its pages. */
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

export interface ModuleView {
  /** The method's id, such as `ja:anthy`. */
  readonly method: string;
  /** The method's variables as they are now. Symbols arrive as strings. */
  readonly variables: Readonly<Record<string, number | string | undefined>>;
  /** The field is private, or the keys are only a trial. Learn nothing, and show nothing that was learned. */
  readonly isPrivate: boolean;
  /** Private only because the front end cannot tell a secret field. Learn nothing, but what was learned may be shown. */
  readonly mayRecall?: true;
  /**
   * The user's own text for a whole word as it was typed. That is a setting, so it counts in private fields too. Only
   * built-in modules get this, and only if there are such words.
   */
  readonly ownWord?: (spelling: string) => string | undefined;
  /** The last key that the method has read. */
  readonly key: string | undefined;
  /** The key that comes next and is not read yet, as in a state's `nil` branch. */
  readonly nextKey?: string;
  /** The end of the text before the preedit, if the application tells it, and whether `delete` can reach that. */
  readonly textBefore?: string;
  readonly canDelete?: boolean;
  readonly preedit: string;
  /** Counts code points, as all places do. */
  readonly cursor: number;
  /** The current state's name. */
  readonly state: string;
  /** The candidate before the cursor, which `select` would change. */
  readonly candidate: ModuleCandidate | undefined;
  /** All that stand in the preedit, in order. */
  readonly candidates: readonly ModuleCandidate[];
}

/** A module can do a little more than a method's own actions can. */
export type ReturnedAction =
  | Action
  | { readonly kind: 'status'; readonly text: string }
  | {
      readonly kind: 'offer';
      readonly candidates: readonly string[];
      readonly selected: number;
      readonly isSegment: boolean;
    };
