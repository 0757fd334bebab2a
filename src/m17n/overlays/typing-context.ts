import type { Surrounding } from '../interpreter/composition';
import type { Context, Outcome, Runnable } from '../interpreter/context';
import type { RuleNode } from './rule-trie';

/** What the user has laid over a method. */
export interface Overlays extends Pick<Runnable, 'ownWords'> {
  /** The root of the user's own rules, if there are any. */
  readonly ownRules?: RuleNode;
  readonly showsFinalText?: boolean;
}

export type OverlaidRunnable = Runnable & Overlays;

export interface TypingOutcome extends Outcome {
  /** The key completed one of the user's own rules, and the method did not get it. */
  readonly isOwnRule?: boolean;
}

type Unchanged =
  | 'preedit'
  | 'cursor'
  | 'status'
  | 'stateName'
  | 'candidates'
  | 'isBetweenWords'
  | 'isPrivate'
  | 'mayRecall'
  | 'binds'
  | 'selectCandidate'
  | 'stepCandidate'
  | 'finish'
  | 'reset'
  | 'canAdopt'
  | 'close';

/** The state of typing in one field: the interpreter's `Context`, with or without overlays. */
export interface TypingContext extends Pick<Context, Unchanged> {
  /** The last keys, as far as they may yet be part of an own rule. */
  readonly pendingKeys?: readonly string[] | undefined;
  /** `character` is what the application would type for the key, and empty if nothing. By default the name tells. */
  press(key: string, surrounding?: Surrounding, character?: string): TypingOutcome;
  fork(): TypingContext;
  adopt(runnable: OverlaidRunnable): void;
}

/** Ends a word: no method binds this key, and no alias leads to it. */
export const UNKNOWN_KEY = 'end of text';
