/** Work that pauses now and then, so that a daemon can answer keys in between. */
export type Steps<T> = Generator<void, T, void>;

/** How many small items to work through between two pauses. */
export const ITEMS_PER_STEP = 1024;
/** The same for the user's own rules and words, each of which is several items' work. */
export const ENTRIES_PER_STEP = 128;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
