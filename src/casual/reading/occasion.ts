import { NO_NODE } from '../model/tree';
import { chanceOf, NO_WORD_BEFORE, type Usage } from '../model/usage';
import type { Language } from '../script/languages';
import { soundsIn, type SoundString, soundString } from '../script/sounds';
import { NO_STYLE, type Style, styleAfter } from './style';

/** What the words so far say about the next. */
export interface Occasion {
  /** Empty where a sentence begins. */
  readonly before: SoundString;
  /** The log odds that this is everyday language and not formal writing. */
  readonly leaning: number;
  readonly style: Style;
}

/** People write more messages than articles. */
const FIRST_LEANING = 0.4;
export const FIRST_OCCASION: Occasion = { before: '', leaning: 0, style: NO_STYLE };

/** Of the leaning, this much outlasts a word, and no word adds more than this. */
const INERTIA = 0.8;
const MAX_PULL = 2;
/** So that a word that only one kind of text has does not prove too much. */
const UNSEEN = 2e-5;
const MIN_SHARE = 0.03;

/** The share of everyday language in what is expected. */
export const registerOf = ({ leaning }: Occasion): number =>
  MIN_SHARE + (1 - 2 * MIN_SHARE) / (1 + Math.exp(-leaning - FIRST_LEANING));

export function nodeBefore({ before }: Occasion, usage: Usage): number {
  return before === '' ? NO_WORD_BEFORE : usage.tree.find(soundsIn(before));
}

/** `letters` is empty if they do not spell the whole word. */
export function occasionAfter(
  { leaning, style }: Occasion,
  { letters, sounds }: { readonly letters: string; readonly sounds: readonly number[] },
  usage: Usage,
  language: Language,
): Occasion {
  const node = usage.tree.find(sounds);
  // A rare word is likelier in an article.
  const pull =
    node === NO_NODE ? -0.5 : Math.log((chanceOf(usage, node, 1) + UNSEEN) / (chanceOf(usage, node, 0) + UNSEEN));
  return {
    before: soundString(sounds),
    style: styleAfter(style, letters, sounds, language),
    leaning: INERTIA * leaning + Math.max(-MAX_PULL, Math.min(MAX_PULL, pull)),
  };
}
