import { InputError } from '../../base/diagnostic';
import { inSlices } from '../../base/slices';
import type { Steps } from '../../base/steps';
import { UnknownMethodError } from '../../m17n/loading/loader';
import type { Method } from '../../m17n/loading/method';
import { type Connection, PROPERTIES } from '../bus/connection';
import { type Message, Variant } from '../bus/dbus-next';
import { BusError, ERRORS } from '../bus/errors';
import { answer, type BusObject, PEER, propertiesOf } from '../bus/objects';
import { type Controls, MANAGER_INTERFACE, type SettingTarget } from './interfaces';
import { answerWithList, isList, signalList } from './list-properties';
import { ROOT_PATH } from './paths';
import { methodIdAt, methodObjects, upperObject } from './tree';

type Properties = Record<string, Variant>;

/** A list stays the same map until it changes. */
function differs(now: Variant, before: Variant | undefined): boolean {
  return isList(now) ? now.value !== before?.value : JSON.stringify(now.value) !== JSON.stringify(before?.value);
}

/** Serves the session-bus API. A method's objects appear when somebody first asks for one. */
export class Service {
  /** The methods that clients have seen, without their rules. */
  private readonly seen = new Map<string, Method>();
  /** The properties that clients last heard of, by path. */
  private readonly announced = new Map<string, Properties>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly controls: Controls,
  ) {
    // In turn, so that a client's Get sees the Set that it sent before.
    connection.serve((call) => this.enqueue(() => this.receive(call)));
    this.announced.set(ROOT_PATH, this.state());
    controls.on('change', () => this.publish(ROOT_PATH, MANAGER_INTERFACE.name, this.state()));
    controls.customizer.on('change', () => this.seen.forEach((method) => this.publishMethod(method)));
  }

  /** Another process changed a method's settings, which a client may be listening for without having asked. */
  announce(id: string): void {
    this.enqueue(async () => {
      if (!this.seen.has(id) && this.controls.customizer.loader.catalog.find(id))
        this.publishMethod(await this.see(id, false));
    });
  }

  filesChanged(): void {
    const methods = MANAGER_INTERFACE.properties.Methods!.get!(this.controls);
    this.publish(ROOT_PATH, MANAGER_INTERFACE.name, { Methods: new Variant('as', methods) });
    this.enqueue(() => inSlices(this.rereadSeen()));
  }

  private enqueue(work: () => Promise<unknown>): void {
    // So a reply also tells that what the caller stored before it asked applies.
    this.queue = this.queue
      .then(() => this.controls.customizer.refreshed)
      .then(work)
      .catch((error: unknown) => void this.controls.explain(error));
  }

  private state(): Properties {
    return {
      ActiveMethod: new Variant('s', this.controls.activeMethod),
      DirectMode: new Variant('b', this.controls.directMode),
    };
  }

  private async receive(call: Message): Promise<void> {
    const explain = (error: unknown): BusError => this.controls.explain(error);
    try {
      const object = call.interface === PEER.name ? undefined : await this.objectAt(call.path);
      if (object && (await answerWithList(this.connection, call, object))) return;
      await answer(this.connection, call, object, explain);
    } catch (error) {
      this.connection.replyError(
        call,
        error instanceof BusError
          ? error
          : error instanceof UnknownMethodError
            ? new BusError(ERRORS.unknownObject, error.message)
            : explain(error),
      );
    }
  }

  private async objectAt(path: string): Promise<BusObject | undefined> {
    const id = methodIdAt(path);
    if (id === undefined) return upperObject(path, this.controls);
    const { customizer } = this.controls;
    const method = this.seen.get(id) ?? (await this.see(id, true));
    const object = methodObjects(customizer, method).get(path);
    const [, kind, name] = /\/(variables|commands)\/(\w+)$/.exec(path) ?? [];
    if (object || !kind) return object;
    const known = customizer
      .views(method)
      .filter((view) => view.kind === kind)
      .map((view) => view.name);
    throw new BusError(
      ERRORS.invalidArgs,
      `the ${kind} of ${id} do not include ${name}. They are: ${known.join(', ') || 'none'}`,
    );
  }

  private async see(id: string, silently: boolean): Promise<Method> {
    const method = await inSlices(this.controls.customizer.loader.loadDeclarations(id));
    await inSlices(this.controls.customizer.readLists(id));
    this.seen.set(id, method);
    if (silently)
      for (const [path, object] of methodObjects(this.controls.customizer, method))
        this.announced.set(path, propertiesOf(object));
    return method;
  }

  private *rereadSeen(): Steps<void> {
    const { loader } = this.controls.customizer;
    for (const id of [...this.seen.keys()]) {
      try {
        const method = yield* loader.loadDeclarations(id);
        this.seen.set(id, method);
        this.publishMethod(method);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error instanceof UnknownMethodError) this.seen.delete(id);
      }
      yield;
    }
  }

  private publishMethod(method: Method): void {
    const { customizer } = this.controls;
    customizer.warnOfUnknownNames(method);
    for (const [path, object] of methodObjects(customizer, method)) {
      const changed = object.interfaces[0] && this.publish(path, object.interfaces[0].name, propertiesOf(object));
      if (changed && 'Keys' in changed) this.warnOfConflicts(object.target as SettingTarget);
    }
  }

  private warnOfConflicts({ customizer, method, view }: SettingTarget): void {
    if (view.status !== 'customized' && view.status !== 'configured') return;
    this.enqueue(async () => {
      const whole = await inSlices(customizer.loader.load(method.id));
      for (const conflict of customizer.conflicts(whole, view.name, view.value))
        this.controls.warn(`${method.id}: ${conflict}`);
    });
  }

  /** Signals the properties that differ from what was last announced, and returns them. */
  private publish(path: string, iface: string, properties: Properties): Properties {
    const before = this.announced.get(path) ?? {};
    const changed = Object.entries(properties).filter(([name, property]) => differs(property, before[name]));
    this.announced.set(path, { ...before, ...properties });
    const plain = Object.fromEntries(changed.filter(([, property]) => !isList(property)));
    if (Object.keys(plain).length > 0)
      this.connection.signal(path, PROPERTIES, 'PropertiesChanged', 'sa{sv}as', [iface, plain, []]);
    for (const [name, list] of changed.filter(([, property]) => isList(property))) {
      const isCurrent = (): boolean => !differs(list, this.announced.get(path)?.[name]);
      inSlices(signalList(this.connection, path, iface, { [name]: list }, isCurrent)).catch((error: unknown) =>
        this.controls.explain(error),
      );
    }
    return Object.fromEntries(changed);
  }
}
