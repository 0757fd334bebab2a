import { codesOf, textOf } from '../../base/text';
import type { Surrounding } from '../interpreter/composition';
import { characterOfKey } from '../keys/characters';
import { edited, Overlay, trialOf } from './overlay';
import type { RuleNode } from './rule-trie';
import { type OverlaidRunnable, type TypingContext, type TypingOutcome, UNKNOWN_KEY } from './typing-context';

/** An edit that the application has not been given, since a rule may yet take it back. */
interface Held {
  readonly codes: readonly number[];
  readonly deleteAfter: number;
}

/** A rule that may be under way, and how things stood before its first key. */
interface Attempt {
  readonly node: RuleNode;
  /** Never typed into, so that forks can share it. */
  readonly context: TypingContext;
  readonly held: Held;
}

const NOTHING: Held = { codes: [], deleteAfter: 0 };

const MATCHED: TypingOutcome = {
  handled: true,
  commit: '',
  deleteBefore: 0,
  deleteAfter: 0,
  reload: false,
  fault: undefined,
  rule: undefined,
  isOwnRule: true,
};

export const startsCompose = (key: string): boolean => /(^|-)(dead_|Multi_key)/.test(key);

/**
 * Puts the user's own rules before a method. The method gets every key as it would without them, but while a rule may
 * still match, what it commits waits in the preedit. A match so never has to delete from the application.
 */
export class OwnRules extends Overlay implements TypingContext {
  private held = NOTHING;
  /** The earliest first. */
  private attempts: readonly Attempt[] = [];

  constructor(
    inner: TypingContext,
    private root: RuleNode | undefined,
  ) {
    super(inner);
  }

  get preedit(): string {
    return textOf(this.held.codes) + this.inner.preedit;
  }

  get cursor(): number {
    return this.held.codes.length + this.inner.cursor;
  }

  get isBetweenWords(): boolean {
    return this.attempts.length === 0 && this.held.codes.length === 0 && this.inner.isBetweenWords;
  }

  override get pendingKeys(): readonly string[] | undefined {
    return this.attempts[0]?.node.keys;
  }

  fork(): OwnRules {
    const fork = new OwnRules(this.inner.fork(), this.root);
    fork.held = this.held;
    fork.attempts = this.attempts;
    return fork;
  }

  /** A dead key that only begins a rule is left to compose, or a miss would lose its accent. */
  binds(key: string): boolean {
    const reads = (node: RuleNode | undefined): boolean => {
      const next = node?.next(key);
      return next !== undefined && (next.text !== undefined || !startsCompose(key));
    };
    return this.inner.binds(key) || reads(this.root) || this.attempts.some(({ node }) => reads(node));
  }

  press(key: string, surrounding?: Surrounding, character?: string): TypingOutcome {
    const match = this.advance(key);
    if (!match && this.attempts.length === 0 && this.held === NOTHING) return this.inner.press(key, surrounding);

    const outcome = match ? this.restore(match, surrounding) : this.inner.press(key, this.view(surrounding));
    const deleteBefore = this.hold(outcome, surrounding);
    let { handled } = outcome;
    if (outcome.reload) this.attempts = [];
    if (!handled && this.attempts.length > 0) handled = this.holdKey(character ?? characterOfKey(key) ?? '');
    const { codes, deleteAfter } = this.release();
    return { ...outcome, handled, commit: textOf(codes), deleteBefore, deleteAfter };
  }

  selectCandidate(place: number): boolean {
    return this.endAttemptsIf(this.inner.selectCandidate(place));
  }

  stepCandidate(count: 1 | -1, unit: 'candidate' | 'page'): boolean {
    return this.endAttemptsIf(this.inner.stepCandidate(count, unit));
  }

  finish(): string {
    const text = textOf(this.held.codes) + this.inner.finish();
    this.held = NOTHING;
    this.attempts = [];
    return text;
  }

  reset(): void {
    this.inner.reset();
    this.finish();
  }

  adopt(runnable: OverlaidRunnable): void {
    this.inner.adopt(runnable);
    this.root = runnable.ownRules;
    this.attempts = this.attempts.flatMap((attempt) => {
      const node = attempt.node.keys.reduce((parent, key) => parent?.next(key), this.root);
      if (!node) return [];
      const context = attempt.context.fork();
      context.adopt(runnable);
      return { ...attempt, node, context };
    });
  }

  private endAttemptsIf(chosen: boolean): boolean {
    if (chosen) this.attempts = [];
    return chosen;
  }

