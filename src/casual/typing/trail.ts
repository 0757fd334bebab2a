// What stands before the caret, as far as the keys tell.
import type { Receipt } from '../learning/memory';
import { FIRST_OCCASION, type Occasion } from '../reading/occasion';

/** A word that has been written. */
export interface Written {
  readonly text: string;
  /** What gives it again, if it was their first reading. */
  readonly letters: string | undefined;
  /** What it was read on. */
  readonly occasion: Occasion;
  readonly receipt: Receipt | undefined;
  readonly isRemembered: boolean;
}

export interface Trail {
  /** Its last few characters. */
  readonly text: string;
  readonly occasion: Occasion;
  /** The last word, and how many characters have followed it. */
  readonly word: Written | undefined;
  readonly sinceWord: number;
  /** Since the last space: the keys, and what they wrote. */
  readonly keys: string;
  readonly written: string;
  /** So many of its last characters belong to an address, which goes on in Latin letters to the next space. */
  readonly latin: number;
  /** The last key was BackSpace. */
  readonly wasErased: boolean;
}

const REACH = 64;

export const NO_TRAIL: Trail = Object.freeze({
  ...{ text: '', occasion: FIRST_OCCASION, word: undefined, sinceWord: 0 },
  ...{ keys: '', written: '', latin: 0, wasErased: false },
});

/** Where the word before is not known, the kind of text stays the same. */
export const withoutWords = ({ occasion }: Trail): Trail => ({ ...NO_TRAIL, occasion: { ...occasion, before: '' } });

function appended(trail: Trail, keys: string, text: string): Trail {
  const isSpace = /\s/.test(text);
  return {
    ...trail,
    text: (trail.text + text).slice(-REACH),
    keys: isSpace ? '' : (trail.keys + keys).slice(-4 * REACH),
    written: isSpace ? '' : (trail.written + text).slice(-4 * REACH),
    wasErased: false,
  };
}

/** `text` is less than the word where it only added to one. */
export function afterWord(trail: Trail, keys: string, text: string, word: Written, occasion: Occasion): Trail {
  return { ...appended(trail, keys, text), word, sinceWord: 0, occasion };
}

/** After anything but a word. Only a space keeps two words a pair. */
export function afterText(trail: Trail, keys: string, text: string): Trail {
  return {
    ...appended(trail, keys, text),
    occasion: text === ' ' ? trail.occasion : { ...trail.occasion, before: '' },
    sinceWord: trail.sinceWord + text.length,
    latin: trail.latin > 0 && !/\s/.test(text) ? trail.latin + text.length : 0,
  };
}

export function afterLatin(trail: Trail, text: string): Trail {
  return { ...afterText(trail, text, text), latin: trail.latin + text.length };
}

export function afterBackSpace(trail: Trail): Trail {
  const { word, sinceWord } = trail;
  const isInWord = word !== undefined && sinceWord === 0;
  return {
    ...{ text: trail.text.slice(0, -1), keys: '', written: '', latin: Math.max(0, trail.latin - 1), wasErased: true },
    occasion: isInWord ? word.occasion : trail.occasion,
    word: isInWord ? undefined : word,
    sinceWord: Math.max(0, sinceWord - 1),
  };
}

/** As if its last characters had not been written. */
export function shortened(trail: Trail, count: number): Trail {
  const cut = (text: string): string => text.slice(0, Math.max(0, text.length - count));
  return { ...trail, text: cut(trail.text), keys: '', written: '', word: undefined };
}

/** Whether the application's own account of the text agrees. */
export function agrees({ text }: Trail, before: string): boolean {
  const length = Math.min(text.length, REACH / 2);
  return length > 0 && before.endsWith(text.slice(-length));
}
