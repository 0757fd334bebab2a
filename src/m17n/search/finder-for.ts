import type { Program } from '../compiler/program';
import type { OverlaidRunnable } from '../overlays/typing-context';
import { KeyFinder } from './key-finder';

/** Held weakly, so that a daemon does not keep the index of a method that somebody once asked about. */
const finders = new WeakMap<Program, { parts: readonly unknown[]; finder: WeakRef<KeyFinder> }>();

/** The last finder for a method, if its settings are still the same, since a new one must read all rules first. */
export function finderFor(runnable: OverlaidRunnable): KeyFinder {
  const { program, ownRules, ownWords, reloadKeys, fallbacks } = runnable;
  const parts = [ownRules, ownWords, String(reloadKeys), ...fallbacks];
  const last = finders.get(program);
  const isSame = last?.parts.length === parts.length && last.parts.every((part, index) => part === parts[index]);
  const finder = (isSame && last.finder.deref()) || new KeyFinder(runnable);
  finders.set(program, { parts, finder: new WeakRef(finder) });
  return finder;
}
