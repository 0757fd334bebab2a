import { inSlices } from '../../base/slices';
import type { Steps } from '../../base/steps';

/** A writer that never rests must not keep a change from being announced. */
const MAX_PASSES = 4;

/** Announces changes in turn, each once all that its listeners will ask for has been read and built in slices. */
export class Refresher {
  private last: Promise<void> | undefined;

  /** `readAhead` pauses only for what it has not done before, and returns what must stay in memory for that. */
  constructor(
    private readonly readAhead: (ids: readonly string[]) => Steps<unknown>,
    private readonly announce: () => void,
  ) {}

  get idle(): Promise<void> {
    return this.last ?? Promise.resolve();
  }

  run(ids: readonly string[]): Promise<void> {
    const start = (): Promise<void> => inSlices(this.steps(ids));
    const done = this.last ? this.last.then(start) : start();
    const forget = (): void => void (this.last === last && (this.last = undefined));
    const last: Promise<void> = (this.last = done.then(forget, forget));
    // A promise of the caller's own, so that a failure which nobody awaits is still reported.
    return done.then();
  }

  /** The store may change again during a pause, so the last pass is one without any. */
  private *steps(ids: readonly string[]): Steps<void> {
    const held: unknown[] = [];
    for (let hasPaused = true; hasPaused && held.length < MAX_PASSES;) {
      const pass = this.readAhead(ids);
      let step = pass.next();
      for (hasPaused = !step.done; !step.done; step = pass.next()) yield;
      held.push(step.value);
    }
    this.announce();
  }
}
