import { languageOf } from './languages';
import { isVowel, soundsOf } from './sounds';

/** The usual letters for each sound, by its place in the block. Where there are two, the second is the careful way. */
const LETTERS: ReadonlyMap<number, readonly string[]> = new Map(
  (
    [
      [0x01, 'n n h - a a/aa i i/ee u u/oo ri/ru li a/ae e e/ae ai o o o/oa au'],
      [0x15, 'k kh g gh n ch chh j jh n/nj t th d dh n t/th th d/dh dh n n p ph b bh m y r r l l zh v sh sh s h'],
      [0x4e, 't'],
      [0x58, 'q kh g z d/r dh/rh f y'],
      [0x7a, 'n n r l l k'],
    ] as const
  ).flatMap(([first, row]) => row.split(' ').map((ways, index) => [first + index, ways.split('/')] as const)),
);

const ANUSVARA = 0x02;
const INHERENT_VOWEL = 0x05;
/** These do not sound the inherent vowel at a word's end. */
const NORTHERN = ['hi', 'mr', 'bn', 'gu'];

/** A few ways in which someone might spell a word of the language, the plainest first. None if it is no such word. */
export function spellingsOf(word: string, code: string): string[] {
  const language = languageOf(code);
  const sounds = language && soundsOf(word, language);
  if (!sounds) return [];
  const isNorthern = NORTHERN.includes(code);
  const spell = (care: number): string => {
    const letters = sounds.map((sound, index) => {
      const isLast = index === sounds.length - 1;
      if (sound === ANUSVARA && (isLast ? !isNorthern : /^[pbm]/.test(LETTERS.get(sounds[index + 1]!)?.[0] ?? '')))
        return 'm';
      if (sound === INHERENT_VOWEL && isLast && isNorthern && care < 3 && isVowel(sounds[index - 2] ?? 0)) return '';
      if (sound === INHERENT_VOWEL && code === 'bn') return 'o';
      const ways = LETTERS.get(sound) ?? [''];
      return care > (isVowel(sound) ? 0 : 1) ? ways.at(-1) : ways[0];
    });
    return letters.join('');
  };
  return [...new Set([0, 1, 2, 3].map(spell))];
}
