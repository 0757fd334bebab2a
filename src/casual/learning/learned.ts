import { messageOf } from '../../base/diagnostic';
import { stampOf, systemMessage } from '../../base/files';
import { Job } from '../../base/slices';
import { finish, type Steps } from '../../base/steps';
import { dataHome } from '../../base/xdg';
import type { ModuleHost } from '../../m17n/modules/built-in';
import type { Language } from '../script/languages';
import { replaceFile } from '../storage/replace-file';
import { learnedPath, learnedText, readLearned } from './file';
import { OwnHabit } from './habit';
import { type Lesson, Memory, type Receipt } from './memory';
import { Notices } from './notices';

/** Words come too often to write the file for each. A choice is written at once. */
const SAVE_DELAY_MS = 10_000;

/** Something done to a memory. */
type Change = (memory: Memory) => void;

/** They outlast the method, which is dropped whenever another is selected. */
const all = new Map<string, Learned>();

/** What one method has learned. With `remember`, what is new also goes to its file, and what is in the file counts. */
export class Learned {
  /** Over all that counts: the file, and what follows here. */
  habit: OwnHabit;
  /** What was learned without `remember`, and so never reaches the file. */
  private passing = new Memory();
  private unsaved: Change[] = [];
  private readonly path: string;
  private readonly notices: Notices;
  /** Of the file as it was taken in. */
  private stamp = '';
  private hasWarned = false;
  private timer: NodeJS.Timeout | undefined;
  private saving: Job<void> | undefined;

  private constructor(
    method: string,
    private readonly language: Language,
    private readonly host: ModuleHost,
  ) {
    this.path = learnedPath(method, host.env);
    this.notices = new Notices(method, host.env);
    this.habit = new OwnHabit(new Memory(), language);
  }

  static of(method: string, language: Language, host: ModuleHost): Learned {
    const key = `${method} ${dataHome(host.env)}`;
    if (all.size === 0) process.once('exit', () => all.forEach((learned) => learned.flush()));
    return all.get(key) ?? all.set(key, new Learned(method, language, host)).get(key)!;
  }

  /** Takes in what other processes did. */
  refresh(remember: boolean): void {
    const hasForgotten = this.heedNotices();
    const stamp = stampOf(this.path);
    // What this process has learned stays in use when `remember` is turned off, until the file goes.
    if (!hasForgotten && (stamp === this.stamp || (stamp && !remember))) return;
    const memory = (stamp && (remember || this.stamp) && finish(this.read())) || new Memory();
    this.stamp = remember || this.stamp ? stampOf(this.path) : '';
    memory.add(this.passing);
    for (const change of this.unsaved) change(memory);
    this.habit = new OwnHabit(memory, this.language);
    if (this.host.mayWait) finish(this.habit.index());
    else new Job(this.habit.index());
  }

  learn(lesson: Lesson, remember: boolean): Receipt {
    const receipt = this.habit.memory.learn(lesson);
    this.habit.update(lesson.word);
    this.keep((memory) => void memory.learn(lesson), remember, lesson.choice !== undefined);
    return receipt;
  }

  unlearn(receipt: Receipt, remember: boolean): void {
    this.habit.memory.unlearn(receipt);
    this.habit.update(receipt.word);
    // What it replaced may have been learned without `remember`, and must not move into the file.
    const { choices, spellings } = this.passing;
    const { letters, oldChoice, oldSpelling } = receipt;
    const kept = {
      ...receipt,
      oldChoice: remember && choices.has(letters) ? undefined : oldChoice,
      oldSpelling: remember && spellings.has(letters) ? undefined : oldSpelling,
    };
    this.keep((memory) => memory.unlearn(kept), remember, true);
  }

  /** Forgets a candidate, in the file too. */
  forget(text: string): void {
    const change: Change = (memory) => void memory.forget((other) => other === text);
    for (const forgotten of this.habit.memory.forget((other) => other === text)) this.habit.update(forgotten);
    change(this.passing);
    if (this.unsaved.length > 0 || stampOf(this.path)) this.keep(change, true, true);
  }

  /** Writes now what is still to be written. */
  flush(): void {
    this.saving?.hurry(Infinity);
    finish(this.save());
  }

  private keep(change: Change, remember: boolean, isUrgent: boolean): void {
    if (!remember) return change(this.passing);
    this.unsaved.push(change);
    if (isUrgent && this.host.mayWait) return this.flush();
    if (isUrgent) clearTimeout(this.timer);
    if (isUrgent || !this.timer)
      this.timer = setTimeout(() => this.saveInSlices(), isUrgent ? 0 : SAVE_DELAY_MS).unref();
  }

  private saveInSlices(): void {
    this.timer = undefined;
    this.saving?.hurry(Infinity);
    this.saving = new Job(this.save());
  }

  /** Changes the file as it is now, since another process may have written it. */
  private *save(): Steps<void> {
    while (this.unsaved.length > 0) {
      const [changes, stamp] = [[...this.unsaved], stampOf(this.path)];
      const memory = yield* this.read();
      for (const change of changes) change(memory ?? this.passing);
      const text = memory && (yield* learnedText(memory));
      if (this.heedNotices()) this.stamp = 'outdated';
      if (memory && (stampOf(this.path) !== stamp || this.unsaved[0] !== changes[0])) continue;
      this.unsaved.splice(0, changes.length);
      try {
        if (text) replaceFile(this.path, text);
        if (stamp === this.stamp) this.stamp = stampOf(this.path);
      } catch (error) {
        for (const change of changes) change(this.passing);
        this.warnOnce(`cannot write ${this.path}: ${systemMessage(error)}`);
      }
    }
  }

  /** Returns whether there were any. */
  private heedNotices(): boolean {
    const notice = this.notices.take();
    if (notice === 'all') [this.passing, this.unsaved] = [new Memory(), []];
    else if (notice) {
      this.passing.forget(notice);
      if (this.unsaved.length > 0) this.unsaved.push((memory) => void memory.forget(notice));
    }
    return notice !== undefined;
  }

  /** Undefined for a file that must not be replaced. */
  private *read(): Steps<Memory | undefined> {
    try {
      return yield* readLearned(this.path, this.host.warn);
    } catch (error) {
      return void this.warnOnce(`${messageOf(error)}, so nothing new is kept`);
    }
  }

  private warnOnce(message: string): void {
    if (!this.hasWarned) this.host.warn(message);
    this.hasWarned = true;
  }
}
