import type { Catalog } from '../../m17n/catalog/catalog';
import { MissingBindingsError } from '../../service/gio/bindings';
import { readSources, sourceLists } from '../../service/gio/input-sources';
import { ENGINE_PREFIX } from '../../service/names';

/** The id of the method that an engine's name stands for, if it is one of ours and still there. */
export function methodOfEngine(engine: string | undefined, catalog: Catalog): string | undefined {
  return engine?.startsWith(ENGINE_PREFIX) ? catalog.find(engine.slice(ENGINE_PREFIX.length))?.id : undefined;
}

export interface OwnMethods {
  /** In the order that the user gave them. */
  readonly ids: readonly string[];
  readonly lastUsed: string | undefined;
}

/** The methods among the user's input sources, in GNOME's settings and in those of IBus. */
export function ownMethods(catalog: Catalog): OwnMethods {
  const idsIn = (histories: boolean): string[] =>
    sourceLists()
      .filter(({ isHistory = false }) => isHistory === histories)
      .flatMap((list) =>
        readSources(list).flatMap((entry) => methodOfEngine(entry.slice(list.prefix.length), catalog) ?? []),
      );
  try {
    const ids = [...new Set(idsIn(false))];
    return { ids, lastUsed: idsIn(true).find((id) => ids.includes(id)) ?? ids[0] };
  } catch (error) {
    if (error instanceof MissingBindingsError) return { ids: [], lastUsed: undefined };
    throw error;
  }
}
