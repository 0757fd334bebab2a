import { messageOf } from '../../base/diagnostic';
import type { Place } from '../../base/source';
import { textOf } from '../../base/text';
import type { Program } from '../compiler/program';
import type { Words } from '../customization/word-notation';
import { idOf, type Tags } from '../definition/definition';
import { isSameKey } from '../keys/aliases';
import type { Choice } from './choice';
import { Composition, type Segment, type Surrounding } from './composition';
import { Fault, MAX_STEPS_PER_KEY } from './fault';
import { Machine } from './machine';
import { announceCommit } from './module-calls';
import type { Stop } from './run';
import { replaceCandidate } from './select';
import { step } from './step';

/** A program with all that it may turn to while it runs. */
export interface Runnable {
  readonly program: Program;
  readonly fallbacks: readonly Program[];
  readonly reloadKeys: readonly string[];
  /** The user's own, by their canonical spellings, for built-in modules. */
  readonly ownWords?: Words;
  /** For `push-im`. */
  other(tags: Tags): Program | undefined;
}

/** What one key did. Apply the deletions, then the commit, then pass the key on unless it was handled. */
export interface Outcome {
  readonly handled: boolean;
  readonly commit: string;
  /** Code points to delete on either side of the application's caret. */
  readonly deleteBefore: number;
  readonly deleteAfter: number;
  /** The key asked for the method's files to be read again. */
  readonly reload: boolean;
  readonly fault: Fault | undefined;
  /** The last rule that the key matched. */
  readonly rule: Place | undefined;
}

export interface Candidates {
  readonly page: readonly string[];
  /** Within the page. */
  readonly selected: number;
  readonly pageIndex: number;
  readonly pageCount: number;
}

const MAX_PUSHED_METHODS = 16;

/** The state of typing in one field. Synchronous, and knows no file, bus or clock. */
export class Context {
  private readonly composition: Composition;
  private main: Machine;
  private fallbacks: Machine[];
  private active: Machine;
  /** The methods that wait for the active one to hand back. */
  private waiting: Machine[] = [];
  private startFault: Fault | undefined;

  /** With an `original`, this is its fork. */
  constructor(
    private runnable: Runnable,
    original?: Context,
  ) {
    const composition = (this.composition = original ? original.composition.fork() : new Composition());
    composition.ownWords = runnable.ownWords;
    this.active = this.main = original ? original.main.fork(composition) : this.start(runnable.program);
    this.fallbacks = original
      ? original.fallbacks.map((machine) => machine.fork(composition))
      : runnable.fallbacks.map((program) => this.start(program));
    if (!original) {
      this.reset();
      return;
    }
    const forkOf = (machine: Machine): Machine =>
      machine === original.main
        ? this.main
        : (this.fallbacks[original.fallbacks.indexOf(machine)] ?? machine.fork(composition));
    this.active = forkOf(original.active);
    this.waiting = original.waiting.map(forkOf);
    this.startFault = original.startFault;
  }

  get preedit(): string {
    return textOf(this.composition.preedit.codes);
  }

  get cursor(): number {
    return this.composition.cursor;
  }

  get status(): string {
    return this.composition.status;
  }

  get stateName(): string {
    const { active, main } = this;
    return active === main ? main.state.name : `${active.program.id} ${active.state.name}`;
  }

  get candidates(): Candidates | undefined {
    const { choice, showCandidates } = this.composition;
    if (!choice || !showCandidates) return undefined;
    const pageIndex = choice.groupIndexOf(choice.index);
    const { start, end } = choice.group(pageIndex);
    return {
      page: choice.list.items.slice(start, end),
      selected: choice.index - start,
      pageIndex,
      pageCount: choice.groupCount,
    };
  }

  /** The part of the preedit to mark, where a module converts a phrase. */
  get segment(): Segment | undefined {
    return this.composition.segment;
  }

  /** No word is under way, though the method may be in a lasting mode. */
  get isBetweenWords(): boolean {
    return this.composition.preedit.length === 0 && this.active === this.main && !this.main.node.parent;
  }

