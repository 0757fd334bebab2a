import { messageOf } from '../../../base/diagnostic';
import { howToInstall, NEEDS } from '../../../base/packages';
import type { Environment } from '../../../base/xdg';
import type { MethodModule, ModuleAction, ModuleContext } from '../api';
import type { Lack, ModuleHost } from '../host';
import { Converter } from './converter';
import { findAnthy } from './library';
import type { Phrase } from './process';

/** Replaces the preedit with the segments. Those before the current one keep the candidates in `kept`. */
function present(segments: readonly string[][], kept: readonly string[]): ModuleAction[] {
  const offers = segments.map((candidates, index) => ({
    kind: 'candidates' as const,
    candidates,
    selected: Math.max(0, candidates.indexOf(kept[index]!)),
    segment: true,
  }));
  const upToCurrent = offers.slice(0, kept.length + 1).map(({ candidates, selected }) => candidates[selected]);
  return [
    { kind: 'move', to: '@>' },
    { kind: 'delete', to: '@<' },
    ...offers,
    { kind: 'move', to: [...upToCurrent.join('')].length },
  ];
}

/** The phrase that the preedit shows, unless the method has gone back to kana since. */
function phraseOf({ data, candidates }: ModuleContext): Phrase | undefined {
  return candidates.length > 0 ? (data.phrase as Phrase | undefined) : undefined;
}

function learns({ variables, isPrivate }: ModuleContext): boolean {
  return variables.remember === 1 && !isPrivate;
}

/** The functions that ja-anthy.mim calls. The preedit itself records which candidates are chosen. */
export function create({ env, dependency }: ModuleHost): MethodModule {
  const [forgetful, learning] = [new Converter(dependency!, env, false), new Converter(dependency!, env, true)];
  let contexts = 0;
  const count = (change: number): void => {
    contexts += change;
    for (const converter of [forgetful, learning]) converter.hold(contexts > 0);
  };
  const show = (context: ModuleContext, phrase: Phrase, kept: readonly string[]): ModuleAction[] => {
    const segments = (learns(context) ? learning : forgetful).convert(phrase);
    if (segments.length === 0) return [];
    context.data.phrase = Object.freeze(phrase);
    return present(segments, kept);
  };

  return {
    init: () => count(1),
    fini: () => count(-1),
    convert: (context) => {
      const reading = phraseOf(context)?.reading ?? context.preedit;
      return reading === '' ? [] : show(context, { reading, resizes: [] }, []);
    },
    resize: (context, shorter) => {
      const { candidate, candidates } = context;
      const phrase = phraseOf(context);
      if (!phrase || !candidate) return [];
      const current = candidates.indexOf(candidate);
      const resizes = [...phrase.resizes, [current, shorter === 't' ? -1 : 1] as const];
      const kept = candidates.slice(0, current).map(({ text }) => text);
      return show(context, { reading: phrase.reading, resizes }, kept);
    },
    // Given kanji, Anthy finds their reading, and offers it among the first segment's candidates.
    spellingsOf: (_context, word) =>
      (forgetful.convert({ reading: String(word), resizes: [] })[0] ?? []).filter((text) => /^[ぁ-ゖー]+$/.test(text)),
    change: () => [],
    // Learning is left to onCommit, since the method does not call this after a digit, and knows of no click.
    commit: () => [],
    onCommit: (context) => {
      const phrase = phraseOf(context);
      context.data.phrase = undefined;
      const chosen = context.candidates.map(({ text }) => text);
      if (phrase && learns(context)) learning.learn(phrase, chosen);
    },
  };
}

export function examine(env: Environment): Lack | undefined {
  try {
    new Converter(findAnthy(env)!, env, false).convert({ reading: 'にほんご', resizes: [] });
    return undefined;
  } catch (error) {
    const reason = messageOf(error).split('\n')[0]!;
    return {
      reason: `Anthy does not convert: ${reason}`,
      fix: /koffi/i.test(reason)
        ? 'install ibus-mim again, with its optional dependency koffi'
        : howToInstall([NEEDS.anthyFiles], { verb: 'reinstall' }),
    };
  }
}
