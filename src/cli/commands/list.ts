import { howToInstall, NEEDS } from '../../base/packages';
import { folded, Names } from '../../m17n/languages/names';
import { languageName } from '../../m17n/loading/language-name';
import { Loader } from '../../m17n/loading/loader';
import { Summarizer, type Summary } from '../../m17n/loading/summary';
import { ENGINE_PREFIX } from '../../service/names';
import { printJson, printLines, warn } from '../io';
import { table } from '../table';

const BRIEF_LENGTH = 70;

function mentions({ id, language, title, description }: Summary, word: string): boolean {
  return [id, languageName(language), title, description].some((text) =>
    text.toLowerCase().includes(word.toLowerCase()),
  );
}

function brief({ description, unavailable, lacking }: Summary): string {
  if (unavailable) return `unavailable: ${unavailable}`;
  if (lacking) return `types without its module: ${lacking}`;
  const characters = [...description.trim().split('\n')[0]!];
  return characters.length > BRIEF_LENGTH ? `${characters.slice(0, BRIEF_LENGTH - 1).join('')}…` : characters.join('');
}

export function run({ words = [], language, json }: { words?: string[]; language?: string; json?: boolean }): void {
  const loader = new Loader(process.env);
  const all = new Summarizer(loader).all();
  let names: Names | undefined;
  const isInLanguage = ({ language: code }: Summary, word: string): boolean =>
    [code, languageName(code), ...(names ??= new Names(loader.catalog.directories)).ofLanguage(code)].some(
      (name) => folded(name) === folded(word),
    );
  // "hi" is in half of all descriptions, so a word that names a language means that language.
  const tests = words.map((word) => (all.some((summary) => isInLanguage(summary, word)) ? isInLanguage : mentions));
  const found = all.filter(
    (summary) =>
      (language === undefined || isInLanguage(summary, language)) &&
      words.every((word, index) => tests[index]!(summary, word)),
  );
  for (const problem of loader.catalog.problems()) warn(problem.message);

  if (json) {
    return printJson(
      found.map(({ id, language, name, title, description, file, unavailable, lacking }) => {
        const identity = { id, engine: ENGINE_PREFIX + id, language, languageName: languageName(language), name };
        return {
          ...identity,
          title,
          description,
          file,
          available: !unavailable,
          ...(unavailable && { reason: unavailable }),
          ...(lacking && { lacking }),
        };
      }),
    );
  }
  if (found.length === 0) warn(`no method matches; m17n-db has most of them (${howToInstall([NEEDS.database])})`);
  printLines(
    table(found.map((summary) => [summary.id, languageName(summary.language), summary.title, brief(summary)])),
  );
}
