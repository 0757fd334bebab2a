import { join } from 'node:path';
import { languageTags } from '../../base/gettext';
import { readText } from '../../base/read-text';

/** Names in common use that neither CLDR nor m17n-db has. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  ath: ['Athabaskan', 'Carrier'],
  dv: ['Dhivehi', 'Maldivian'],
  fa: ['Farsi'],
  km: ['Cambodian'],
  mni: ['Meitei', 'Meiteilon'],
  my: ['Myanmar'],
  new: ['Newar', 'Nepal Bhasa'],
  nsk: ['Naskapi'],
  oj: ['Ojibwe'],
  pa: ['Panjabi'],
  sat: ['Santhali'],
  zh: ['Mandarin'],
  Beng: ['Bengali'],
  Cans: ['Syllabics'],
  Ethi: ["Ge'ez"],
  Hani: ['Hanzi', 'Kanji', 'Hanja'],
  Latn: ['Roman'],
  Mtei: ['Meetei Mayek'],
  Orya: ['Oriya'],
};

/** A row of m17n-db's LANGUAGE.tbl: two codes, the English name and maybe the language's own. */
const TABLE_ROW = /^\((\w+)\s+(\w+)\s+"([^"]*)"(?:\s+"([^"]*)")?/gm;

/** Intl refuses codes that a method may well have, such as `t`. */
function unlessMalformed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const displayNames = new Map<string, Intl.DisplayNames>();

/** Without a locale, in the user's own. */
function nameIn(locale: string | undefined, type: 'language' | 'script', code: string): string | undefined {
  return unlessMalformed(() => {
    const key = `${locale} ${type}`;
    if (!displayNames.has(key)) displayNames.set(key, new Intl.DisplayNames(locale, { type, fallback: 'none' }));
    return displayNames.get(key)!.of(code);
  });
}

/** In the language of the window. */
export function localName(type: 'language' | 'script', code: string): string | undefined {
  const [locale = 'en'] = Intl.DisplayNames.supportedLocalesOf(languageTags());
  return nameIn(locale, type, code);
}

function allNames(type: 'language' | 'script', code: string, language: string): string[] {
  const others = Object.hasOwn(OTHER_NAMES, code) ? OTHER_NAMES[code]! : [];
  const locales = ['en', undefined, ...languageTags(), language];
  return locales.flatMap((locale) => nameIn(locale, type, code) ?? []).concat(others);
}

export const scriptName = (code: string): string => nameIn('en', 'script', code) ?? code;

/** For comparing names: "tieng viet" is to find "Tiếng Việt". */
export function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036F\u200C\u200D]/g, '');
}

/** All that a language or its script is called: in English, in the user's language and in its own. */
export class Names {
  private readonly inTable = new Map<string, string[]>();

  /** `directories` is the search path, where m17n-db has a table of the older English names. */
  constructor(directories: readonly string[]) {
    for (const directory of directories) {
      for (const [, long, short, english, own] of readText(join(directory, 'LANGUAGE.tbl')).matchAll(TABLE_ROW))
        for (const code of [long!, short!]) this.inTable.set(code, own ? [english!, own] : [english!]);
    }
    this.inTable.delete('nil');
  }

  ofLanguage(language: string): string[] {
    const code = language.replace(/[-_].*/, '');
    return [...allNames('language', code, code), ...(this.inTable.get(code) ?? [])];
  }

  /** Without `scripts`, those of the script that the language is usually written in. */
  ofScripts(language: string, scripts: readonly string[]): string[] {
    const code = language.replace(/[-_].*/, '');
    const usual = unlessMalformed(() => new Intl.Locale(code).maximize().script);
    return (scripts.length > 0 || !usual ? scripts : [usual]).flatMap((script) => allNames('script', script, code));
  }
}
