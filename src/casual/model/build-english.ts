// English words as they sound, in capitals, so that a letter table can weigh those beside the letters that were typed.

/** The CMU dictionary's phones. No C or V occurs, since contexts have them for any consonant and vowel. */
const PHONES: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'BDFGKLMNPRSTWYZ'].map((phone) => [phone, phone])),
  ...{ CH: 'TSH', DH: 'DH', HH: 'H', JH: 'J', NG: 'Ñ', SH: 'SH', TH: 'TH', V: 'BH', ZH: 'ZH' },
  ...{ AA: 'Â', AE: 'Æ', AH: 'A', AO: 'Ô', AW: 'ÂU', AY: 'ÂI', EH: 'E', ER: 'AR', EY: 'Ê' },
  ...{ IH: 'I', IY: 'Î', OW: 'Õ', OY: 'ÔI', UH: 'U', UW: 'Û' },
};

/** Indian English says these as they are written: an unstressed vowel, and the American "a" of "doctor". */
const AS_WRITTEN: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  AH0: { a: 'À', e: 'È', i: 'Ì', y: 'Ì', o: 'Ò', u: 'Ù' },
  IH0: { a: 'À', e: 'È' },
  AA: { o: 'O' },
};

/** The last letter of each written vowel, if they can be told apart. */
function vowelsOf(word: string, count: number): string[] {
  const ways = [word, word.replace(/(?<=[^aeiou])e(?=[sd]?$|ly$|ments?$)/, '')].flatMap((letters) =>
    [/[aeiou]+y?|y(?![aeiou])/g, /[aeiou]|y(?![aeiou])/g].map((vowel) => letters.match(vowel) ?? []),
  );
  return ways.find((vowels) => vowels.length === count)?.map((vowel) => vowel.at(-1)!) ?? [];
}

export function respell(word: string, pronunciation: string): string {
  const phones = pronunciation.replace(/ #.*/, '').split(' ');
  const vowels = vowelsOf(word, phones.filter((phone) => /\d/.test(phone)).length);
  return phones
    .map((phone) => {
      const plain = phone.replace(/\d/, '');
      const letter = plain === phone ? '' : (vowels.shift() ?? '');
      return (AS_WRITTEN[phone] ?? AS_WRITTEN[plain])?.[letter] ?? PHONES[plain];
    })
    .join('');
}

/** Sorted lines in Latin-1, each a word and at once its sounds. */
export function buildEnglish(dictionary: Readonly<Record<string, string>>): Buffer {
  const words = Object.keys(dictionary).filter((word) => /^[a-z]{3,}$/.test(word));
  const lines = words.sort().map((word) => `${word}${respell(word, dictionary[word]!)}\n`);
  return Buffer.from(lines.join(''), 'latin1');
}
