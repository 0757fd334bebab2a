import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalogueNames, messageLocales } from '../../base/locale';
import type * as GettextParser from 'gettext-parser';
import { dataDirectories, dataHome, type Environment } from '../../base/xdg';
import type { Description } from '../definition/definition';

export type Translate = (description: Description | undefined) => string;

export function cataloguePaths(env: Environment): string[] {
  return [...new Set(messageLocales(env).flatMap(catalogueNames))]
    .flatMap((language) =>
      [dataHome(env), ...dataDirectories(env)].map((base) =>
        join(base, 'locale', language, 'LC_MESSAGES', 'm17n-db.mo'),
      ),
    )
    .filter((path) => existsSync(path));
}

function readCatalogue(path: string): Record<string, { msgstr: string[] }> {
  try {
    return (require('gettext-parser') as typeof GettextParser).mo.parse(readFileSync(path)).translations[''] ?? {};
  } catch {
    // The original text is a good enough answer to a damaged catalogue.
    return {};
  }
}

/** Translates descriptions through m17n-db's gettext catalogue, where there is one. */
export function translator(env: Environment): Translate {
  let catalogues: ReturnType<typeof readCatalogue>[] | undefined;
  return (description) => {
    if (!description?.translatable) return description?.text ?? '';
    catalogues ??= cataloguePaths(env).map(readCatalogue);
    return (
      (description.text && catalogues.map((messages) => messages[description.text]?.msgstr?.[0]).find(Boolean)) ||
      description.text
    );
  };
}
