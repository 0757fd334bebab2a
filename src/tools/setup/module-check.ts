import { InputError } from '../../base/diagnostic';
import { readOutline } from '../../m17n/catalog/outline';
import type { Loader } from '../../m17n/loading/loader';
import { MissingBindingsError } from '../../service/gio/bindings';
import { readSources, sourceLists } from '../../service/gio/input-sources';
import { ENGINE_PREFIX } from '../../service/names';
import { fail, pass, type Verdict } from './verdict';

function modulesOf(path: string): string[] {
  try {
    return readOutline(path).modules.map(({ name }) => name);
  } catch (error) {
    // Another check reports broken files.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function enginesInUse(): string[] {
  try {
    return sourceLists()
      .filter(({ isHistory }) => !isHistory)
      .flatMap((list) => readSources(list).map((entry) => entry.slice(list.prefix.length)));
  } catch (error) {
    if (error instanceof MissingBindingsError) return [];
    throw error;
  }
}

/** Names all that methods lack for their modules. That is a failure only for one of the user's input sources. */
export function checkModules({ catalog, modules }: Loader): Verdict {
  const lacks = catalog.methods().flatMap(({ id, path }) =>
    modulesOf(path).flatMap((name) => {
      const lack = modules.examine(name, id);
      return lack ? { id, ...lack } : [];
    }),
  );
  if (lacks.length === 0) return pass('every method has what its modules need');
  const inUse = enginesInUse();
  const wanted = lacks.filter(({ id }) => inUse.includes(ENGINE_PREFIX + id));
  const others = lacks
    .filter((lack) => !wanted.includes(lack))
    .map(({ id, reason, fix }) => `${id}: ${reason}. If you want it: ${fix}`);
  if (wanted.length === 0) return pass(['your input sources have what their modules need', ...others].join('\n'));
  return fail(
    [...wanted.map(({ id, reason }) => `${id}: ${reason}`), ...others].join('\n'),
    [...new Set(wanted.map(({ fix }) => fix))].join('; '),
  );
}
