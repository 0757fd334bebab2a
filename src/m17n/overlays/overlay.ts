import type { Surrounding } from '../interpreter/composition';
import { type Candidates, Context, type Runnable } from '../interpreter/context';
import type { TypingContext } from './typing-context';

/** What every overlay leaves to the context beneath it. */
export abstract class Overlay {
  constructor(protected inner: TypingContext) {}

  get interpreter(): Context {
    return this.inner instanceof Overlay ? this.inner.interpreter : (this.inner as Context);
  }

  get pendingKeys(): readonly string[] | undefined {
    return this.inner.pendingKeys;
  }

  get status(): string {
    return this.inner.status;
  }

  get stateName(): string {
    return this.inner.stateName;
  }

  get candidates(): Candidates | undefined {
    return this.inner.candidates;
  }

  get isPrivate(): boolean {
    return this.inner.isPrivate;
  }

  set isPrivate(isPrivate: boolean) {
    this.inner.isPrivate = isPrivate;
  }

  get mayRecall(): boolean {
    return this.inner.mayRecall;
  }

  set mayRecall(mayRecall: boolean) {
    this.inner.mayRecall = mayRecall;
  }

  canAdopt(runnable: Runnable): boolean {
    return this.inner.canAdopt(runnable);
  }

  close(): void {
    this.inner.close();
  }
}

/** The method's own context, for reading only. An own rule that matches replaces it. */
export function interpreterOf(context: TypingContext): Context {
  return context instanceof Context ? context : (context as TypingContext & Overlay).interpreter;
}

/** A copy for keys that nobody typed, so modules learn nothing from it. */
export function trialOf(context: TypingContext): TypingContext {
  const trial = context.fork();
  trial.isPrivate = true;
  return trial;
}

/** The application's text as it would be after an edit. */
export function edited(
  surrounding: Surrounding | undefined,
  deleteBefore: number,
  deleteAfter: number,
  inserted: readonly number[],
): Surrounding | undefined {
  if (!surrounding || deleteBefore + deleteAfter + inserted.length === 0) return surrounding;
  return {
    isReadOnly: surrounding.isReadOnly ?? false,
    before: (distance) =>
      inserted[inserted.length - distance] ?? surrounding.before(distance - inserted.length + deleteBefore),
    after: (distance) => surrounding.after(distance + deleteAfter),
  };
}
