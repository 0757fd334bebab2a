import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Environment } from '../../base/xdg';
import { Connection } from '../../service/bus/connection';
import { sessionBusAddress } from '../../service/bus/session';
import { readSources, type SourceList, writeSources } from '../../service/gio/input-sources';
import { ibusAddresses } from '../../service/ibus/address';
import { globalEngine } from '../../service/ibus/link';
import { IBUS } from '../../service/ibus/protocol';
import { ENGINE_PREFIX } from '../../service/names';
import { entryOf, isGnomes } from '../desktop/source-lists';
import { connectToIBus } from './component-check';

const PATIENCE_MS = 30_000;
const POLL_MS = 25;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function waitFor<T>(probe: () => Promise<T | undefined | false>): Promise<T | undefined> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const result = await probe();
    if (result) return result;
  }
  return undefined;
}

/** Resolves to a connection to the new ibus-daemon, if one comes. The `ibus` command knows whether systemd runs it. */
export async function restartIBus(env: Environment): Promise<Connection | undefined> {
  const [old] = ibusAddresses(env);
  await promisify(execFile)('ibus', ['restart'], { env, timeout: PATIENCE_MS }).catch(() => undefined);
  return waitFor(async () => ibusAddresses(env)[0] !== old && connectToIBus(env));
}

export async function setEngine(ibus: Connection, engine: string): Promise<void> {
  await ibus.call(IBUS, 'SetGlobalEngine', 's', [engine]);
}

async function shellIsRunning(env: Environment): Promise<boolean> {
  const address = sessionBusAddress(env);
  const session = address ? await Connection.open(address).catch(() => undefined) : undefined;
  try {
    return (await session?.hasOwner('org.gnome.Shell')) ?? false;
  } finally {
    session?.close();
  }
}

/**
 * GNOME Shell has no call that selects a source, and neither shows nor keeps an engine that IBus was given behind its back.
 * But it selects the only source there is, and stays with it when the others return. It keeps no order for a list of one,
 * so the source stands there twice.
 */
async function selectInShell(list: SourceList, id: string, isSelected: () => Promise<boolean>): Promise<void> {
  const entries = readSources(list);
  // The user's list must come back, also after Control+C.
  const hold = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    writeSources(list, [entryOf(list, id), entryOf(list, id)]);
    await waitFor(isSelected);
  } finally {
    writeSources(list, entries);
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}

/** Selects a method that is among the sources in `lists`, and that IBus lists. */
export async function selectSource(
  id: string,
  lists: readonly SourceList[],
  ibus: Connection,
  env: Environment,
): Promise<void> {
  const isSelected = async (): Promise<boolean> => (await globalEngine(ibus)) === ENGINE_PREFIX + id;
  const gnomes = lists.find((list) => isGnomes(list) && !list.isHistory);
  if (gnomes && (await shellIsRunning(env))) {
    // After a restart of IBus, the Shell is ready once it has set an engine.
    await waitFor(() => globalEngine(ibus));
    if (!(await isSelected())) await selectInShell(gnomes, id, isSelected);
  }
  if (!(await isSelected())) await setEngine(ibus, ENGINE_PREFIX + id);
}
