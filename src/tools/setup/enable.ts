import { resolve } from 'node:path';
import { InputError, messageOf } from '../../base/diagnostic';
import type { Environment } from '../../base/xdg';
import { userDirectory } from '../../m17n/catalog/search-path';
import { isPath, type Loader } from '../../m17n/loading/loader';
import { Summarizer } from '../../m17n/loading/summary';
import type { Connection } from '../../service/bus/connection';
import { BusError } from '../../service/bus/errors';
import { readSources, sourceLists } from '../../service/gio/input-sources';
import { globalEngine, isListed } from '../../service/ibus/link';
import { ENGINE_PREFIX } from '../../service/names';
import { addSources, idsIn, isEnabled, isGnomes, listsOfDesktop, removeSources } from '../desktop/source-lists';
import { checkComponentFile, checkIBus, connectToIBus } from './component-check';
import { restartIBus, selectSource, setEngine } from './select';
import { fail, type Verdict } from './verdict';

export interface Changed {
  readonly ids: readonly string[];
  /** Those that were as asked already. */
  readonly unchanged: readonly string[];
}

export interface Enabled extends Changed {
  readonly restarted: boolean;
  /** What keeps the methods from typing, in the order in which to mend it. With none, the first is selected. */
  readonly left: readonly Verdict[];
}

function idOfName(name: string, { catalog }: Loader, env: Environment): string {
  if (!isPath(name)) return name.replace(/^mim:(?=.*:)/, '');
  const entry = catalog.methods().find(({ path }) => path === resolve(name));
  if (entry) return entry.id;
  throw new InputError(`IBus gets only the methods of "ibus-mim list", so first put ${name} in ${userDirectory(env)}`);
}

function checkUsable(id: string, loader: Loader): void {
  const path = loader.pathOf(id);
  const entry = loader.catalog.methods().find((other) => other.id === id);
  if (!entry) throw new InputError(`${path} only holds what other methods share, so it cannot be an input source`);
  const { unavailable } = new Summarizer(loader).one(entry);
  if (unavailable) throw new InputError(`${id} cannot type: ${unavailable}`);
}

async function listsAll(ibus: Connection | undefined, ids: readonly string[]): Promise<boolean> {
  return ibus !== undefined && (await Promise.all(ids.map((id) => isListed(ibus, id)))).every(Boolean);
}

function whatIsLeft(ibus: Connection | undefined, env: Environment): Verdict[] {
  const left = [
    { ...checkComponentFile(env), about: "IBus does not see ibus-mim's component" },
    { ...checkIBus(ibus, env), about: 'ibus-daemon is needed' },
  ].flatMap(({ ok, about, detail, fix }) => (ok ? [] : fail(`${about}: ${detail}`, fix!)));
  return left.length > 0
    ? left
    : [fail('IBus lists the engines of an earlier installation', 'ibus-mim install && ibus restart')];
}

/** Adds methods to the desktop's input sources, and selects the first. IBus is restarted if only that is missing. */
export async function enable(names: readonly string[], loader: Loader, env: Environment): Promise<Enabled> {
  const ids = [...new Set(names.map((name) => idOfName(name, loader, env)))];
  for (const id of ids) checkUsable(id, loader);
  const lists = listsOfDesktop(env);
  const unchanged = ids.filter((id) => isEnabled(id, env));
  let ibus = await connectToIBus(env);
  try {
    addSources(lists, ids, ibus && (await globalEngine(ibus)));
    const restarted = ibus !== undefined && !(await listsAll(ibus, ids)) && checkComponentFile(env).ok;
    if (restarted) {
      ibus?.close();
      ibus = (await restartIBus(env)) ?? (await connectToIBus(env));
    }
    if (!ibus || !(await listsAll(ibus, ids))) return { ids, unchanged, restarted, left: whatIsLeft(ibus, env) };
    await selectSource(ids[0]!, lists, ibus, env);
    return { ids, unchanged, restarted, left: [] };
  } catch (error) {
    if (!(error instanceof BusError)) throw error;
    throw new InputError(`IBus did not switch to ${ids[0]}: ${messageOf(error)}. "ibus-mim doctor" may say why`);
  } finally {
    ibus?.close();
  }
}

/** GNOME Shell and IBus's panel move on by themselves, but IBus may run without either. */
async function leaveEngines(ids: readonly string[], env: Environment): Promise<void> {
  const list = listsOfDesktop(env).find((other) => !isGnomes(other) && !other.isHistory);
  const ibus = list && (await connectToIBus(env));
  if (!ibus) return;
  try {
    const engine = await globalEngine(ibus);
    if (ids.some((id) => engine === ENGINE_PREFIX + id)) await setEngine(ibus, readSources(list)[0] ?? 'xkb:us::eng');
  } catch (error) {
    if (!(error instanceof BusError)) throw error;
    throw new InputError(`the input sources have changed, but IBus did not switch to another: ${messageOf(error)}`);
  } finally {
    ibus.close();
  }
}

/** Takes methods out of the input sources, or with no names all of ours. Their files need not exist any more. */
export async function disable(names: readonly string[], loader: Loader, env: Environment): Promise<Changed> {
  const present = sourceLists().flatMap((list) => (list.isHistory ? [] : idsIn(list)));
  const ids = [...new Set(names.length > 0 ? names.map((name) => idOfName(name, loader, env)) : present)];
  const unchanged = ids.filter((id) => !present.includes(id));
  // This throws for a name that is misspelled.
  for (const id of unchanged) loader.pathOf(id);
  removeSources(ids);
  await leaveEngines(ids, env);
  return { ids, unchanged };
}
