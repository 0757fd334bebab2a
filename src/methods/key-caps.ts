import { Context, type Runnable } from '../interpreter/context';

/** What a key types as the first of a word. Empty if the method has no use for it. */
export function capOf(runnable: Runnable, key: string): string {
  const context = new Context({ ...runnable, fallbacks: [] });
  const { commit, handled } = context.press(key);
  const text = handled ? commit + context.preedit : '';
  context.close();
  return text;
}

/** Makes a cap's text readable on its own: a mark gets a dotted circle to sit on, and a joiner its name. */
export function legible(text: string): string {
  const named = { '\u200C': 'ZWNJ', '\u200D': 'ZWJ', '\u200B': 'ZWSP', '\u00A0': 'NBSP' }[text];
  return named ?? text.replace(/\p{Cc}|\p{Cs}/gu, '').replace(/^\p{M}/u, '◌$&');
}
