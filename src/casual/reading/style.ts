// People keep to a way of spelling. One who wrote a long vowel double in the last word means a short one by a single letter.
import { keysOf } from '../script/exact';
import type { Language } from '../script/languages';

/** For each trait, how far the typist has lately shown it, or the lack of it. */
export type Style = readonly number[];

/** A name, the exact keys of the sounds that give occasion to show it, and the letters that do. */
const TRAITS: readonly (readonly [name: string, keys: readonly string[], letters: RegExp])[] = [
  ['aa', ['aa'], /aa/],
  ['ee', ['ii', 'uu'], /ee|ii|oo|uu/],
  ['th', ['t'], /th/],
  ['dh', ['d'], /dh/],
];
const INERTIA = 0.7;
const CLEAR = 0.45;

export const NO_STYLE: Style = TRAITS.map(() => 0);

export function styleAfter(style: Style, letters: string, sounds: readonly number[], language: Language): Style {
  const scheme = keysOf(language);
  // Hardly anyone doubles a word's last vowel.
  const inner = sounds.slice(0, -1).map((sound) => language.script.characters[sound]);
  return TRAITS.map(([, keys, pattern], index) => {
    if (!letters || !keys.some((key) => inner.includes(scheme.get(key)))) return style[index]!;
    return INERTIA * style[index]! + (pattern.test(letters) ? 1 : -0.5);
  });
}

const contextOf = (name: string, isShown: boolean): string => `{${isShown ? '+' : '-'}${name}}_`;

export const STYLE_CONTEXTS: readonly string[] = TRAITS.flatMap(([name]) => [
  contextOf(name, true),
  contextOf(name, false),
]);

export const contextsOf = (style: Style): string[] =>
  TRAITS.flatMap(([name], index) => (Math.abs(style[index]!) > CLEAR ? contextOf(name, style[index]! > 0) : []));
