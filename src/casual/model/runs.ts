import { NO_NODE, type Tree } from './tree';

export const LONGEST_RUN = 7;
/** Costs are -ln p in this unit. */
export const RUN_COST_UNIT = 1 / 2;

/** How much sounds look like the language: an n-gram model of its words. */
export class Runs {
  /** For a run, the one without its first sound. Found when it is first needed, since it would double the file. */
  readonly shorter: Uint32Array;
  /** What `follow` found besides its run: the sound's cost, and how many sounds the run lost at its beginning. */
  cost = 0;
  lost = 0;

  constructor(
    readonly tree: Tree,
    /** How unlikely a run's last sound is after the others. */
    readonly costs: Uint8Array,
    /** What a sound that never followed this run costs more than after the shorter one. */
    readonly backoffs: Uint8Array,
  ) {
    this.shorter = new Uint32Array(costs.length);
  }

  /** The longest run that ends with this run and then the sound. */
  follow(run: number, sound: number): number {
    const { tree, shorter } = this;
    let cost = 0;
    let lost = 0;
    let found: number;
    while ((found = tree.child(run, sound)) === NO_NODE) {
      cost += this.backoffs[run]!;
      lost++;
      if (run === 0) break;
      run = shorter[run]!;
    }
    for (let longer = found; run > 0 && shorter[longer] === 0; longer = shorter[longer]!) {
      run = shorter[run]!;
      shorter[longer] = tree.child(run, sound);
    }
    found = Math.max(found, 0);
    this.cost = cost + this.costs[found]!;
    this.lost = lost;
    return found;
  }
}
