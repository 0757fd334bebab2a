import { sendable } from '../../base/text';
import { SettingError } from './notation';

/** Texts by their spellings. */
export type Words = ReadonlyMap<string, string>;

/** A casual method ends a word at this length. */
const MAX_LETTERS = 64;
/** The text must fit into a preedit. */
const MAX_TEXT_LENGTH = 5000;

/** A first capital means nothing, unless the whole word is in capitals. */
export function canonicalSpelling(spelling: string): string {
  return /^[A-Z]{2,}$/.test(spelling) ? spelling : spelling.replace(/^[A-Z]/, (first) => first.toLowerCase());
}

/** Checks a spelling, and gives it in the form in which it is stored. */
export function parseSpelling(written: string): string {
  if (written === '') throw new SettingError('the spelling is empty; write it in Latin letters, as in om');
  const [stray] = /[^A-Za-z]/u.exec(written) ?? [];
  if (stray === undefined && written.length <= MAX_LETTERS) return canonicalSpelling(written);
  const shown = JSON.stringify(written.length > MAX_LETTERS ? `${written.slice(0, MAX_LETTERS)}…` : written);
  throw new SettingError(
    stray === undefined
      ? `the spelling ${shown} has more than ${MAX_LETTERS} letters`
      : `the spelling ${shown} holds ${JSON.stringify(stray)}, but may have only the letters from a to z`,
  );
}

/** Checks one of the user's own words, and returns its spelling as it is stored. */
export function parseWord(written: string, text: string): string {
  const spelling = parseSpelling(written);
  if (text === '') throw new SettingError(`the text for ${written} is empty`);
  if (sendable(text) !== text) throw new SettingError(`the text for ${written} must not hold NUL or lone surrogates`);
  if (text.length > MAX_TEXT_LENGTH && [...text].length > MAX_TEXT_LENGTH)
    throw new SettingError(`the text for ${written} is longer than ${MAX_TEXT_LENGTH} characters`);
  return spelling;
}
