import { lastUpTo } from '../../base/sorted';
import type { Tree } from './tree';

/** Costs are -ln p, and weights are natural logarithms, in this unit. */
export const USAGE_UNIT = 1 / 10;
export const NEVER = 255;

const CHANCES = Float64Array.from({ length: NEVER + 1 }, (_, cost) =>
  cost < NEVER ? Math.exp(-cost * USAGE_UNIT) : 0,
);

/** Rows sorted by `keys`, each about the word that closes at a node, with two weights. */
export interface WordRows {
  readonly keys: Uint32Array;
  readonly words: Uint32Array;
  readonly weights: Int8Array;
}

/** What is known of the language's common words, in formal writing and in everyday use. */
export interface Usage {
  readonly tree: Tree;
  /** By node, the cost of its word, or of the likeliest word that begins so. */
  readonly formal: Uint8Array;
  readonly everyday: Uint8Array;
  /** By the node of the word before: how much likelier a word is after it, in formal and in everyday text. */
  readonly pairs: WordRows;
  /** By `hashOf` some letters: a weight that was estimated for reading them so, and their rank as an everyday spelling. */
  readonly spellings: WordRows;
}

/** The key of `pairs` for a sentence's first word. */
export const NO_WORD_BEFORE = 0;

/** `register` is the share of everyday language, from 0 to 1. */
export const chanceOf = ({ formal, everyday }: Usage, node: number, register: number): number =>
  node < 0 ? 0 : (1 - register) * CHANCES[formal[node]!]! + register * CHANCES[everyday[node]!]!;

/** FNV-1a. */
export function hashOf(letters: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < letters.length; index++) hash = Math.imul(hash ^ letters.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** For each word that has this key, where its weights are. */
export function rowsWith({ keys, words }: WordRows, key: number): Map<number, number> {
  const rows = new Map<number, number>();
  for (let row = lastUpTo(keys, key - 1, (other) => other) + 1; keys[row] === key; row++)
    rows.set(words[row]!, 2 * row);
  return rows;
}
