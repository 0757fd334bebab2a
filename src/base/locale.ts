import type { Environment } from './xdg';

/** The user's locales for messages, best first. As in gettext, LANGUAGE counts unless the locale is C. */
export function messageLocales(env: Environment): string[] {
  const locale = env.LC_ALL || env.LC_MESSAGES || env.LANG || 'C';
  return locale === 'C' || locale === 'POSIX' ? [] : (env.LANGUAGE || locale).split(':').filter(Boolean);
}

export const languageOfLocale = (locale: string): string => locale.replace(/[_.@].*/, '');

/** `de_AT.UTF-8` is looked up as `de_AT`, then `de`. */
export function catalogueNames(locale: string): string[] {
  return [locale.replace(/\.[^@]*/, ''), locale.replace(/[.@].*/, ''), languageOfLocale(locale)];
}

export const isEnglish = (locale: string): boolean => /^(en|C|POSIX)$/.test(languageOfLocale(locale));
