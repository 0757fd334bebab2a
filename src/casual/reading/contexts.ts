// The Latin contexts that a letter table has weights for. An underscore stands for the spelling itself.

/** Closes the letters of a word, and may stand for sounds that nobody spells. */
export const WORD_END = '$';
export const MAX_SPELLING_LENGTH = 4;
/** No context reaches further to the right. */
export const LOOKAHEAD = 3;

/** Capitals are English sounds. */
export const isVowelLetter = (letter: string): boolean => 'aeiouAEIOUÂÆÔÊÎÕÛÀÈÌÒÙ'.includes(letter);

export const shapeOf = (letters: string): string =>
  letters.replace(/[^^$]/g, (letter) => (isVowelLetter(letter) ? 'V' : 'C'));

/** `text` is the word between ^ and $, and `shape` the same in vowels and consonants. */
export function contextsAt(text: string, shape: string, from: number, to: number): string[] {
  const left1 = text[from - 1]!;
  const right1 = text[to] ?? '';
  const left2 = from > 1 ? text.slice(from - 2, from) : '';
  const right2 = to + 1 < text.length ? text.slice(to, to + 2) : '';
  const contexts = [`${left1}_`];
  if (left2) contexts.push(`${left2}_`);
  if (from > 2) contexts.push(`${text.slice(from - 3, from)}_`);
  if (right1) contexts.push(`_${right1}`, `${left1}_${right1}`, `${shape[from - 1]}_${shape.slice(to, to + 3)}`);
  if (right2) contexts.push(`_${right2}`, `${left1}_${right2}`);
  if (to + 2 < text.length) contexts.push(`_${text.slice(to, to + 3)}`);
  if (left2) contexts.push(`${shape.slice(Math.max(0, from - 3), from)}_${shape.slice(to, to + 1)}`);
  if (left2 && right1) contexts.push(`${left2}_${right1}`);
  return contexts;
}

/** Someone who doubles one long vowel doubles the others, and an English word is English all through. */
const HABITS: readonly (readonly [string, RegExp])[] = [
  ['{aa}_', /aa/],
  ['{ee}_', /ee|ii|oo|uu/],
  ['{th}_', /[td]h/],
  ['{en}_', /c(?![ch])|[fqx]|[^aeiou]y$|tion|e[ar]s?$|[^aeiou]s$/],
  ['{short}_', /^.{1,4}$/],
  ['{long}_', /.{10}/],
];

/** The contexts that the word as a whole gives to each of its spellings. */
export function habitsOf(letters: string, isChat: boolean): string[] {
  const habits = HABITS.filter(([, pattern]) => pattern.test(letters)).map(([context]) => context);
  return isChat ? [...habits, '{chat}_'] : habits;
}
