import { catalogueNames, isEnglish, messageLocales } from './locale';
import { builtPath } from './package-info';
import { readText } from './read-text';
import type { Environment } from './xdg';

/**
 * The texts of the window and the panel in the user's language. The build turns each catalogue in po/ into JSON, which
 * the daemon can read without a parser. All is English until `useLanguageOf` is called, and `_` never reads a file.
 */

let locales: readonly string[] = [];
let messages: ReadonlyMap<string, string> | undefined;

function readCatalogue(name: string): [string, string][] {
  try {
    return /^[\w@]+$/.test(name) ? Object.entries(JSON.parse(readText(builtPath('locale', `${name}.json`)))) : [];
  } catch {
    // There is none for this language.
    return [];
  }
}

export function useLanguageOf(env: Environment): void {
  const all = messageLocales(env);
  const english = all.findIndex(isEnglish);
  const wanted = english < 0 ? all : all.slice(0, english);
  if (String(wanted) === String(locales)) return;
  locales = wanted;
  messages = new Map([...new Set(wanted.flatMap(catalogueNames))].reverse().flatMap(readCatalogue));
}

/** Those that come before English, as tags for Intl. */
export function languageTags(): string[] {
  return locales
    .map((locale) => locale.replace(/[.@].*/, '').replace('_', '-'))
    .filter((tag) => /^[a-z]{2,3}(-[A-Z]{2})?$/.test(tag));
}

/** `scripts/translations.js` finds the calls, so `text` must be a literal. `{name}` in it stands for one of `values`. */
export function _(text: string, values?: Readonly<Record<string, string>>): string {
  const translated = messages?.get(text) ?? text;
  return values ? translated.replace(/\{(\w+)\}/g, (whole, name: string) => values[name] ?? whole) : translated;
}

/** For descriptions of methods and settings. Each line is a message, so that methods share what they have in common. */
export function translateLines(text: string): string {
  return text.replace(/.+/g, (line) => messages?.get(line.trim()) ?? line);
}
