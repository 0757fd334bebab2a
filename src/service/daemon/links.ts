import { EventEmitter } from 'node:events';
import { InputError, messageOf } from '../../base/diagnostic';
import { systemMessage } from '../../base/files';
import { FolderWatcher } from '../../base/watcher';
import type { Environment } from '../../base/xdg';
import type { Loader } from '../../m17n/loading/loader';
import { Connection } from '../bus/connection';
import { isLocalAddress } from '../bus/socket';
import { addressDirectory, ibusAddresses, withoutGuid } from '../ibus/address';
import type * as Component from '../ibus/component';
import type { Engine } from '../ibus/engine';
import type * as EngineList from '../ibus/engine-list';
import { inSessionOfIBus } from '../ibus/environment';
import { globalEngine, IBusLink, isListed, type LinkHost } from '../ibus/link';
import { platformAt } from '../ibus/platform';
import { ENGINE_PREFIX } from '../names';
import { LastSelected } from './last-selected';
import type { Log } from './log';

/** It ships with the package, so every installed component lists it. */
export const OWN_METHOD = 't:typography';

/** The ibus-daemons that we serve: usually one, and none while it restarts. It emits `change` for `activeMethod`. */
export class Links extends EventEmitter<{ change: [] }> {
  activeMethod = '';
  private readonly attaching = new Map<string, Promise<IBusLink>>();
  private readonly links = new Set<IBusLink>();
  private readonly lastSelected: LastSelected;
  private readonly watcher: FolderWatcher;
  private closing = false;

  constructor(
    private readonly env: Environment,
    private readonly loader: Loader,
    private readonly host: LinkHost,
    private readonly log: Log,
  ) {
    super();
    this.lastSelected = new LastSelected(env);
    const cannotWatch = (directory: string, error: unknown): void =>
      log.warn(`cannot watch ${directory} for ibus-daemon: ${systemMessage(error)}`);
    this.watcher = new FolderWatcher(
      () => true,
      () => void this.discover(),
      cannotWatch,
    );
  }

  get engines(): Engine[] {
    return [...this.links].flatMap((link) => link.engines);
  }

  /** Our environment, with the display and the locale of the session that we serve. */
  sessionEnvironment(): Environment {
    return inSessionOfIBus(this.env, [...this.attaching.keys()].at(-1));
  }

  /** Attaches to the session's ibus-daemon, now or when it leaves its address. Answers whether it is there now. */
  async discover(startedByIBus: boolean = false): Promise<boolean> {
    if (this.closing) return false;
    this.watcher.watch([addressDirectory(this.env)]);
    for (const address of ibusAddresses(this.env)) {
      try {
        await this.attach(address, startedByIBus);
        return true;
      } catch (error) {
        this.log.info(messageOf(error));
      }
    }
    return false;
  }

  async attach(address: string, startedByIBus: boolean = false): Promise<void> {
    if (!isLocalAddress(address)) throw new InputError('an IBus address must start with unix:');
    const key = withoutGuid(address);
    if (!this.attaching.has(key)) this.attaching.set(key, this.open(key, address, startedByIBus));
    await this.attaching.get(key);
  }

  async select(id: string): Promise<void> {
    const link = [...this.links].at(-1);
    if (!link) throw new InputError('no ibus-daemon is running, so there is no engine to switch');
    try {
      await link.select(id);
    } catch (error) {
      throw new InputError(`IBus did not switch to ${id}: ${messageOf(error)}. A new method needs "ibus restart"`);
    }
    this.selected(ENGINE_PREFIX + id);
  }

  close(): void {
    this.closing = true;
    this.watcher.close();
    for (const { connection } of this.links) connection.close();
  }

  private async open(key: string, address: string, startedByIBus: boolean): Promise<IBusLink> {
    let connection: Connection | undefined;
    try {
      connection = await Connection.open(address);
      const link = new IBusLink(connection, this.host, platformAt(this.env, address));
      link.on('selected', (name) => this.selected(name)).on('idle', () => this.setActive(''));
      this.links.add(link);
      connection.once('close', () => this.links.delete(link));
      await link.claim(startedByIBus || (await isListed(connection, OWN_METHOD)) ? undefined : this.component());
      connection.once('close', () => this.lost(key));
      this.log.info('serving ibus-daemon');
      // IBus starts us to create an engine, and that choice must stand.
      if (!startedByIBus)
        this.reselect(link).catch((error: unknown) =>
          this.log.info(`the last method was not selected again: ${messageOf(error)}`),
        );
      return link;
    } catch (error) {
      connection?.close();
      this.attaching.delete(key);
      throw new InputError(`cannot serve the ibus-daemon at ${address}: ${messageOf(error)}`);
    }
  }

  private component(): ReturnType<typeof Component.runtimeComponent> {
    const engines = (require('../ibus/engine-list') as typeof EngineList).engineDescriptions(this.loader);
    return (require('../ibus/component') as typeof Component).runtimeComponent(engines);
  }

  /** After an engine dies IBus has none selected, and would not ask for one again by itself. */
  private async reselect(link: IBusLink): Promise<void> {
    const id = this.lastSelected.read();
    if (id && (await globalEngine(link.connection)) === undefined && !link.hasChosen) await link.select(id);
  }

  private lost(key: string): void {
    this.attaching.delete(key);
    if (this.closing) return;
    this.log.info('ibus-daemon is gone; waiting for the next');
    void this.discover();
  }

  private selected(name: string): void {
    const id = name.startsWith(ENGINE_PREFIX) ? name.slice(ENGINE_PREFIX.length) : undefined;
    // IBus announces no name when an engine dies or it shuts down, which is no choice of the user's.
    if (name !== '') this.lastSelected.write(id);
    this.setActive(id ?? '');
  }

  private setActive(id: string): void {
    if (id === this.activeMethod) return;
    this.activeMethod = id;
    this.emit('change');
  }
}
