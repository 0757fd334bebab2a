// What stands in the preedit. A word stays there through the signs and digits that follow it, up to a key that no
// address has, since a later key may show that all of it was meant in Latin letters.
import type { Receipt } from '../learning/memory';
import type { Candidate, Request } from './candidates';
import type { Trail } from './trail';

/** The word under way. */
export interface Word extends Request {
  readonly candidates: readonly Candidate[];
}

export interface Run {
  /** What stood before it. */
  readonly start: Trail;
  /** What is settled: its keys, its text, and the trail that it will leave. */
  readonly keys: string;
  readonly text: string;
  readonly trail: Trail;
  /** What was learned from its words. */
  readonly receipts: readonly Receipt[];
  readonly word: Word | undefined;
  /** The word that the last keys settled, while another key may yet take it up again. */
  readonly lately?: {
    readonly run: Run;
    readonly selected: number;
    /** The keys since, and whether they chose the candidate. */
    readonly keys: string;
    readonly hasChosen: boolean;
  };
}

export const runAfter = (trail: Trail): Run => ({
  start: trail,
  keys: '',
  text: '',
  trail,
  receipts: [],
  word: undefined,
});

export const keysOf = ({ keys, word }: Run): string => keys + (word?.typed ?? '');

/** Whether a key shows that it and the keys before it, back to a space, are an address or a tag. */
export function beginsAddress(keys: string, key: string): boolean {
  const last = /[A-Za-z0-9+.:-]*$/.exec(keys)![0];
  if (key === '#') return /^[("'[]*$/.test(keys);
  if (key === '.') return /^www\d?$/i.test(last);
  if (key === ':') return /^mailto$/i.test(last);
  return key === '@' || (key === '/' && /^[A-Za-z][^:]*:$/.test(last));
}

/** The signs that may stand in an address before it shows, or in an exact spelling. */
export const isHeld = (key: string): boolean => /^[0-9._+:~-]$/.test(key);

/** How many of its last characters a full stop or a digit replaces, and with what, where the full stop is a danda. */
export function punctuated(keys: string, key: string, text: string): [count: number, text: string] {
  const dots = /\.*$/.exec(keys)![0].length;
  if (/\d/.test(key)) return dots === 1 ? [1, `.${text}`] : [0, text];
  if (key === '|') return /\|*$/.exec(keys)![0].length % 2 === 1 ? [1, '॥'] : [0, text];
  if (key !== '.' || text === key || dots === 0) return [0, text];
  return dots === 1 ? [1, '.'] : [0, dots === 2 ? '..' : '.'];
}
