import { exactKeysOf } from './exact-keys';
import type { Language } from './languages';

/** How people write what the exact scheme has capitals and signs for. */
const PLAINER: readonly (readonly [RegExp, string])[] = [
  [/RRi/g, 'ri'],
  [/N[GNY]/g, 'n'],
  [/M(?=[pbm])/g, 'm'],
  [/X(.)/g, '$1$1'],
  [/~?M(?=.)|~M/g, 'n'],
  [/[_^~x]/g, ''],
];

/** Urdu leaves out short vowels, and its scheme has keys that nobody would guess. */
const URDU: Readonly<Record<string, string>> = {
  ...{ C: 's', c: 'ch', K: 'kh', X: 'zh', x: 'sh', J: 'z', V: 't', B: 'z', E: 'a', G: 'gh' },
  ...{ w: 'o', y: 'i', I: '', U: '', W: 'o', O: 'a', A: 'aa' },
};

/** A few ways in which someone might spell a word of the language, the plainest first. None if it is no such word. */
export function spellingsOf(word: string, language: Language): string[] {
  const exact = exactKeysOf(word, language);
  if (!exact) return [];
  const { code, dropsLastVowel } = language;
  if (code === 'ur') return [exact.replace(/~[^hH]|[~_]/g, '').replace(/./g, (key) => URDU[key] ?? key.toLowerCase())];
  let careful = exact.replace(/M$/, dropsLastVowel ? 'n' : 'm');
  for (const [pattern, plain] of PLAINER) careful = careful.replace(pattern, plain);
  if (code === 'bn') careful = careful.replace(/z/g, 'j').replace(/OI|OU/g, (vowel) => vowel.toLowerCase());
  if (code === 'ta') careful = careful.replace(/w/g, 'n').replace(/t/g, 'th');
  careful = careful.toLowerCase();
  const plain = careful.replace(/([aiu])\1/g, '$1');
  return [...new Set([plain, careful.replaceAll('ii', 'ee').replaceAll('uu', 'oo')])];
}
