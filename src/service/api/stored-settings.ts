import { join } from 'node:path';
import type { Environment } from '../../base/xdg';
import { userDirectory } from '../../m17n/catalog/search-path';
import { BrokenStore, type Store } from '../../m17n/customization/store';
import { GLOBAL_ID } from '../../m17n/definition/definition';
import { Customizer } from '../../m17n/loading/customizer';
import type { Loader } from '../../m17n/loading/loader';
import { Connection } from '../bus/connection';
import type * as BusLock from '../bus/lock';
import { systemBusAddress } from '../bus/session';
import { gsettingsChoosesDconf } from '../dconf/backend';
import { Databases } from '../dconf/databases';
import { DconfStore } from '../dconf/dconf-store';
import { MissingBindingsError } from '../gio/bindings';
import { GSettingsStore, type Lock, methodAt, MissingSchemaError, usesDconf } from '../gio/gsettings-store';
import { dispatchPending, runLoopForever } from '../gio/main-loop';
import { BUS_NAME, SETTINGS_PATH } from '../names';

const DCONF_WRITER = 'ca.desrt.dconf.Writer';

export function configPath(env: Environment): string {
  return join(userDirectory(env), 'config.mic');
}

function openStore(env: Environment, lock: Lock, warn: (message: string) => void): Store {
  const direct = new DconfStore(env, () => new GSettingsStore(lock));
  if (gsettingsChoosesDconf(env) && direct.hasSchema && !direct.databases.needsService) return direct;
  try {
    return new GSettingsStore(lock);
  } catch (error) {
    const mayBeDconf = (env.GSETTINGS_BACKEND || 'dconf') === 'dconf';
    if (error instanceof MissingBindingsError && mayBeDconf) return direct;
    if (!(error instanceof MissingSchemaError || error instanceof MissingBindingsError)) throw error;
    warn(error.message);
    return new BrokenStore(error);
  }
}

/** The user's customization in GSettings and config.mic. `session` is asked for only when something is written. */
export function openCustomizer(
  loader: Loader,
  env: Environment,
  warn: (message: string) => void,
  session: () => Promise<Connection | undefined>,
): { customizer: Customizer; store: Store } {
  // Two processes that rewrite one dictionary at once lose entries.
  const lock: Lock = async (work) => {
    const connection = await session();
    return connection
      ? (require('../bus/lock') as typeof BusLock).withBusLock(connection, `${BUS_NAME}.Writer`, work)
      : work();
  };
  const store = openStore(env, lock, warn);
  return { customizer: new Customizer(loader, store, warn, configPath(env)), store };
}

/** `Notify` tells of writes, and `WritabilityNotify` of an administrator's new locks and defaults. */
function listenToDconf(bus: Connection, onPaths: (paths: string[]) => void): void {
  bus.on('signal', ({ interface: iface, member, body: [prefix, changes] }) => {
    if (iface !== DCONF_WRITER) return;
    const endings = member === 'WritabilityNotify' ? [''] : Array.isArray(changes) ? (changes as string[]) : [];
    const paths = endings
      .map((ending) => `${prefix}${ending}`)
      .filter((path) => path.startsWith(SETTINGS_PATH) || SETTINGS_PATH.startsWith(path));
    if (paths.length > 0) onPaths(paths);
  });
  bus.addMatch(`interface='${DCONF_WRITER}',arg0path='${SETTINGS_PATH}'`).catch(() => undefined);
}

/**
 * Makes the customizer follow writes by other processes. dconf announces them on the buses, which spares us GLib's main
 * loop, and also names methods that we have not opened. Any other backend needs that loop.
 */
export function followChanges(
  store: Store,
  customizer: Customizer,
  session: Connection | undefined,
  onMethod: (id: string) => void,
  env: Environment = process.env,
): void {
  if (store instanceof GSettingsStore && !usesDconf()) {
    store.onChange = () => customizer.emit('change');
    return runLoopForever();
  }
  if (store instanceof BrokenStore) return;
  const changed = (paths: string[]): void => {
    if (!(store instanceof DconfStore) || store.hasWritten) dispatchPending();
    const ids = [...new Set(paths.map((path) => methodAt(path) ?? GLOBAL_ID))];
    void customizer.refresh(ids);
    for (const id of ids) onMethod(id);
  };
  if (session) listenToDconf(session, changed);
  if (!new Databases(env).areAdministered) return;
  // Without a system bus, the new values count from the next change on.
  Connection.open(systemBusAddress(env)).then(
    (system) => listenToDconf(system, changed),
    () => undefined,
  );
}
