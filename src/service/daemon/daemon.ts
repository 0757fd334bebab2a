import type * as ChildProcess from 'node:child_process';
import { EventEmitter } from 'node:events';
import { InputError } from '../../base/diagnostic';
import { lastingCommand } from '../../base/own-command';
import type { Environment } from '../../base/xdg';
import { SettingError, splitBinding } from '../../m17n/customization/notation';
import { DIRECT_MODE_KEY } from '../../m17n/customization/options';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import type { Customizer } from '../../m17n/loading/customizer';
import { UnknownMethodError } from '../../m17n/loading/loader';
import type { Method } from '../../m17n/loading/method';
import { ComposeTable } from '../../typing/compose-table';
import type { Controls } from '../api/interfaces';
import { BusError, ERRORS } from '../bus/errors';
import type { LinkHost } from '../ibus/link';
import { symbolOf } from '../ibus/symbol';
import type { LiveMethod } from '../live/live-method';
import { LiveMethods } from '../live/live-methods';
import { Links } from './links';
import type { Log } from './log';

/** What engines and the session-bus API have in common. It emits `change` for the active method and direct mode. */
export class Daemon extends EventEmitter<{ change: [] }> implements LinkHost, Controls {
  readonly methods: LiveMethods;
  readonly links: Links;
  directModeKeys: readonly string[] = [];
  private direct = false;
  private compose: ComposeTable | undefined;

  constructor(
    env: Environment,
    readonly customizer: Customizer,
    private readonly log: Log,
  ) {
    super();
    Object.assign(customizer.loader.modules, { mayWait: false, warn: (message: string) => this.warn(message) });
    this.methods = new LiveMethods(customizer, log);
    this.links = new Links(env, customizer.loader, this, log).on('change', () => this.emit('change'));
    const readKeys = (): void =>
      void (this.directModeKeys = splitBinding(String(customizer.option(GLOBAL_ID, DIRECT_MODE_KEY))).flat());
    customizer.on('change', readKeys);
    readKeys();
  }

  get directMode(): boolean {
    return this.direct;
  }

  set directMode(direct: boolean) {
    if (direct === this.direct) return;
    this.direct = direct;
    for (const engine of this.links.engines) engine.directModeChanged();
    this.emit('change');
  }

  get activeMethod(): string {
    return this.links.activeMethod;
  }

  select(id: string): Promise<void> {
    return this.links.select(id);
  }

  attach(address: string): Promise<void> {
    return this.links.attach(address);
  }

  async reload(): Promise<void> {
    this.compose &&= this.readCompose();
    await this.methods.reload();
  }

  async acquire(id: string): Promise<LiveMethod> {
    // The first key needs it, and should not wait for files.
    this.composeTable();
    try {
      return await this.methods.acquire(id);
    } catch (error) {
      if (error instanceof InputError) this.log.error(`cannot start ${id}: ${error.message}`);
      throw error;
    }
  }

  composeTable(): ComposeTable {
    return (this.compose ??= this.readCompose());
  }

  symbolOf({ id, title, definition }: Method): string {
    return symbolOf(id, title, definition.source.path, this.customizer.loader.catalog);
  }

  openPreferences(id: string): void {
    const { spawn } = require('node:child_process') as typeof ChildProcess;
    const [program, ...args] = lastingCommand(['preferences', id]);
    const window = spawn(program!, args, { env: this.links.sessionEnvironment(), detached: true, stdio: 'ignore' });
    window.on('error', (error) => this.log.error(`cannot open the preferences: ${error.message}`));
    window.on(
      'exit',
      (status) => status && this.log.error('the preferences window failed; run "ibus-mim preferences" to see why'),
    );
    window.unref();
  }

  warn(message: string): void {
    this.log.warn(message);
  }

  bug(error: unknown): void {
    this.log.bug(error);
  }

  explain(error: unknown): BusError {
    if (error instanceof SettingError || error instanceof UnknownMethodError)
      return new BusError(ERRORS.invalidArgs, error.message);
    if (error instanceof InputError) return new BusError(ERRORS.failed, error.message);
    this.log.bug(error);
    return new BusError(ERRORS.failed, "internal error; see ibus-mim's log");
  }

  /** IBus commits the preedit itself when an engine's connection closes. */
  close(): void {
    this.methods.close();
    this.links.close();
  }

  private readCompose(): ComposeTable {
    return new ComposeTable(this.links.sessionEnvironment(), (message) => this.warn(message));
  }
}
