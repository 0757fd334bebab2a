// Makes the table that training starts from: the spellings that occur, and a row of zeros for each context that does.
const { contextsAt, habitsOf, shapeOf, WORD_END } = require('../../dist/casual/reading/contexts');
const { historyOf, LetterTable, MAX_ROW_LENGTH } = require('../../dist/casual/reading/letter-table');
const { SOUND_COUNT, START } = require('../../dist/casual/script/sounds');

/** What shows in fewer different words than these is taken for chance, or would only stand for those words. */
const MIN_WORDS_FOR_SPELLING = 6;
const MIN_WORDS_FOR_CONTEXT = 3;

/** Counts the different words that things occur in. The pairs of one word must come together. */
class WordCounts extends Map {
  add(key, word) {
    const entry = this.get(key) ?? this.set(key, { words: 0, pairs: 0, word: undefined }).get(key);
    if (entry.word !== word) entry.words++;
    entry.pairs++;
    entry.word = word;
    return entry;
  }
}

function addSpellings(table, pairs) {
  const counts = new WordCounts();
  for (const { parts, word } of pairs)
    for (const part of parts) counts.add(`${part.letters} ${part.sounds}`, word).part = part;
  const byLetters = new Map();
  for (const entry of [...counts.values()].sort((a, b) => b.pairs - a.pairs)) {
    const { letters, sounds } = entry.part;
    const options = byLetters.get(letters) ?? [];
    // A rare letter needs some readings too.
    const isNeeded = letters.length === 1 && options.length < 5 && entry.words > 1 && sounds.length > 0;
    if ((entry.words >= MIN_WORDS_FOR_SPELLING || isNeeded) && options.length < MAX_ROW_LENGTH)
      byLetters.set(letters, [...options, entry]);
  }
  const allLetters = pairs.map(({ letters }) => letters + WORD_END).join('');
  for (const [letters, options] of byLetters) {
    const { row } = table.addSpelling(
      letters,
      options.map(({ part }) => part.sounds),
    );
    const occurrences = allLetters.split(letters).length - 1;
    options.forEach((entry, option) => (table.weights[row + option] = Math.log(entry.pairs / occurrences)));
  }
}

/** A pair's parts as spellings of the table with their options, or undefined if it lacks one. */
function stepsOf(table, { parts }) {
  const steps = parts.map(({ letters, sounds }) => {
    const spelling = table.spellings.get(letters);
    const isSame = (option) => option.length === sounds.length && option.every((sound, at) => sound === sounds[at]);
    return { spelling, option: spelling?.options.findIndex(isSame) ?? -1 };
  });
  return steps.every(({ option }) => option >= 0) ? steps : undefined;
}

/** With both ends of a word in it, a context would be that word. */
const spansWord = (context) => context.startsWith('^') && context.endsWith(WORD_END) && !/[VC]/.test(context);

function addContexts(table, pairs) {
  const countsOf = new Map();
  const note = (rows, key, length, word) => {
    if (rows.has(key)) return;
    const counts = countsOf.get(rows) ?? countsOf.set(rows, new WordCounts()).get(rows);
    if (counts.add(key, word).words >= MIN_WORDS_FOR_CONTEXT) rows.set(key, table.addRow(length));
  };
  for (const { letters, word, steps } of pairs) {
    const text = `^${letters}${WORD_END}`;
    const [shape, habits] = [shapeOf(text), habitsOf(letters)];
    const sounds = [START];
    const histories = (most) =>
      [1, 2, 3].slice(0, Math.min(most, sounds.length)).map((n) => historyOf(sounds.slice(-n)));
    let from = 1;
    for (const { spelling, option } of steps) {
      const { amongLetters, afterSounds, options } = spelling;
      const to = from + spelling.letters.length;
      for (const context of [...contextsAt(text, shape, from, to), ...habits])
        if (!spansWord(context.split('_').join(spelling.letters))) note(amongLetters, context, options.length, word);
      for (const history of histories(2)) note(afterSounds, history, options.length, word);
      for (const sound of options[option]) {
        for (const history of histories(3)) note(table.nextSounds, history, SOUND_COUNT, word);
        sounds.push(sound);
      }
      from = to;
    }
  }
}

/** Also gives each aligned pair its `steps` through the table, where it has any. */
function firstTable(language, pairs) {
  const table = new LetterTable(language);
  const aligned = pairs.filter(({ parts }) => parts).sort((a, b) => (a.word < b.word ? -1 : Number(a.word > b.word)));
  addSpellings(table, aligned);
  for (const pair of aligned) pair.steps = stepsOf(table, pair);
  addContexts(
    table,
    aligned.filter(({ steps }) => steps),
  );
  const { weights, evidence } = table;
  weights[evidence.cost] = -2.5;
  weights.fill(1, evidence.run, evidence.beginning);
  weights.fill(2, evidence.word, evidence.family);
  return table;
}

module.exports = { firstTable };
