// A word as a row of sounds: consonants without their inherent vowel, and vowels whether letter or sign. That is how
// Latin letters spell it. The Indian blocks of Unicode run in parallel, so a sound is its letter's place in the block.
import type { Language } from './languages';

export const SOUND_COUNT = 128;
/** These three take the places of the dandas and the digit zero, which no word holds. */
export const START = 0x64;
export const END = 0x65;
const APART = 0x66;

const INHERENT_VOWEL = 0x05;
const NUKTA = 0x3c;
const VIRAMA = 0x4d;
/** From a vowel's letter to its sign. */
const TO_SIGN = 0x38;
const NON_JOINER = '\u200c';

/** NFC leaves these as a consonant and a nukta. They stand in order from 0x58. */
const TAKES_NUKTA = [0x15, 0x16, 0x17, 0x1c, 0x21, 0x22, 0x2b, 0x2f];
const FIRST_WITH_NUKTA = 0x58;

/** Older and mistaken ways to encode a letter, which dictionaries are full of. */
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
  'र्\u200d': 'ऱ्',
  'ाे': 'ो',
  'ाै': 'ौ',
  'ाॅ': 'ॉ',
  अॅ: 'ऍ',
  ॲ: 'ऍ',
};
const RESPELLED = new RegExp(Object.keys(RESPELLINGS).join('|'), 'g');

export const isVowel = (sound: number): boolean => sound >= INHERENT_VOWEL && sound <= 0x14;

export const isConsonant = (sound: number): boolean =>
  (sound >= 0x15 && sound <= 0x39) || (sound >= FIRST_WITH_NUKTA && sound <= 0x5f);

/** Candrabindu, anusvara and visarga. */
const isMark = (sound: number): boolean => sound >= 0x01 && sound <= 0x03;

/** Bengali's khanda ta and Malayalam's chillus, which take no vowel. */
const isFinal = (sound: number, { code }: Language): boolean =>
  code === 'bn' ? sound === 0x4e : code === 'ml' && sound >= 0x7a && sound < SOUND_COUNT;

/** Whether the script can write one sound after another. */
export function mayFollow(previous: number, sound: number, { code }: Language): boolean {
  // Tamil's aytham stands where the others have the visarga, and is a letter.
  if (isMark(sound)) return isVowel(previous) || (code === 'ta' && sound === 0x03);
  if (sound === APART) return isConsonant(previous);
  if (sound === VIRAMA) return previous === INHERENT_VOWEL || previous === 0x0f;
  if (sound === END) return previous !== START && previous !== APART && previous !== VIRAMA;
  return previous !== VIRAMA || isConsonant(sound);
}

/** Undefined unless it is a well-formed word of the language's script. */
export function soundsOf(word: string, language: Language): number[] | undefined {
  const text = word
    .normalize()
    .replace(RESPELLED, (old) => RESPELLINGS[old]!)
    .replace(language.keepsApart ? /\u200d|\u200c+$|(?<![్್്])\u200c/g : /\u200c|\u200d/g, '');
  const sounds: number[] = [];
  const placeAt = (index: number): number => text.charCodeAt(index) - language.block;
  for (let index = 0; index < text.length; index++) {
    let sound = text[index] === NON_JOINER ? APART : placeAt(index);
    if (isConsonant(sound)) {
      if (placeAt(index + 1) === NUKTA && TAKES_NUKTA.includes(sound)) {
        sound = FIRST_WITH_NUKTA + TAKES_NUKTA.indexOf(sound);
        index++;
      }
      sounds.push(sound);
      const next = placeAt(index + 1);
      if (next === VIRAMA) index++;
      else if (next - TO_SIGN > INHERENT_VOWEL && isVowel(next - TO_SIGN)) sounds.push(placeAt(++index) - TO_SIGN);
      else sounds.push(INHERENT_VOWEL);
      continue;
    }
    const isKnown =
      isVowel(sound) ||
      isMark(sound) ||
      isFinal(sound, language) ||
      text[index] === NON_JOINER ||
      (sound === VIRAMA && language.code === 'bn');
    if (!isKnown || !mayFollow(sounds.at(-1) ?? START, sound, language)) return undefined;
    sounds.push(sound);
  }
  return mayFollow(sounds.at(-1) ?? START, END, language) ? sounds : undefined;
}

export function wordOf(sounds: readonly number[], { block, code }: Language): string {
  let word = '';
  for (let index = 0; index < sounds.length; index++) {
    const sound = sounds[index]!;
    word += sound === APART ? NON_JOINER : String.fromCharCode(block + sound);
    if (!isConsonant(sound)) continue;
    const next = sounds[index + 1] ?? END;
    if (!isVowel(next)) word += String.fromCharCode(block + VIRAMA);
    else if (sounds[++index] !== INHERENT_VOWEL) word += String.fromCharCode(block + next + TO_SIGN);
  }
  if (code === 'ml') word = word.replaceAll('ൌ', 'ൗ');
  if (code === 'mr') word = word.replaceAll('ऍ', 'ॲ');
  return word.normalize();
}

const SYMBOLS: Readonly<Record<number, string>> = { [START]: '<', [END]: '>', [APART]: '|' };
const SOUNDS = new Map(Object.entries(SYMBOLS).map(([sound, symbol]) => [symbol, Number(sound)]));

/** One character for a sound, as letter tables write it. */
export function symbolOf(sound: number, { block }: Language): string {
  return SYMBOLS[sound] ?? String.fromCharCode(block + sound);
}

export function soundOfSymbol(symbol: string, { block }: Language): number {
  return SOUNDS.get(symbol) ?? symbol.charCodeAt(0) - block;
}