  /** Takes the attempts one key on, and returns the earliest that it completes. Later ones overlap that, and end. */
  private advance(key: string): Attempt | undefined {
    const first = this.root?.next(key);
    if (!first && this.attempts.length === 0) return undefined;
    const attempts: Attempt[] = [];
    let match: Attempt | undefined;
    const reach = (node: RuleNode, context: TypingContext, held: Held): void => {
      const attempt = { node, context, held };
      if (!node.isLeaf) attempts.push(attempt);
      if (node.text !== undefined) match = attempt;
    };
    for (const { node, context, held } of this.attempts) {
      const next = match ? undefined : node.next(key);
      if (next) reach(next, context, held);
    }
    if (first && !match) reach(first, this.inner.fork(), this.held);
    this.attempts = attempts;
    return match;
  }

  /** The text around the caret that the method would see without rules. */
  private view(surrounding: Surrounding | undefined): Surrounding | undefined {
    return edited(surrounding, 0, this.held.deleteAfter, this.held.codes);
  }

  /** Goes back to before a rule's keys, and answers as if one key had then ended the word and typed the rule's text. */
  private restore({ node, context, held }: Attempt, surrounding: Surrounding | undefined): TypingOutcome {
    const { isPrivate, mayRecall } = this;
    this.inner = context.fork();
    this.isPrivate = isPrivate;
    this.mayRecall = mayRecall;
    this.held = held;
    const view = this.view(surrounding);
    // Unlike `finish`, an unknown key leaves the method in a lasting mode.
    const { commit, deleteBefore, deleteAfter } = this.inner.press(UNKNOWN_KEY, view);
    const ended = commit + (this.inner.preedit === '' ? '' : this.inner.finish());
    const { preedit } = context;
    return (ended === preedit && deleteBefore + deleteAfter === 0) || keepsPreedit(context, node.keys, view)
      ? { ...MATCHED, commit: preedit + node.text! }
      : { ...MATCHED, commit: ended + node.text!, deleteBefore, deleteAfter };
  }

  /** Returns how much the application is to delete. That cannot wait, so the attempts keep the text to put back. */
  private hold({ commit, deleteBefore, deleteAfter }: TypingOutcome, surrounding: Surrounding | undefined): number {
    if (commit === '' && deleteBefore + deleteAfter === 0) return 0;
    const { codes } = this.held;
    const outside = Math.max(0, deleteBefore - codes.length);
    if (outside > 0) {
      const deleted = Array.from({ length: outside }, (_, index) => surrounding!.before(outside - index)!);
      this.editAttempts((held) => ({ ...held, codes: deleted.concat(held.codes) }));
    }
    this.held = {
      codes: codes.slice(0, Math.max(0, codes.length - deleteBefore)).concat(codesOf(commit)),
      deleteAfter: this.held.deleteAfter + deleteAfter,
    };
    return outside;
  }

  /**
   * Types a key that the method passed on, and answers whether it could. Any other must reach the application now,
   * after the text before it, so a rule survives it only if its keys have made no text.
   */
  private holdKey(character: string): boolean {
    const { held } = this;
    if (character >= ' ' && character !== '\x7F') {
      this.held = { ...held, codes: held.codes.concat(codesOf(character)) };
      return true;
    }
    const { preedit } = this.inner;
    this.attempts = this.attempts
      .filter(({ node, held: before }) => node.keys.length === 1 || (before === held && preedit === ''))
      .map(({ node }) => ({ node, context: this.inner.fork(), held }));
    return false;
  }

  /** Gives up the part of the held edit that stands whichever rule matches. */
  private release(): Held {
    const { held } = this;
    if (this.attempts.length === 0) {
      this.held = NOTHING;
      return held;
    }
    let count = held.codes.length;
    let { deleteAfter } = held;
    for (const attempt of this.attempts) {
      let same = 0;
      while (same < count && attempt.held.codes[same] === held.codes[same]) same++;
      count = same;
      deleteAfter = Math.min(deleteAfter, attempt.held.deleteAfter);
    }
    if (count + deleteAfter === 0) return NOTHING;
    const rest = (whole: Held): Held => ({
      codes: whole.codes.slice(count),
      deleteAfter: whole.deleteAfter - deleteAfter,
    });
    this.held = rest(held);
    this.editAttempts((whole) => (whole === held ? this.held : rest(whole)));
    return { codes: held.codes.slice(0, count), deleteAfter };
  }

  private editAttempts(edit: (held: Held) => Held): void {
    this.attempts = this.attempts.map(({ node, context, held }) => ({ node, context, held: edit(held) }));
  }
}

/**
 * Whether the method would only add to its preedit for these keys. In hi:itrans a consonant keeps the halant before it,
 * and a vowel or a full stop does not, so a rule's text follows suit.
 */
function keepsPreedit(context: TypingContext, keys: readonly string[], surrounding: Surrounding | undefined): boolean {
  const trial = trialOf(context);
  let text = '';
  for (const key of keys) {
    const { commit, deleteBefore } = trial.press(key, edited(surrounding, 0, 0, codesOf(text)));
    if (deleteBefore > 0) return false;
    text += commit;
  }
  return (text + trial.preedit).startsWith(context.preedit);
}
