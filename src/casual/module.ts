// libmimx-casual, the module behind data/m17n/casual.mim. It serves the language of the method that declares it.
import { dataHome, type Environment } from '../base/xdg';
import type { MethodModule, ModuleAction, ModuleContext } from '../m17n/modules/api';
import type { Lack, ModuleHost } from '../m17n/modules/built-in';
import { findDictionaries } from './dictionary/find';
import { installCommand } from './reader';
import { type Language, languageOf, LANGUAGES } from './script/languages';
import { spellingsOf } from './script/spell';
import { SharedReader } from './shared-reader';
import { Choices } from './storage/choices';

/** With the Latin letters, they take the keys from 1 to 9. */
const READINGS = 8;
/** No word is this long, and a key that is held down must not get slower and slower. */
const MAX_LETTERS = 64;

const CLEAR: readonly ModuleAction[] = [
  { kind: 'move', to: '@>' },
  { kind: 'delete', to: '@<' },
];
const END_WORD: ModuleAction = { kind: 'shift', name: 'init' };
const READ_KEY_AGAIN: ModuleAction = { kind: 'pushback', count: 1 };

/** The word under way in a context. */
interface Word {
  readonly typed: string;
  readonly candidates: readonly string[];
}

const wordIn = ({ data, preedit }: ModuleContext): Word =>
  (preedit && (data.word as Word | undefined)) || { typed: '', candidates: [] };

const languageOfMethod = (method: string): Language | undefined => languageOf(method.split(':')[0]!);

const remembers = ({ variables }: ModuleContext): boolean => variables.remember === 1;

/** They outlast the method, which is dropped whenever another is selected. */
const allChoices = new Map<string, Choices>();

function choicesOf(method: string, { env, warn }: ModuleHost): Choices {
  const key = `${method} ${dataHome(env)}`;
  return allChoices.get(key) ?? allChoices.set(key, new Choices(method, env, warn)).get(key)!;
}

export function create(host: ModuleHost, method: string): MethodModule {
  const language = languageOfMethod(method);
  if (!language) throw new Error(`it knows only the languages ${LANGUAGES.map(({ code }) => code).join(', ')}`);
  const shared = SharedReader.of(language, host);
  const choices = choicesOf(method, host);

  const candidatesFor = (typed: string, context: ModuleContext): string[] => {
    const letters = typed.toLowerCase();
    const readings = shared.reader.readings(letters, READINGS);
    if (!context.isPrivate) choices.refresh(remembers(context));
    const chosen = context.isPrivate ? undefined : choices.get(letters);
    const first = chosen === undefined ? [] : [chosen === letters ? typed : chosen];
    const own = context.ownWord?.(typed);
    if (own !== undefined) first.unshift(own);
    return [...[...new Set([...first, ...readings])].slice(0, READINGS), typed];
  };

  const offer = (typed: string, context: ModuleContext): ModuleAction[] => {
    const candidates = typed ? candidatesFor(typed, context) : [];
    context.data.word = Object.freeze<Word>({ typed, candidates });
    return [...CLEAR, ...(typed ? [{ kind: 'candidates', candidates } as const] : [END_WORD])];
  };

  return {
    init: () => shared.acquire(),
    fini: () => shared.release(),

    add: (context) => {
      const { typed } = wordIn(context);
      if (typed.length >= MAX_LETTERS) return [READ_KEY_AGAIN, END_WORD];
      if (typed === '') shared.beginWord();
      const [, shift, letter] = /^(S-)?([A-Za-z])$/.exec(context.key ?? '') ?? [];
      if (!letter) throw new Error('it takes only the letters from a to z');
      return [...offer(typed + (shift ? letter.toUpperCase() : letter), context), { kind: 'show' }];
    },

    remove: (context) => offer(wordIn(context).typed.slice(0, -1), context),

    revert: (context) => (context.preedit ? [...CLEAR, wordIn(context).typed, END_WORD] : [END_WORD]),

    /** A digit that no candidate has ends the word, and is then typed. */
    choose: (context, number) =>
      typeof number === 'number' && number <= wordIn(context).candidates.length
        ? [{ kind: 'select', to: number - 1 }, END_WORD]
        : [READ_KEY_AGAIN, END_WORD],

    spellingsOf: (_context, word) => spellingsOf(String(word), language.code),

    onCommit: (context) => {
      const { typed, candidates } = wordIn(context);
      const { text = '', index = 0 } = context.candidate ?? {};
      delete context.data.word;
      if (index === 0 || text !== candidates[index] || context.isPrivate) return;
      const letters = typed.toLowerCase();
      choices.learn(letters, text === typed ? letters : text, remembers(context));
    },
  };
}

export function examine(env: Environment, method: string): Lack | undefined {
  const language = languageOfMethod(method);
  if (!language || findDictionaries(language.code, env).length > 0) return undefined;
  return { reason: 'it has no dictionary, so its readings are poorer', fix: installCommand(language) };
}
