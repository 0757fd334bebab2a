// Forms of a reading with a sign that word lists mostly leave out, so that no guess would offer it.
import type { Language } from './languages';
import { shifted } from './script';

/** In these languages, where the letters match, this in a reading may be written as that. It is in Devanagari's terms. */
type Rule = readonly [codes: string, letters: RegExp, written: string, form: string];

const RULES: readonly Rule[] = [
  ['hi mr gu ta', /^(om|aum|ohm)$/, '^.*$', 'ॐ'],
  ['pa', /^ik?k?o[an]n?kaa?r$/, '^.*$', '\u0a74'],
  ['hi mr gu kn pa bn', /z/, '[जझ](?!़)', 'ज़'],
  ['hi kn pa', /f/, 'फ(?!़)', 'फ़'],
  ['hi', /q/, 'क(?!़)', 'क़'],
  ['ta', /f/, '(?<!ः)(?:प्(?=प))?प', 'ःप'],
  ['bn', /r[yza]/, 'र्(?=य)', 'र\u200d्'],
  ['hi mr bn gu te kn ml', /[aiu]h[kpstc]/, '(?<=.)ह्?(?=[कखपफसशतच])', 'ः'],
  ['hi mr bn gu te kn ml', /^duk/, '^दु(?=ख)', 'दुः'],
  ['hi mr bn gu te kn ml', /[aiuo]h$/, '(?<=.)ह्?$', 'ः'],
];

const FORMS_PER_RULE = 2;

/** These keep a borrowed word's last consonant from joining what follows it. */
const KEEP_APART = ['te', 'kn', 'ml'];
const MIN_PART_LENGTH = 3;

/** Parts it after the longest word that it begins with, if that ends in a bare consonant. */
function partedForms(reading: string, { script }: Language, isWord: (text: string) => boolean): string[] {
  for (let end = reading.length - 2; end >= MIN_PART_LENGTH; end--) {
    const [first, rest] = [reading.slice(0, end), reading.slice(end)];
    if (first.endsWith(script.virama) && !/^\u200c/.test(rest) && rest[0] !== first.at(-2) && isWord(first))
      return [`${first}\u200c${rest}`];
  }
  return [];
}

const rulesByLanguage = new Map<Language, readonly (readonly [letters: RegExp, written: RegExp, form: string])[]>();

/** `readings` are the best few, best first. */
export function rareForms(
  letters: string,
  readings: readonly string[],
  language: Language,
  isWord: (text: string) => boolean,
): string[] {
  const { code, block } = language;
  if (!rulesByLanguage.has(language)) {
    const own = RULES.filter(([codes]) => codes.includes(code));
    const inScript = (text: string): string => shifted(text.normalize(), block);
    rulesByLanguage.set(
      language,
      own.map(([, when, written, form]) => [when, new RegExp(inScript(written), 'g'), inScript(form)]),
    );
  }
  const forms = rulesByLanguage.get(language)!.flatMap(([when, written, form]) => {
    const fitting = when.test(letters) ? readings.filter((one) => one.search(written) >= 0) : [];
    return fitting.slice(0, FORMS_PER_RULE).map((reading) => reading.replace(written, form));
  });
  return KEEP_APART.includes(code) && readings[0] ? [...forms, ...partedForms(readings[0], language, isWord)] : forms;
}
