import { InputError } from '../../base/diagnostic';
import type { Source } from '../../base/source';
import { finish } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { parseRule } from '../../m17n/customization/rule-notation';
import type { Status } from '../../m17n/customization/settings';
import type { Store } from '../../m17n/customization/store';
import { parseWord, type Words } from '../../m17n/customization/word-notation';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import type { Customizer } from '../../m17n/loading/customizer';
import { Loader } from '../../m17n/loading/loader';
import type { Method } from '../../m17n/loading/method';
import type { SettingView } from '../../m17n/loading/setting-view';
import { obstacleTo } from '../../m17n/simulation/rule-obstacle';
import { Connection } from '../bus/connection';
import { PEER } from '../bus/objects';
import { sessionBusAddress } from '../bus/session';
import { BUS_NAME } from '../names';
import { callDaemon, MANAGER, methodPeer, readProperties, SETTING_MEMBERS, settingPeer, writeProperty } from './client';
import { openCustomizer } from './stored-settings';

/** Connects to the session bus, if there is one that answers. */
async function optionalSession(env: Environment): Promise<Connection | undefined> {
  const address = sessionBusAddress(env);
  return address ? Connection.open(address).catch(() => undefined) : undefined;
}

/**
 * The settings as another process reaches them. A running daemon is asked, since it alone knows what is being tried, and
 * a change through it applies before the call returns. Otherwise GSettings is written directly.
 */
export class SettingsClient {
  private constructor(
    readonly customizer: Customizer,
    readonly store: Store,
    readonly session: Connection | undefined,
  ) {}

  static async open(env: Environment, warn: (message: string) => void): Promise<SettingsClient> {
    let session: Connection | undefined = undefined;
    const { customizer, store } = openCustomizer(new Loader(env), env, warn, () => Promise.resolve(session));
    session = await optionalSession(env);
    return new SettingsClient(customizer, store, session);
  }

  views(method: Method): Promise<SettingView[]> {
    return Promise.all(this.customizer.views(method).map((view) => this.current(method, view)));
  }

  async current(method: Method, view: SettingView): Promise<SettingView> {
    const properties = await this.fromDaemon(method, view);
    if (!properties || view.kind === 'options') return view;
    return {
      ...view,
      value: properties[SETTING_MEMBERS[view.kind].value] as string,
      default: properties.Default as string,
      status: properties.Status as Status,
    };
  }

  /** Makes this process type with the values that the daemon is trying. */
  mirrorConfigured(method: Method, views: readonly SettingView[]): void {
    for (const own of this.customizer.views(method)) {
      const theirs = views.find(({ kind, name }) => kind === own.kind && name === own.name)!;
      const [was, is] = [own, theirs].map(({ status, value }) => (status === 'configured' ? value : undefined));
      if (own.kind !== 'options' && was !== is) this.customizer.configure(method, own.kind, own.name, is);
    }
  }

  /** Saves a value, or with undefined resets it. */
  async set(method: Method, view: SettingView, written: string | undefined): Promise<void> {
    if (written !== undefined) this.customizer.validate(method, view, written);
    if (view.kind === 'options' || !(await this.fromDaemon(method, view)))
      return this.customizer.set(method, view, written);
    const peer = settingPeer(method.id, view.kind, view.name);
    await (written === undefined
      ? callDaemon(this.session!, peer, 'Reset')
      : writeProperty(this.session!, peer, SETTING_MEMBERS[view.kind].value, written));
  }

  /** Saves one of the user's own rules. Returns why it will not match, if it will not. */
  async setRule(method: Method, written: string, text: string): Promise<string | undefined> {
    const keys = parseRule(written, text);
    if (!(await this.leftToDaemon(method, 'SetRule', written, text)))
      await this.customizer.rules.set(method.id, written, text);
    try {
      return method.id === GLOBAL_ID ? undefined : obstacleTo(keys, finish(method.prepare()));
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  async removeRule(method: Method, written: string): Promise<void> {
    if (!(await this.leftToDaemon(method, 'RemoveRule', written)))
      await this.customizer.rules.remove(method.id, written);
  }

  async setWord(method: Method, spelling: string, text: string): Promise<void> {
    parseWord(spelling, text);
    if (!(await this.leftToDaemon(method, 'SetWord', spelling, text)))
      await this.customizer.words.set(method.id, spelling, text);
  }

  /** Saves all or none. They are written here, since the daemon could not take in so long a message between two keys. */
  async setWords(method: Method, words: Words): Promise<void> {
    await this.customizer.words.setAll(method.id, words);
    // dconf has told the daemon by now, which answers once it has caught up. They are saved even if none runs.
    if (this.session)
      await callDaemon(this.session, { ...MANAGER, interface: PEER.name }, 'Ping').catch(() => undefined);
  }

  async removeWord(method: Method, spelling: string): Promise<void> {
    if (!(await this.leftToDaemon(method, 'RemoveWord', spelling)))
      await this.customizer.words.remove(method.id, spelling);
  }

  async import(source: Source): Promise<void> {
    this.customizer.checkImport(source);
    if (await this.session?.hasOwner(BUS_NAME))
      await callDaemon(this.session!, MANAGER, 'ImportCustomization', 's', [source.text]);
    else await this.customizer.import(source);
  }

  close(): void {
    this.session?.close();
  }

  /** False if no daemon runs or it refuses, as one of an older release does. Trying here then finds any real mistake. */
  private async leftToDaemon(method: Method, member: string, ...args: string[]): Promise<boolean> {
    if (!this.session) return false;
    try {
      await callDaemon(this.session, methodPeer(method.id), member, 's'.repeat(args.length), args);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Undefined if no daemon runs, or if it does not know the method, as with a file outside the search path. */
  private async fromDaemon(method: Method, { kind, name }: SettingView): Promise<Record<string, unknown> | undefined> {
    if (kind === 'options' || !this.session) return undefined;
    try {
      return await readProperties(this.session, settingPeer(method.id, kind, name));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
