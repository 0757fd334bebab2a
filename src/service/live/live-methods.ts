import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { describeDiagnostic, InputError } from '../../base/diagnostic';
import { stampOf, systemMessage } from '../../base/files';
import { inSlices, Job } from '../../base/slices';
import { finish, type Steps } from '../../base/steps';
import { FolderWatcher } from '../../base/watcher';
import { errorsOf } from '../../m17n/checker/errors';
import type { Customizer } from '../../m17n/loading/customizer';
import type { Method } from '../../m17n/loading/method';
import { type Keeper, LiveMethod } from './live-method';

/** Editors write a file in several goes. */
const QUIET_MS = 50;
/** How long a key may wait for a save to be read. */
const SETTLE_MS = 30;

export interface Reporter {
  info(message: string): void;
  warn(message: string): void;
  bug(error: unknown): void;
}

const filesOf = (method: Method): unknown[] => [method, ...method.helpers].flatMap(({ definitions }) => definitions);

function realDirectory(path: string): string {
  return dirname(stampOf(path) ? realpathSync(path) : path);
}

/** Keeps the methods in use up to date with their files and settings. It emits `files` when any method file changed. */
export class LiveMethods extends EventEmitter<{ files: [] }> implements Keeper {
  private readonly live = new Map<string, LiveMethod>();
  private readonly watcher: FolderWatcher;
  private quiet: NodeJS.Timeout | undefined;
  private job: Job<void> | undefined;
  private generation = 0;
  private readonly lastComplaint = new WeakMap<LiveMethod, string>();

  constructor(
    private readonly customizer: Customizer,
    private readonly log: Reporter,
  ) {
    super();
    this.watcher = new FolderWatcher(
      (name) => /^[^.].*\.mimx?$|^config\.mic$/.test(name),
      () => this.filesChanged(),
      (directory, error) =>
        log.warn(`saves in ${directory} will need a reload, since it cannot be watched: ${systemMessage(error)}`),
    );
    this.watch();
    customizer.idsInUse = () => [...this.live.keys()];
    customizer.on('change', () => this.applySettings());
  }

  /** The caller releases it when done. */
  async acquire(id: string): Promise<LiveMethod> {
    this.settle();
    const live = this.live.get(id) ?? (await inSlices(this.open(id)));
    this.live.set(id, live);
    return live.retain();
  }

  forget(method: LiveMethod): void {
    if (this.live.get(method.id) === method) this.live.delete(method.id);
  }

  settle(): void {
    if (this.quiet) void this.reload();
    this.job?.hurry(SETTLE_MS);
  }

  /** Reads again whatever has changed. */
  reload(): Promise<void> {
    clearTimeout(this.quiet);
    this.quiet = undefined;
    this.customizer.loader.refresh();
    this.customizer.readConfigFile();
    const job = (this.job = new Job(this.reloadAll(++this.generation)));
    return job.result
      .catch((error: unknown) => this.log.bug(error))
      .finally(() => this.job === job && (this.job = undefined));
  }

  close(): void {
    clearTimeout(this.quiet);
    this.watcher.close();
  }

  private filesChanged(): void {
    clearTimeout(this.quiet);
    this.quiet = setTimeout(() => void this.reload(), QUIET_MS);
  }

  /** A method file is often a link into a repository, and is saved there. */
  private watch(opening?: Method): void {
    const { loader, configPath } = this.customizer;
    const methods = [...(opening ? [opening] : []), ...[...this.live.values()].map(({ method }) => method)];
    const files = [
      ...methods.flatMap(({ definitions }) => definitions.map(({ source }) => source.path)),
      ...(configPath ? [configPath] : []),
    ];
    this.watcher.watch([...loader.catalog.directories, ...files.map(realDirectory)]);
  }

  private *open(id: string): Steps<LiveMethod> {
    const method = yield* this.customizer.loader.load(id);
    const runnable = yield* method.prepare();
    this.customizer.warnOfUnknownNames(method);
    const slip = [...method.definition.diagnostics, ...method.linked.diagnostics].find(
      ({ severity }) => severity === 'error',
    );
    if (slip) this.log.warn(describeDiagnostic(slip));
    this.watch(method);
    // Another engine may have asked for it meanwhile.
    return this.live.get(id) ?? new LiveMethod(method, runnable, this.customizer.options(id), this);
  }

  private applySettings(): void {
    for (const live of this.live.values()) {
      this.customizer.warnOfUnknownNames(live.method);
      live.update(live.method, finish(live.method.prepare()), this.customizer.options(live.id));
    }
  }

  private *reloadAll(generation: number): Steps<void> {
    for (const live of [...this.live.values()]) {
      try {
        const method = yield* this.nextVersion(live.method);
        const runnable = yield* method.prepare();
        if (generation !== this.generation) return;
        this.lastComplaint.delete(live);
        const [before, after] = [filesOf(live.method), filesOf(method)];
        if (before.length === after.length && before.every((file, index) => file === after[index])) continue;
        live.update(method, runnable, live.options);
        this.log.info(`reloaded ${live.id}`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (this.lastComplaint.get(live) !== error.message)
          this.log.warn(`keeping the last good version of ${live.id}: ${error.message}`);
        this.lastComplaint.set(live, error.message);
      }
    }
    this.watch();
    this.emit('files');
    this.customizer.emit('change');
  }

  /** A save is broken if it does not load, or has an error that the version in use does not have. */
  private *nextVersion(current: Method): Steps<Method> {
    const { loader } = this.customizer;
    // A file that lost its declaration would silently give way to one further down the search path.
    for (const { source } of current.definitions) {
      const problem = stampOf(source.path) ? loader.catalog.problemAt(source.path) : undefined;
      if (problem) throw problem;
    }
    const method = yield* loader.load(current.id);
    if (method.definitions.every((definition) => current.definitions.includes(definition))) return method;
    const known = new Set((yield* errorsOf(current)).map(({ message }) => message));
    const fresh = (yield* errorsOf(method)).find(({ message }) => !known.has(message));
    if (fresh) throw new InputError(describeDiagnostic(fresh));
    return method;
  }
}
