import { groupsOf, JOINERS, keysOf, readExactly, VIRAMA_KEY } from './exact';
import type { Language } from './languages';

const keysByText = new Map<Language, ReadonlyMap<string, string>>();

function usualKeys(language: Language): ReadonlyMap<string, string> {
  if (!keysByText.has(language)) {
    const { sounds, signs, virama } = language.script;
    const keys = new Map([...keysOf(language), ...Object.entries(JOINERS)].reverse().map(([key, text]) => [text, key]));
    for (const [text, key] of [...keys]) {
      const sign = text.length === 1 && signs.get(sounds.get(text)!);
      if (sign) keys.set(sign, key);
    }
    keysByText.set(language, keys.set(virama, VIRAMA_KEY));
  }
  return keysByText.get(language)!;
}

/** The keys that `readExactly` reads as this word, if there are any. */
export function exactKeysOf(word: string, language: Language): string | undefined {
  const { sounds, kinds, characters, virama, inherent } = language.script;
  const keyOf = usualKeys(language);
  const text = word.replaceAll('ൗ', 'ൌ').replaceAll('ॲ', 'ऍ').replaceAll('র\u200d্', 'র্\u200d');
  const kindAt = (index: number): string | undefined => {
    const sound = sounds.get(text[index] ?? '');
    return sound !== undefined && characters[sound] !== text[index] ? 'sign' : kinds[sound ?? -1];
  };
  const groups: (string | undefined)[] = [];
  for (let index = 0; index < text.length; index++) {
    // A consonant may have a key of its own with its nukta, and then none without.
    const pair = kindAt(index + 1) === 'nukta' && keyOf.get(text.slice(index, index + 2));
    const isJoined = kindAt(index) === 'virama' && /^(consonant|nukta)$/.test(kindAt(index - 1) ?? '');
    if (!isJoined || !/^(consonant|joiner)$/.test(kindAt(index + 1) ?? ''))
      groups.push(pair || keyOf.get(text[index]!));
    if (pair) index++;
    const isOpen = virama !== '' && /^(consonant|nukta)$/.test(kindAt(index) ?? '');
    const isLast = index === text.length - 1;
    if (isOpen && !/^(sign|virama|nukta)$/.test(kindAt(index + 1) ?? '') && !(isLast && language.dropsLastVowel))
      groups.push(keyOf.get(characters[inherent]!));
  }
  if (groups.includes(undefined)) return undefined;
  // From the end, so that where three groups would read as one, the first is parted and no vowel from its consonant.
  let keys = '';
  for (const group of groups.reverse())
    keys = groupsOf(group + keys, language)[0] === group ? group + keys : `${group}_${keys}`;
  if (word.includes('ൌ')) keys = keys.replaceAll('au', 'AU');
  const plain = keys.endsWith(VIRAMA_KEY) ? [keys.slice(0, -1), keys] : [keys];
  return plain.find((one) => readExactly(one, language) === word);
}
