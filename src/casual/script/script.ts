// The characters of a script, each with a number below 128 and the part that it plays in a word.

export const SOUND_COUNT = 128;
/** These take the places of dandas and digits, which no word holds. */
export const START = 0x64;
export const END = 0x65;
export const NON_JOINER = 0x66;
export const JOINER = 0x67;

/** A `mark` rides on a vowel, as a nasal sign does. A `letter` stands alone and takes no vowel. */
export type Kind = 'vowel' | 'consonant' | 'mark' | 'letter' | 'nukta' | 'virama' | 'joiner' | 'start' | 'end';

export interface Script {
  /** By sound. */
  readonly characters: readonly (string | undefined)[];
  readonly kinds: readonly (Kind | undefined)[];
  /** How a vowel is written after a consonant. The inherent one has an empty sign. */
  readonly signs: ReadonlyMap<number, string>;
  /** By character, for vowel signs too. */
  readonly sounds: ReadonlyMap<string, number>;
  readonly inherent: number;
  /** Empty where consonants carry no vowel, as in Urdu. */
  readonly virama: string;
}

type Rows = Partial<Record<Kind, string>> & { readonly signs?: string };

function scriptOf(rows: Rows, placeOf: (character: string) => number): Script {
  const characters: string[] = [];
  const kinds: Kind[] = [];
  const sounds = new Map<string, number>();
  const add = (character: string, kind: Kind, sound: number): void => {
    [characters[sound], kinds[sound]] = [character, kind];
    sounds.set(character, sound);
  };
  const { signs: signRow = '', ...others } = rows;
  for (const [kind, row] of Object.entries(others)) for (const one of row) add(one, kind as Kind, placeOf(one));
  add('\u200c', 'joiner', NON_JOINER);
  add('\u200d', 'joiner', JOINER);
  [kinds[START], kinds[END]] = ['start', 'end'];
  const vowels = [...rows.vowel!].map(placeOf);
  const signs = new Map(['', ...signRow].map((sign, index) => [vowels[index]!, sign]));
  for (const [vowel, sign] of signs) if (sign) sounds.set(sign, vowel);
  return { characters, kinds, signs, sounds, inherent: vowels[0]!, virama: rows.virama ?? '' };
}

const inBlock = (character: string): number => character.charCodeAt(0) % SOUND_COUNT;

/** Most Indian blocks of Unicode run in parallel, so one in Devanagari's terms gives the others. */
export const shifted = (devanagari: string, block: number): string =>
  devanagari.replace(/[\u0900-\u097f]/g, (character) => String.fromCharCode(block + inBlock(character)));

/** A language's `own` rows take the place of the shared ones, but its consonants are added. */
export function indianScript(block: number, own: Rows = {}): Script {
  const assigned = (row: string): string => shifted(row, block).replace(/[^\p{L}\p{M}]/gu, '');
  const pairs = 'आा इि ईी उु ऊू ऋृ ऍॅ ऎॆ एे ऐै ऑॉ ऒॊ ओो औौ'
    .split(' ')
    .map(assigned)
    .filter((pair) => pair.length === 2);
  const rows: Rows = {
    vowel: shifted('अ', block) + pairs.map((pair) => pair[0]).join(''),
    signs: pairs.map((pair) => pair[1]).join(''),
    consonant: assigned('कखगघङचछजझञटठडढणतथदधनऩपफबभमयरऱलळऴवशषसह'),
    mark: assigned('ँंः'),
    virama: shifted('्', block),
  };
  return scriptOf({ ...rows, ...own, consonant: rows.consonant + (own.consonant ?? '') }, inBlock);
}

export const sinhala = (): Script =>
  scriptOf(
    {
      vowel: 'අආඇඈඉඊඋඌඍඎඑඒඓඔඕඖ',
      signs: 'ාැෑිීුූෘෲෙේෛොෝෞ',
      consonant: 'කඛගඝඞඟචඡජඣඤඥටඨඩඪණඬතථදධනඳපඵබභමඹයරලවශෂසහළෆ',
      mark: 'ංඃ',
      virama: '්',
    },
    inBlock,
  );

export function urdu(): Script {
  const rows = {
    vowel: 'اآویےعئؤ',
    consonant: 'بپتٹثجچحخدڈذرڑزژسشصضطظغفقکگلمنںہھۃۂء',
    mark: '\u064b\u064e\u064f\u0650\u0651\u0652\u0670',
  };
  const all = Object.values(rows).join('');
  return scriptOf(rows, (character) => 1 + all.indexOf(character));
}
