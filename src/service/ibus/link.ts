import { EventEmitter } from 'node:events';
import { InputError } from '../../base/diagnostic';
import { Connection, PROPERTIES } from '../bus/connection';
import type { Message, Variant } from '../bus/dbus-next';
import { BusError, ERRORS } from '../bus/errors';
import { answer, type BusObject, type InterfaceSpec } from '../bus/objects';
import type { LiveMethod } from '../live/live-method';
import { BUS_NAME, ENGINE_PREFIX } from '../names';
import { Engine, type EngineHost } from './engine';
import { ENGINE_INTERFACES, type EngineTarget } from './engine-object';
import type { Platform } from './platform';
import { PreeditOwner } from './preedit-owner';
import { FACTORY_PATH, IBUS } from './protocol';
import { firstString } from './serialize';
import { EngineSignals } from './signals';

export interface LinkHost extends EngineHost {
  acquire(id: string): Promise<LiveMethod>;
  explain(error: unknown): BusError;
}

const FACTORY: InterfaceSpec<IBusLink> = {
  name: 'org.freedesktop.IBus.Factory',
  methods: { CreateEngine: { in: 's', out: 'o', run: (link, name: string) => link.createEngine(name) } },
  properties: {},
};

/** The name of the engine that IBus has selected, if any. */
export async function globalEngine(connection: Connection): Promise<string | undefined> {
  try {
    const [property] = await connection.call({ ...IBUS, interface: PROPERTIES }, 'Get', 'ss', [
      IBUS.interface,
      'GlobalEngine',
    ]);
    return firstString((property as Variant<Variant>).value, 'IBusEngineDesc');
  } catch (error) {
    // This is how IBus says that there is none.
    if (error instanceof BusError && error.type === ERRORS.failed) return undefined;
    throw error;
  }
}

/** Whether ibus-daemon found an installed component with this engine. */
export async function isListed(connection: Connection, id: string): Promise<boolean> {
  const [engines] = await connection.call(IBUS, 'GetEnginesByNames', 'as', [[ENGINE_PREFIX + id]]);
  return (engines as unknown[]).length > 0;
}

/** Our connection to one ibus-daemon: the factory and its engines. `selected` gives an engine's name, ours or not. */
export class IBusLink extends EventEmitter<{ selected: [name: string]; idle: [] }> {
  /** IBus has asked for an engine, or we have asked it for one. */
  hasChosen = false;
  private readonly objects = new Map<string, BusObject<EngineTarget>>();
  private readonly factory: BusObject<IBusLink> = { target: this, interfaces: [FACTORY] };
  private created = 0;

  constructor(
    readonly connection: Connection,
    private readonly host: LinkHost,
    private readonly platform: Platform,
  ) {
    super();
    connection.serve((call) => this.receive(call));
    connection.on(
      'signal',
      ({ member, body }) => member === 'GlobalEngineChanged' && this.emit('selected', String(body[0])),
    );
    connection.once('close', () => this.objects.forEach(({ target }) => target.destroy()));
  }

  get engines(): Engine[] {
    return [...this.objects.values()].map(({ target }) => target.engine);
  }

  /** Whoever owns the component's name is its factory. `component` is for an ibus-daemon that has not found ours. */
  async claim(component: Variant | undefined): Promise<void> {
    const { connection } = this;
    const [isOurs] = await Promise.all([
      connection.requestName(BUS_NAME),
      connection.addMatch(`interface='${IBUS.interface}',member='GlobalEngineChanged'`),
    ]);
    if (!isOurs) throw new InputError('another ibus-mim already serves this ibus-daemon');
    if (component) await connection.call(IBUS, 'RegisterComponent', 'v', [component]);
  }

  async select(id: string): Promise<void> {
    this.hasChosen = true;
    await this.connection.call(IBUS, 'SetGlobalEngine', 's', [ENGINE_PREFIX + id]);
  }

  async createEngine(name: string): Promise<string> {
    this.hasChosen = true;
    if (!name.startsWith(ENGINE_PREFIX))
      throw new BusError(ERRORS.invalidArgs, `engine names start with ${ENGINE_PREFIX}`);
    const { connection, host } = this;
    const method = await host.acquire(name.slice(ENGINE_PREFIX.length));
    const path = `/org/freedesktop/IBus/Engine/${++this.created}`;
    const engine = new Engine(
      method,
      new EngineSignals(connection, path),
      host,
      this.platform,
      new PreeditOwner(connection),
    );
    const destroy = (): void => {
      this.objects.delete(path);
      engine.destroy();
      if (this.objects.size === 0) this.emit('idle');
    };
    this.objects.set(path, { target: { engine, destroy }, interfaces: ENGINE_INTERFACES });
    if (connection.closed) destroy();
    else this.emit('selected', name);
    return path;
  }

  private receive(call: Message): void {
    const object = call.path === FACTORY_PATH ? this.factory : this.objects.get(call.path);
    void answer(this.connection, call, object, this.explain);
  }

  private readonly explain = (error: unknown): BusError => this.host.explain(error);
}