  /** The candidate before the cursor with its whole list, shown or not. */
  get choice(): Choice | undefined {
    return this.composition.choice;
  }

  /** How much work the last key was. */
  get actionsRun(): number {
    return this.composition.actionsRun;
  }

  /** Where the running method stands, for those who explore it. */
  get position(): Readonly<Pick<Machine, 'state' | 'previousState' | 'node' | 'memory'>> {
    return this.active;
  }

  /** Equal for two contexts that will type alike, short of what replays keys and what modules remember. */
  get signature(): string {
    const { active, main, composition } = this;
    const helper = active === main ? '' : `${active.program.id} ${active.signature}`;
    return `${main.signature} ${helper} ${composition.cursor} ${composition.choice?.index} ${this.preedit}`;
  }

  get isPrivate(): boolean {
    return this.composition.isPrivate;
  }

  set isPrivate(isPrivate: boolean) {
    this.composition.isPrivate = isPrivate;
  }

  get mayRecall(): boolean {
    return this.composition.mayRecall;
  }

  set mayRecall(mayRecall: boolean) {
    this.composition.mayRecall = mayRecall;
  }

  /** A copy that types on by itself. Make it private if its keys are only a trial. */
  fork(): Context {
    return new Context(this.runnable, this);
  }

  /** Whether some rule would read this key next. */
  binds(key: string): boolean {
    const { node, state, initialState } = this.active;
    return (node.next(key) ?? state.root.next(key) ?? initialState.root.next(key)) !== undefined;
  }

  press(key: string, surrounding?: Surrounding): Outcome {
    const { composition } = this;
    const before = composition.preedit;
    composition.beginKey(surrounding);
    if (this.isReloadKey(key)) {
      this.reset();
      return this.outcome(true, true);
    }
    try {
      if (this.startFault) throw this.takeStartFault();
      return this.outcome(this.feed(key), false);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const { rule, actionsRun } = composition;
      this.reset();
      composition.beginKey(undefined);
      composition.committed = [...before.codes];
      composition.fault = new Fault(error.reason, error.place ?? rule, error.detail);
      composition.rule = rule;
      composition.actionsRun = actionsRun;
      return this.outcome(false, false);
    }
  }

  /** Puts a candidate of the current page into the preedit. Answers whether there is one at that place. */
  selectCandidate(place: number): boolean {
    const { candidates, composition } = this;
    if (!candidates || candidates.page[place] === undefined) return false;
    return this.moveSelection(composition.choice!.index - candidates.selected + place);
  }

  /** Moves the selection by candidates or by pages, round the ends. */
  stepCandidate(count: 1 | -1, unit: 'candidate' | 'page'): boolean {
    const { choice } = this.composition;
    if (!choice || !this.candidates) return false;
    return this.moveSelection(
      unit === 'page' ? choice.inOtherGroup(count) : (choice.index + count + choice.count) % choice.count,
    );
  }

  /** Ends the word, and returns its preedit for the caller to commit. Variables keep their values. */
  finish(): string {
    const text = this.preedit;
    this.composition.beginKey(undefined);
    announceCommit(this.active);
    this.composition.clear();
    this.waiting = [];
    this.active = this.main;
    for (const machine of this.fallbacks) machine.restart();
    this.main.dropPreedit();
    this.main.queue.clear();
    this.main.enter(this.main.initialState, true);
    return text;
  }

  /** Drops the preedit and all that the method remembers. */
  reset(): void {
    this.main.restart();
    this.composition.clear();
    this.finish();
  }

  /** Whether `runnable` is this method under other settings, so that `adopt` keeps the word. */
  canAdopt({ program }: Runnable): boolean {
    return program.variables === this.main.program.variables;
  }

  adopt(runnable: Runnable): void {
    this.runnable = runnable;
    this.composition.ownWords = runnable.ownWords;
    this.main.adopt(runnable.program);
    this.fallbacks = runnable.fallbacks.map((program) => {
      const machine = this.fallbacks.find((other) => other.program.variables === program.variables);
      machine?.adopt(program);
      return machine ?? this.start(program);
    });
  }

