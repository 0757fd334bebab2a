import { readFileSync } from 'node:fs';
import type { Language } from '../script/languages';
import type { SoundString } from '../script/sounds';
import { buildRuns } from './build-runs';
import { treeOfWords } from './build-tree';
import { buildUsage } from './build-usage';
import { type Everyday, readEveryday } from './everyday';
import type { Model } from './model';
import { parseWordTable, type WordTable, wordTablePath } from './word-table';

const readWordTable = (path: string): WordTable => parseWordTable(readFileSync(path, 'utf8'), path);

/** Takes seconds. */
export function buildModel(
  language: Language,
  list: Iterable<SoundString>,
  table: WordTable = readWordTable(wordTablePath(language.code)),
  everyday: Everyday = readEveryday(language.code),
): Model {
  const [usage, common] = buildUsage(language, table, everyday);
  return { usage, listed: treeOfWords([...list]), runs: buildRuns([...new Set([...list, ...common])]) };
}
