// `node scripts/casual/estimate.js DIR [LANGUAGE…]` writes the tables in data/casual again, whose README.md says from what.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { dataPath } = require('../../dist/base/package-info');
const { buildWordModel } = require('../../dist/casual/dictionary/build-model');
const { findDictionaries } = require('../../dist/casual/dictionary/find');
const { MAX_WORDS, readWords } = require('../../dist/casual/dictionary/read-words');
const { languageOf, LANGUAGES } = require('../../dist/casual/script/languages');
const { soundsOf } = require('../../dist/casual/script/sounds');
const { alignAll } = require('./align');
const { firstTable } = require('./first-table');
const { train } = require('./schedule');
const { tableText } = require('./write-table');

/** The running text after these lines is kept for measuring. */
const TEXT_LINES = 6000;

function pairsIn(path, language, isText) {
  return readFileSync(path, 'utf8')
    .split(/\r?\n/, isText ? TEXT_LINES : undefined)
    .map((line) => line.split('\t'))
    .map(([word, letters = '', count = 1]) => ({
      word,
      letters,
      count: +count,
      isText,
      sounds: soundsOf(word, language),
    }))
    .filter(({ letters, sounds }) => sounds && /^[a-z]+$/.test(letters));
}

function estimate(directory, language) {
  const { code, packages } = language;
  const dictionaries = findDictionaries(code, process.env);
  if (dictionaries.length === 0) throw new Error(`install ${packages.join(' and ')} first`);
  const limit = MAX_WORDS / dictionaries.length;
  const model = buildWordModel(dictionaries.map((dictionary) => readWords(dictionary, language, process.env, limit)));
  const pairs = [
    ...pairsIn(join(directory, `${code}.spellings.tsv`), language, false),
    ...pairsIn(join(directory, `${code}.text.tsv`), language, true),
  ];
  alignAll(pairs);
  const table = firstTable(language, pairs);
  train(table, model, pairs);
  return tableText(table);
}

function main([directory, ...codes]) {
  const languages = codes.length > 0 ? codes.map(languageOf) : LANGUAGES;
  if (!directory || languages.includes(undefined))
    throw new Error(`usage: estimate.js DIR [${LANGUAGES.map(({ code }) => code).join('|')}]…`);
  for (const language of languages) {
    const path = dataPath('casual', `${language.code}.txt`);
    writeFileSync(path, estimate(directory, language));
    console.log(`wrote ${path}`);
  }
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
