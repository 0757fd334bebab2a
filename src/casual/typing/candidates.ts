// Puts together the list for one word.
import type { OwnHabit } from '../learning/habit';
import type { Answer, Reader } from '../reader';
import type { Occasion } from '../reading/occasion';
import type { Hints } from '../reading/search';
import { hasSigns, isInCapitals, soundsOfCapitals, spelledOut, spellingOf } from '../script/capitals';
import { readExactly } from '../script/exact';
import type { Language } from '../script/languages';
import { endingsAfterNumber } from '../script/number-endings';
import { rareForms } from '../script/rare-signs';
import { soundsOf } from '../script/sounds';

/** A word that stands in the field already, and that the letters go on with. */
export interface Stem {
  readonly text: string;
  readonly letters: string;
}

export interface Request {
  /** Letters, and the signs of the exact scheme. */
  readonly typed: string;
  readonly occasion: Occasion;
  readonly followsNumber: boolean;
  readonly stem: Stem | undefined;
  /** The user's own text for these letters. */
  readonly own?: string;
}

export interface Candidate {
  readonly text: string;
  /** Another word is one that the letters do not quite spell: a longer one, or one without their slip. */
  readonly kind: 'own' | 'reading' | 'other' | 'latin';
}

/** With the Latin letters, they take the keys from 1 to 9. */
const PLACES = 8;
/** So many readings come before anything else, unless they are this far behind the best. */
const LEADING = { least: 2, most: 5, lag: 8 };
const MAX_COMPLETIONS = 3;
const MAX_RARE_FORMS = 2;

function hintsFor(letters: string, stem: Stem | undefined, language: Language): Hints {
  const skipped = stem?.letters.length ?? 0;
  const named = /[A-Z]/.test(letters) && !isInCapitals(letters) ? [...soundsOfCapitals(letters, language)] : [];
  const sounds = new Map(named.map(([place, wanted]) => [skipped + place, wanted]));
  const whole = stem && soundsOf(stem.text, language);
  if (!whole) return { key: named.join(), sounds };
  // A vowel sign takes the place of the inherent vowel.
  const beginnings =
    whole.length > 1 && whole.at(-1) === language.script.inherent ? [whole, whole.slice(0, -1)] : [whole];
  return { key: `${stem.text} ${named.join()}`, sounds, stem: { letters: skipped, beginnings } };
}

/** What the readings add to the stem. One that would change it cannot be offered. */
function endingsOf({ readings }: Answer, { text: stem }: Stem): Answer {
  const longer = readings.filter(({ text }) => text.startsWith(stem) && text !== stem);
  return {
    readings: longer.map(({ text, lag }) => ({ text: text.slice(stem.length), lag })),
    slips: [],
    completions: () => [],
  };
}

function answerTo({ typed, occasion, stem }: Request, reader: Reader, habit: OwnHabit | undefined): Answer {
  const letters = spellingOf(typed).replace(/[^A-Za-z]/g, '');
  const ask = (from?: Stem): Answer =>
    reader.read({
      letters: (from?.letters ?? '') + letters.toLowerCase(),
      hints: hintsFor(letters, from, reader.language),
      occasion,
      habit,
    });
  const endings = stem && endingsOf(ask(stem), stem);
  return endings?.readings.length ? endings : ask();
}

export function candidatesFor(request: Request, reader: Reader, habit: OwnHabit | undefined): Candidate[] {
  const { typed, occasion, followsNumber, stem, own } = request;
  const { language } = reader;
  const spelling = spellingOf(typed);
  const letters = typed.toLowerCase();
  const { readings, slips, completions } = answerTo(request, reader, habit);
  const texts = readings.map(({ text }) => text);
  const list = new Map<string, Candidate['kind']>();
  const add = (kind: Candidate['kind'], more: readonly string[], limit: number = PLACES): void => {
    const end = Math.min(PLACES, list.size + limit);
    for (const text of more) if (list.size < end && text && !list.has(text)) list.set(text, kind);
  };

  if (own !== undefined) add('own', [own]);
  const choice = stem ? undefined : habit?.choiceFor(spelling, occasion.before, texts.slice(0, 3));
  if (choice === spelling) add('latin', [typed]);
  else if (choice !== undefined) add('reading', [choice]);
  if (isInCapitals(typed)) {
    add('latin', [typed]);
    add('reading', [spelledOut(typed, language)]);
  } else if (hasSigns(typed)) add('reading', [readExactly(typed, language)]);
  else if (followsNumber) add('reading', endingsAfterNumber(letters, language));
  else if (spelling !== letters && !stem) add('reading', [...texts.slice(0, 1), readExactly(spelling, language)]);

  add('reading', texts.slice(0, 1));
  const leading = [...readings.slice(1), ...slips]
    .sort((a, b) => a.lag - b.lag)
    .filter(({ lag }, place) => place + 1 < LEADING.least || lag < LEADING.lag)
    .map(({ text }) => text);
  for (const text of [...new Set(leading)].slice(0, LEADING.most - 1))
    add(texts.includes(text) ? 'reading' : 'other', [text]);
  if (!stem) {
    const isWord = (text: string): boolean => reader.knows(text);
    add('reading', rareForms(letters, texts.slice(0, 3), language, isWord), MAX_RARE_FORMS);
  }
  if (!isInCapitals(typed) && !hasSigns(typed)) {
    const longer = completions(2 * MAX_COMPLETIONS).filter((text) => !list.has(text));
    for (const text of longer.slice(0, MAX_COMPLETIONS)) add(texts.includes(text) ? 'reading' : 'other', [text]);
  }
  add('reading', texts);
  return [...[...list].map(([text, kind]) => ({ text, kind })), { text: typed, kind: 'latin' }];
}