  /** Lets modules clean up. */
  close(): void {
    for (const machine of new Set([this.main, this.active, ...this.waiting, ...this.fallbacks])) {
      for (const module of machine.modules.values()) module.stop();
      machine.modules.clear();
    }
  }

  private start(program: Program): Machine {
    const machine = new Machine(program, this.composition);
    for (const [name, module] of program.modules) {
      try {
        machine.modules.set(name, module.start());
      } catch (error) {
        this.startFault = new Fault(`init of module ${name} failed`, undefined, messageOf(error));
      }
    }
    return machine;
  }

  private takeStartFault(): Fault {
    const fault = this.startFault!;
    this.startFault = undefined;
    return fault;
  }

  private isReloadKey(key: string): boolean {
    for (const reloadKey of this.runnable.reloadKeys) if (isSameKey(reloadKey, key)) return true;
    return false;
  }

  private moveSelection(index: number): boolean {
    this.composition.beginKey(undefined);
    try {
      replaceCandidate(this.active, this.composition.choice!, index);
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
    this.active.keepSelection();
    this.composition.noteChoice();
    return true;
  }

  private outcome(handled: boolean, reload: boolean): Outcome {
    const { committed, deletedBefore, deletedAfter, fault, rule } = this.composition;
    return {
      handled,
      commit: textOf(committed),
      deleteBefore: deletedBefore,
      deleteAfter: deletedAfter,
      reload,
      fault,
      rule,
    };
  }

  private feed(key: string): boolean {
    this.active.queue.keys.push(key);
    for (let turns = 0; turns <= MAX_STEPS_PER_KEY; turns++) {
      const machine = this.active;
      const stop = this.readQueue(machine);
      if (typeof stop === 'object') this.handOver(this.pushed(stop.push, stop.place));
      else if (stop === 'unhandled' && machine === this.main && this.offerToFallbacks()) continue;
      else if (machine !== this.main && (stop === 'pop-im' || machine.atInitialRoot)) this.handBack();
      else {
        if (stop === 'unhandled') machine.queue.clear();
        return stop !== 'unhandled';
      }
      if (!this.active.queue.hasUnread) return true;
    }
    throw new Fault(`one key went between methods more than ${MAX_STEPS_PER_KEY} times`);
  }

  private readQueue(machine: Machine): Stop | undefined {
    const { composition, queue } = machine;
    let stop: Stop | undefined;
    for (let steps = 1; ; steps++) {
      stop = step(machine);
      composition.noteChoice();
      if (stop) break;
      if (steps > MAX_STEPS_PER_KEY + composition.extraSteps)
        throw new Fault(`one key took more than ${MAX_STEPS_PER_KEY} steps`);
      if (!queue.hasUnread) break;
    }
    if (machine.atInitialRoot) machine.commit();
    if (composition.committed.length > 0) queue.dropCommitted();
    queue.dropOldest();
    return stop;
  }

  private offerToFallbacks(): boolean {
    const { queue } = this.main;
    if (!queue.hasUnread) return false;
    const key = queue.keys[queue.head]!;
    for (const machine of this.fallbacks) {
      if (!machine.initialState.root.next(key)) continue;
      this.handOver(machine);
      return true;
    }
    return false;
  }

  private pushed(tags: Tags, place: Place): Machine {
    const program = this.runnable.other(tags);
    if (!program) throw new Fault(`push-im cannot load ${idOf(tags)}`, place);
    if (this.waiting.length >= MAX_PUSHED_METHODS)
      throw new Fault(`push-im is nested more than ${MAX_PUSHED_METHODS} deep`, place);
    return new Machine(program, this.composition);
  }

  private handOver(machine: Machine): void {
    this.waiting.push(this.active);
    this.activate(machine);
  }

  private handBack(): void {
    this.activate(this.waiting.pop()!);
  }

  /** The unread keys go along. */
  private activate(machine: Machine): void {
    const from = this.active.queue;
    const unread = from.keys.slice(from.head);
    from.clear();
    machine.queue.clear();
    machine.queue.keys = unread;
    this.active = machine;
    this.composition.status = machine.program.title;
  }
}
