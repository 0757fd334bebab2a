// A word as a row of sounds: consonants without their inherent vowel, and vowels whether letter or sign. That is how
// Latin letters spell it. In Urdu, each letter is a sound.
import type { Language } from './languages';
import { END, JOINER, NON_JOINER, START } from './script';

/** A word's sounds, one character each. */
export type SoundString = string;

export const soundString = (sounds: readonly number[]): SoundString => String.fromCharCode(...sounds);
export const soundsIn = (word: SoundString): number[] => Array.from(word, (sound) => sound.charCodeAt(0));

/** Older and mistaken ways to encode a letter, which word lists are full of. */
const RESPELLINGS: Readonly<Record<string, string>> = {
  'ണ്\u200d': 'ൺ',
  'ന്\u200d': 'ൻ',
  'ര്\u200d': 'ർ',
  'ല്\u200d': 'ൽ',
  'ള്\u200d': 'ൾ',
  'ക്\u200d': 'ൿ',
  ൻ്റ: 'ന്റ',
  'ൗ': 'ൌ',
  'ত্\u200d': 'ৎ',
  'র\u200d্': 'র্\u200d',
  'र्\u200d': 'ऱ्',
  'ाे': 'ो',
  'ाै': 'ौ',
  'ाॅ': 'ॉ',
  अॅ: 'ऍ',
  'अ\u200dॅ': 'ऍ',
  ॲ: 'ऍ',
  ੲਿ: 'ਇ',
  ੲੀ: 'ਈ',
  ੲੇ: 'ਏ',
  ੳੁ: 'ਉ',
  ੳੂ: 'ਊ',
  ਅਾ: 'ਆ',
  ي: 'ی',
  ى: 'ی',
  ك: 'ک',
  ه: 'ہ',
};
const RESPELLED = new RegExp(Object.keys(RESPELLINGS).join('|'), 'g');
/** A joiner shows only between a virama and a consonant. */
const IDLE_JOINERS = /[\u200c\u200d]+$|(?<![्্્్್്்੍්])[\u200c\u200d]/g;

/** Whether the script can write one sound after another. */
export function mayFollow(previous: number, sound: number, { script, dropsLastVowel }: Language): boolean {
  const before = script.kinds[previous];
  const kind = script.kinds[sound];
  if (!script.virama) return kind !== undefined && (before !== 'start' || kind === 'vowel' || kind === 'consonant');
  if (before === 'virama' && kind === 'vowel') return !dropsLastVowel;
  if (before === 'joiner' || before === 'virama') return kind === 'consonant';
  switch (kind) {
    case 'mark':
      return before === 'vowel';
    case 'nukta':
      return before === 'consonant';
    case 'joiner':
      return before === 'consonant' || before === 'nukta';
    // It is a sound only where it keeps a vowel from becoming a sign, and in the vowel of "cat": অ্যা, এ্যা or ಆ್ಯ.
    case 'virama':
      return before === 'consonant' ? !dropsLastVowel : /[অএಆ]/.test(script.characters[previous] ?? '');
    case 'end':
      return before !== 'start';
    default:
      return kind !== undefined;
  }
}

/** Undefined unless it is a well-formed word of the language's script. */
export function soundsOf(word: string, language: Language): number[] | undefined {
  const { sounds: soundOf, kinds, characters, virama, inherent } = language.script;
  const text = word
    .normalize()
    .replace(RESPELLED, (old) => RESPELLINGS[old]!)
    .replace(IDLE_JOINERS, '');
  const sounds: number[] = [];
  /** The last consonant has had neither a vowel sign nor a virama. */
  let isOpen = false;
  for (const character of text) {
    const sound = soundOf.get(character);
    if (sound === undefined) return undefined;
    const kind = kinds[sound];
    if (isOpen && (kind === 'virama' || characters[sound] !== character)) {
      if (kind === 'vowel') sounds.push(sound);
      isOpen = false;
      continue;
    }
    if (isOpen && kind !== 'nukta') sounds.push(inherent);
    else if (virama && !isOpen && kind === 'vowel' && kinds[sounds.at(-1) ?? START] === 'consonant')
      sounds.push(soundOf.get(virama)!);
    const previous = sounds.at(-1) ?? START;
    const followsVirama = virama !== '' && !isOpen && (kinds[previous] === 'consonant' || kinds[previous] === 'nukta');
    if (
      characters[sound] !== character ||
      (followsVirama && kind !== 'consonant' && kind !== 'joiner' && kind !== 'letter')
    )
      return undefined;
    if (!mayFollow(previous, sound, language)) return undefined;
    sounds.push(sound);
    isOpen = virama !== '' && (kind === 'consonant' || kind === 'nukta');
  }
  if (isOpen) sounds.push(inherent);
  return mayFollow(sounds.at(-1) ?? START, END, language) ? sounds : undefined;
}

export function wordOf(sounds: readonly number[], { script, code }: Language): string {
  const { characters, kinds, signs, virama } = script;
  let word = '';
  for (let index = 0; index < sounds.length; index++) {
    const sound = sounds[index]!;
    word += characters[sound];
    if (!virama || (kinds[sound] !== 'consonant' && kinds[sound] !== 'nukta')) continue;
    const next = sounds[index + 1] ?? END;
    if (kinds[next] === 'vowel') word += signs.get(sounds[++index]!);
    else if (kinds[next] !== 'nukta' && kinds[next] !== 'virama') word += virama;
  }
  if (code === 'ml') word = word.replaceAll('ൌ', 'ൗ');
  if (code === 'mr') word = word.replaceAll('ऍ', 'ॲ');
  // No word begins with a reph on য.
  if (code === 'bn') word = word.replace(/^র্(?=য)|র্\u200d/g, 'র\u200d্');
  return word.normalize();
}

const SYMBOLS: Readonly<Record<number, string>> = { [START]: '<', [END]: '>', [NON_JOINER]: '|', [JOINER]: '=' };
const SOUNDS = new Map(Object.entries(SYMBOLS).map(([sound, symbol]) => [symbol, Number(sound)]));

/** One character for a sound, as letter tables write it. */
export function symbolOf(sound: number, { script }: Language): string {
  return SYMBOLS[sound] ?? script.characters[sound] ?? '';
}

/** -1 if there is no such sound. */
export function soundOfSymbol(symbol: string, { script }: Language): number {
  return SOUNDS.get(symbol) ?? script.sounds.get(symbol) ?? -1;
}
