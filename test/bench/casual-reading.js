// `node casual-reading.js PACKAGE LANGUAGE FILE [--learn]` types a file's sentences with that package's own code, and
// prints how well they were read. The environment decides which dictionaries it finds.
const { join } = require('node:path');
const { readSentences } = require('../../dist/casual/training/corpus');

/** The digit that chooses a completion. */
const CHOOSING = 1;

/**
 * Word by word, taking the first candidate. With `learns`, the right one is taken where it is offered, and learned.
 * A spelling with anything but letters counts as a miss.
 */
function measure(method, sentences, learns) {
  const sums = { words: 0, first: 0, five: 0, keys: 0, saved: 0 };
  for (const sentence of sentences) {
    const context = method.createContext();
    context.isPrivate = !learns;
    for (const { word, letters } of sentence) {
      sums.words++;
      sums.keys += letters.length + 1;
      if (!/^[a-z]+$/.test(letters)) continue;
      let saved = 0;
      for (const [index, key] of [...letters].entries()) {
        context.press(key);
        const place = context.candidates.page.indexOf(word);
        if (place >= 0) saved = Math.max(saved, letters.length - index - 1 - (place > 0 ? CHOOSING : 0));
      }
      const place = context.candidates.page.indexOf(word);
      sums.first += place === 0;
      sums.five += place >= 0 && place < 5;
      sums.saved += saved;
      if (learns && place > 0) context.press(String(place + 1));
      context.press(' ');
    }
    context.close();
  }
  const { words, first, five, keys, saved } = sums;
  return { words, first: (100 * first) / words, five: (100 * five) / words, saved: (100 * saved) / keys };
}

if (require.main === module) {
  const [root, code, path, learns] = process.argv.slice(2);
  const { finish } = require(join(root, 'dist/base/steps'));
  const { Loader } = require(join(root, 'dist/m17n/loading/loader'));
  const method = finish(new Loader(process.env).load(`${code}:casual`));
  console.log(JSON.stringify(measure(method, readSentences(path), learns === '--learn')));
}

module.exports = { measure };
