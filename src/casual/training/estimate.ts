// `node dist/casual/training/estimate.js DIR [LANGUAGE…]` writes the tables in data/casual again. Its README says from what.
import { writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../../base/diagnostic';
import { findDictionaries, findWordList } from '../dictionary/find';
import { readWords } from '../dictionary/read-words';
import { buildModel } from '../model/build-model';
import { treeOfWords } from '../model/build-tree';
import { English } from '../model/english';
import { readEveryday } from '../model/everyday';
import { type WordTable, wordTablePath } from '../model/word-table';
import type { SoundString } from '../script/sounds';
import { type Language, languageOf, LANGUAGES } from '../script/languages';
import { englishPath, letterTablePath } from '../storage/paths';
import { FOLDS, readCorpus } from './corpus';
import { Examples } from './examples';
import { firstTable } from './first-table';
import { randomNumbers, train } from './schedule';
import { estimateSpellings } from './spelling-weights';
import { estimateWords, wordTableText } from './word-weights';
import { CREDIT, tableText } from './write-table';

/** The kin's own table may be out of date, and adds little to its list. */
const NO_WORDS: WordTable = { words: new Map(), pairs: new Map(), spellings: new Map() };

function listOf(language: Language): Set<SoundString> {
  const found = findWordList(language, process.env);
  if (!found) throw new InputError(`Tesseract's data for ${language.code} is not installed; "npm test" installs it`);
  return readWords(found, language, process.env);
}

function estimate(directory: string, language: Language): void {
  const { code } = language;
  const { env } = process;
  const list = listOf(language);
  const related = languageOf(language.kin ?? '');
  const kin = related && buildModel(related, listOf(related), NO_WORDS);
  const checked = findDictionaries(code, env).flatMap((one, _, all) => [...readWords(one, language, env, all.length)]);
  const installed = checked.length > 0 ? treeOfWords(checked) : undefined;
  const [english, random] = [new English(englishPath()), randomNumbers()];

  const corpus = readCorpus(directory, language);
  const examples = new Examples(language, corpus, readEveryday(code), random);
  const folds = Array.from({ length: FOLDS }, (_, fold) => examples.fold(fold, list, kin));
  const table = firstTable(language, [...examples.pairs.values()], english);
  train(table, folds, { english, installed, random });
  const words = estimateWords(corpus, language);
  estimateSpellings(table, folds, english, words);
  writeFileSync(letterTablePath(code), tableText(table));
  writeFileSync(wordTablePath(code), wordTableText(words, CREDIT));
}

function main([directory, ...codes]: string[]): void {
  const languages = codes.length > 0 ? codes.map(languageOf) : LANGUAGES;
  if (!directory || !languages.every((language) => language !== undefined))
    throw new InputError(`usage: estimate.js DIR [${LANGUAGES.map(({ code }) => code).join('|')}]…`);
  for (const language of languages) {
    estimate(directory, language);
    console.log(`wrote the tables of ${language.code}`);
  }
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof InputError ? messageOf(error) : error);
  process.exitCode = 1;
}
