// What capitals say: inside a word they name a sound, and a word of capitals alone is spelled out.
import { canonicalSpelling } from '../../m17n/customization/word-notation';
import { groupsOf, keysOf } from './exact';
import type { Language } from './languages';

/** The names of the letters from A to Z. */
const LETTER_NAMES: Readonly<Record<string, string>> = {
  hi: 'ए बी सी डी ई एफ जी एच आई जे के एल एम एन ओ पी क्यू आर एस टी यू वी डब्ल्यू एक्स वाई जेड',
  mr: 'ए बी सी डी ई एफ जी एच आय जे के एल एम एन ओ पी क्यू आर एस टी यू व्ही डब्ल्यू एक्स वाय झेड',
  bn: 'এ বি সি ডি ই এফ জি এইচ আই জে কে এল এম এন ও পি কিউ আর এস টি ইউ ভি ডব্লিউ এক্স ওয়াই জেড',
  gu: 'એ બી સી ડી ઈ એફ જી એચ આઈ જે કે એલ એમ એન ઓ પી ક્યુ આર એસ ટી યુ વી ડબલ્યુ એક્સ વાય ઝેડ',
  te: 'ఏ బీ సీ డీ ఈ ఎఫ్ జీ హెచ్ ఐ జే కే ఎల్ ఎం ఎన్ ఓ పీ క్యూ ఆర్ ఎస్ టీ యూ వీ డబ్ల్యూ ఎక్స్ వై జెడ్',
  kn: 'ಎ ಬಿ ಸಿ ಡಿ ಇ ಎಫ್ ಜಿ ಎಚ್ ಐ ಜೆ ಕೆ ಎಲ್ ಎಂ ಎನ್ ಒ ಪಿ ಕ್ಯೂ ಆರ್ ಎಸ್ ಟಿ ಯು ವಿ ಡಬ್ಲ್ಯೂ ಎಕ್ಸ್ ವೈ ಝಡ್',
  ml: 'എ ബി സി ഡി ഇ എഫ് ജി എച്ച് ഐ ജെ കെ എൽ എം എൻ ഒ പി ക്യു ആർ എസ് ടി യു വി ഡബ്ല്യു എക്സ് വൈ സെഡ്',
  ta: 'ஏ பி சி டி இ எஃப் ஜி எச் ஐ ஜே கே எல் எம் என் ஓ பி க்யூ ஆர் எஸ் டி யு வி டபிள்யூ எக்ஸ் ஒய் இசட்',
  pa: 'ਏ ਬੀ ਸੀ ਡੀ ਈ ਐਫ ਜੀ ਐਚ ਆਈ ਜੇ ਕੇ ਐਲ ਐਮ ਐਨ ਓ ਪੀ ਕਿਊ ਆਰ ਐਸ ਟੀ ਯੂ ਵੀ ਡਬਲਯੂ ਐਕਸ ਵਾਈ ਜ਼ੈੱਡ',
  ur: 'اے بی سی ڈی ای ایف جی ایچ آئی جے کے ایل ایم این او پی کیو آر ایس ٹی یو وی ڈبلیو ایکس وائی زیڈ',
  si: 'ඒ බී සී ඩී ඊ එෆ් ජී එච් අයි ජේ කේ එල් එම් එන් ඕ පී කිව් ආර් එස් ටී යූ වී ඩබ්ලිව් එක්ස් වයි සෙඩ්',
};

export const isInCapitals = (typed: string): boolean => /^[A-Z]{2,}$/.test(typed);
export const hasSigns = (typed: string): boolean => /[^A-Za-z]/.test(typed);

/** What a word is learned under. A first capital means nothing, but in a word of capitals and in an exact spelling. */
export const spellingOf = (typed: string): string => (hasSigns(typed) ? typed : canonicalSpelling(typed));

/** Urdu's letters would join, so it writes each name as a word. */
export function spelledOut(capitals: string, { code, script }: Language): string {
  const names = LETTER_NAMES[code]!.normalize().split(' ');
  return [...capitals].map((letter) => names[letter.charCodeAt(0) - 0x41]).join(script.virama ? '' : ' ');
}

/** Where a letter is also another's, a capital may mean either: R is a consonant of its own, and the vowel of "kRpa". */
const ALSO: Readonly<Record<string, readonly string[]>> = {
  R: ['RRi'],
  S: ['sh'],
  N: ['NG', 'NY'],
  M: ['~M'],
  T: ['Th'],
  D: ['Dh'],
};

/** By the place of each capital that means more than its small letter, the sounds of which it names one. */
export function soundsOfCapitals(typed: string, language: Language): Map<number, number[]> {
  const scheme = keysOf(language);
  const named = new Map<number, number[]>();
  let place = 0;
  for (const group of groupsOf(typed, language)) {
    if (group !== group.toLowerCase() && scheme.get(group) !== scheme.get(group.toLowerCase())) {
      const texts = [group, ...(ALSO[group] ?? [])].flatMap((keys) => scheme.get(keys)?.at(-1) ?? []);
      named.set(
        place,
        texts.map((character) => language.script.sounds.get(character)!),
      );
    }
    place += group.length;
  }
  return named;
}
