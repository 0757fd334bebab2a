/** A tree in breadth-first order. Node 0 is the root, and a node's children stand together, sorted by sound. */
export interface Tree {
  readonly sounds: Uint8Array;
  /** Has one more entry than there are nodes. */
  readonly firstChild: Uint32Array;
}

/** What the dictionaries say about a language, in arrays that are used as they come from the cache. */
export interface WordModel {
  /** Every run of up to `ORDER` sounds in their words. */
  readonly runs: Tree;
  /** For a run, the one without its first sound. */
  readonly shorter: Uint32Array;
  /** How unlikely a run's last sound is after the others, as -ln p in units of `COST_UNIT`. */
  readonly costs: Uint8Array;
  /** What a sound that never followed this run costs more than after the shorter one. */
  readonly backoffs: Uint8Array;
  /** The words themselves, each closed by END. */
  readonly words: Tree;
  /** For a beginning, log2 of how many words share it. For an END, 1 if the word is a common one. */
  readonly notes: Uint8Array;
}

export const ORDER = 6;
export const COST_UNIT = 1 / 12;

/** 0 if there is none. */
export function childOf({ sounds, firstChild }: Tree, node: number, sound: number): number {
  let low = firstChild[node]!;
  let high = firstChild[node + 1]!;
  while (low < high) {
    const middle = (low + high) >> 1;
    const found = sounds[middle]!;
    if (found === sound) return middle;
    if (found < sound) low = middle + 1;
    else high = middle;
  }
  return 0;
}
