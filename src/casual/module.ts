// libmimx-casual, the module behind data/m17n/casual.mim. It serves the language of the method that declares it.
import { messageOf } from '../base/diagnostic';
import { howToInstall, tesseractData } from '../base/packages';
import { finish } from '../base/steps';
import type { Environment } from '../base/xdg';
import type { MethodModule, ModuleContext } from '../m17n/modules/api';
import type { Lack, ModuleHost } from '../m17n/modules/built-in';
import { findDictionaries, findWordList } from './dictionary/find';
import { Learned } from './learning/learned';
import { exactKeysOf } from './script/exact-keys';
import { languageOfMethod, LANGUAGES } from './script/languages';
import { spellingsOf } from './script/spell';
import { SharedReader } from './shared-reader';
import { hasList, readShipped } from './storage/shelf';
import { Turn } from './typing/turn';

export function create(host: ModuleHost, method: string): MethodModule {
  const language = languageOfMethod(method);
  if (!language) throw new Error(`it knows only the languages ${LANGUAGES.map(({ code }) => code).join(', ')}`);
  const shared = SharedReader.of(language, host);
  const learned = Learned.of(method, language, host);
  const turn = (context: ModuleContext): Turn => new Turn(context, shared.reader, learned);

  return {
    init: () => shared.acquire(),
    fini: () => shared.release(),

    add: (context) => {
      const now = turn(context);
      if (now.isBetweenWords) {
        shared.beginWord();
        if (!context.isPrivate || context.mayRecall) learned.refresh(context.variables.remember === 1);
      }
      return now.add();
    },
    remove: (context) => turn(context).remove(),
    revert: (context) => turn(context).revert(),
    choose: (context, number) => turn(context).choose(Number(number)),
    forget: (context) => turn(context).forget(),
    sign: (context) => turn(context).sign(),
    other: (context) => turn(context).other(),
    onCommit: (context) => turn(context).end(),

    spellingsOf: (_context, word) => {
      const exact = exactKeysOf(String(word), language);
      return exact ? [...spellingsOf(String(word), language), `${exact}\``] : [];
    },
  };
}

export function examine(env: Environment, method: string): Lack | undefined {
  const language = languageOfMethod(method);
  if (!language || findWordList(language, env) || findDictionaries(language.code, env).length > 0) return undefined;
  try {
    if (hasList(finish(readShipped(language.code)))) return undefined;
  } catch (error) {
    return { reason: messageOf(error).replace(/;.*/, ''), fix: 'install ibus-mim again' };
  }
  return {
    reason: 'it has no long word list, so its readings are poorer',
    fix: howToInstall([tesseractData(language.code)]),
  };
}
