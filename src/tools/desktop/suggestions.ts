import { isEnglish, languageOfLocale, messageLocales } from '../../base/locale';
import type { Environment } from '../../base/xdg';
import type { Summary } from '../../m17n/loading/summary';
import { readRanks } from '../../service/ibus/engine-list';

/** The methods for the languages of the user's locale: the casual one, and then the most usual. English needs none. */
export function suggestedMethods(methods: readonly Summary[], env: Environment): string[] {
  const locales = [...messageLocales(env), env.LC_ALL || env.LC_CTYPE, env.LANG];
  const languages = new Set(
    locales.flatMap((locale) => (locale && !isEnglish(locale) ? languageOfLocale(locale) : [])),
  );
  const ranks = readRanks();
  const rankOf = ({ id, name }: Summary): number =>
    name === 'casual' ? Number.MAX_SAFE_INTEGER : (ranks.get(id) ?? 0);
  return [...languages].flatMap((wanted) =>
    methods
      .filter(({ language, unavailable }) => language === wanted && !unavailable)
      .sort((a, b) => rankOf(b) - rankOf(a))
      .map(({ id }) => id),
  );
}
