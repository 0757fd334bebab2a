import { InputError } from '../../base/diagnostic';
import type { Environment } from '../../base/xdg';
import { readSources, type SourceList, sourceLists, writeSources } from '../../service/gio/input-sources';
import { ibusAddresses } from '../../service/ibus/address';
import { environmentOfIBus } from '../../service/ibus/environment';
import { ENGINE_PREFIX } from '../../service/names';

export const isGnomes = ({ prefix }: SourceList): boolean => prefix !== '';
export const entryOf = ({ prefix }: SourceList, id: string): string => prefix + ENGINE_PREFIX + id;

/** The ids of our methods in a list, also of those whose files are gone. */
export function idsIn(list: SourceList): string[] {
  const start = entryOf(list, '');
  return readSources(list).flatMap((entry) => (entry.startsWith(start) ? entry.slice(start.length) : []));
}

/** The lists that this desktop reads. From a console with no IBus there is no telling, so it is all of them. */
export function listsOfDesktop(env: Environment): SourceList[] {
  const [address] = ibusAddresses(env);
  const desktop = env.XDG_CURRENT_DESKTOP || environmentOfIBus(env, address)?.XDG_CURRENT_DESKTOP;
  const isGnome = /(^|:)(GNOME|Unity)\b/i.test(desktop ?? '');
  return sourceLists().filter((list) => (!desktop && !address) || isGnomes(list) === isGnome);
}

export function isEnabled(id: string, env: Environment): boolean {
  const lists = listsOfDesktop(env).filter(({ isHistory }) => !isHistory);
  return lists.length > 0 && lists.every((list) => idsIn(list).includes(id));
}

function change(list: SourceList, entries: readonly string[]): void {
  if (String(entries) !== String(readSources(list))) writeSources(list, entries);
}

/** An empty list stands for a plain keyboard, which the user must still be able to switch to. */
function sourcesOrKeyboard(list: SourceList, engine: string | undefined): string[] {
  const entries = readSources(list);
  if (entries.length > 0) return entries;
  return [isGnomes(list) ? 'xkb:us' : engine?.startsWith('xkb:') ? engine : 'xkb:us::eng'];
}

/** Appends the methods, and makes the first the one used last, which the desktop starts with. `engine` is the selected one. */
export function addSources(lists: readonly SourceList[], ids: readonly string[], engine: string | undefined): void {
  if (lists.length === 0)
    throw new InputError("GSettings has no schema for this desktop's input sources, so add the method in its settings");
  for (const list of lists.filter(({ isHistory }) => !isHistory)) {
    const old = sourcesOrKeyboard(list, engine);
    const entries = [...old, ...ids.map((id) => entryOf(list, id)).filter((entry) => !old.includes(entry))];
    // First, since IBus's panel reads it when the list changes.
    for (const history of lists.filter(({ schema, isHistory }) => isHistory && schema === list.schema))
      change(history, [...new Set([entryOf(list, ids[0]!), ...readSources(history), ...entries])]);
    change(list, entries);
  }
}

/** From the lists of every desktop. */
export function removeSources(ids: readonly string[]): void {
  for (const list of sourceLists())
    change(
      list,
      readSources(list).filter((entry) => !ids.some((id) => entry === entryOf(list, id))),
    );
}
