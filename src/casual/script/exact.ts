// Reads keys by the language's scheme, with no guessing.
import type { Language } from './languages';
import { schemeOf } from './schemes';

/** These part two letters, and write nothing. */
export const PARTS = '_`';
export const JOINERS: Readonly<Record<string, string>> = { '^': '\u200d', '^^': '\u200c' };
export const VIRAMA_KEY = '~';
const MAX_KEYS = 3;

/** What Malayalam writes for these at a word's end. */
const LAST_FORMS: Readonly<Record<string, string>> = { ണ: 'ൺ', ന: 'ൻ', ര: 'ർ', ല: 'ൽ', ള: 'ൾ', മ: 'ം' };

/** Malayalam's older sign for au has keys of its own. */
const usualSign = (sign: string, keys: string): string => (sign === 'ൌ' && keys !== 'AU' ? 'ൗ' : sign);

const schemes = new Map<Language, ReadonlyMap<string, string>>();

export function keysOf(language: Language): ReadonlyMap<string, string> {
  return schemes.get(language) ?? schemes.set(language, schemeOf(language)).get(language)!;
}

/** The keys in the longest groups that mean something. A capital that means nothing counts as its small letter. */
export function groupsOf(keys: string, language: Language): string[] {
  const scheme = keysOf(language);
  const groups: string[] = [];
  for (let from = 0, length; from < keys.length; from += length) {
    const isKnown = (group: string): boolean => scheme.has(group) || Object.hasOwn(JOINERS, group);
    for (length = Math.min(MAX_KEYS, keys.length - from); length > 1; length--) {
      // Two carets are a non-joiner, whatever the letter before them makes with one.
      const splitsCarets = keys[from] !== '^' && keys.startsWith('^^', from + length - 1);
      if (isKnown(keys.slice(from, from + length)) && !splitsCarets) break;
    }
    const group = keys.slice(from, from + length);
    groups.push(isKnown(group) ? group : group.toLowerCase());
  }
  return groups;
}

export function readExactly(keys: string, language: Language): string {
  const { script, code, dropsLastVowel } = language;
  const { sounds, kinds, signs, virama } = script;
  const scheme = keysOf(language);
  let text = '';
  /** The last consonant waits for a vowel. */
  let isOpen = false;
  let isParted = false;
  for (const group of groupsOf(keys, language)) {
    if (PARTS.includes(group)) {
      isParted = true;
      continue;
    }
    const written = scheme.get(group) ?? JOINERS[group] ?? (group === VIRAMA_KEY ? virama : group);
    const first = sounds.get(written[0]!) ?? -1;
    const kind = kinds[first];
    if (isOpen && kind === 'vowel' && !isParted) text += usualSign(signs.get(first)!, group) + written.slice(1);
    else if (isOpen && kind !== 'nukta' && kind !== 'virama' && kind !== 'mark') text += virama + written;
    else text += written;
    const last = kinds[sounds.get(written.at(-1)!) ?? -1];
    isOpen = virama !== '' && (last === 'consonant' || last === 'nukta');
    isParted = false;
  }
  if (isOpen && !dropsLastVowel) {
    const form = LAST_FORMS[text.at(-1)!];
    text = form ? text.slice(0, -1) + form : text + virama;
  }
  if (code === 'bn') text = text.replaceAll('র্\u200dয', 'র\u200d্য');
  return (code === 'mr' ? text.replaceAll('ऍ', 'ॲ') : text).normalize();
}
