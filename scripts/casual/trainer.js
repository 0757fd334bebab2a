// Moves a table's weights so that the right word gains on the others that the search finds: softmax loss, by AdaGrad.
const { contextsAt, habitsOf, shapeOf, WORD_END } = require('../../dist/casual/reading/contexts');
const { MAX_ROW_LENGTH, NO_ROW } = require('../../dist/casual/reading/letter-table');
const { LAST_SOUND, LAST_TWO } = require('../../dist/casual/reading/prefix');
const { Search } = require('../../dist/casual/reading/search');
const { worthiest } = require('./write-table');

const BEAM = { width: 10, least: 1, margin: 9, hope: 1.5 };
/** Keeps the first steps of a weight small. */
const DAMPING = 1;
/** A path that is this far behind teaches too little to pay for. */
const NEGLIGIBLE = 4.5;

class Trainer {
  constructor(table, model) {
    Object.assign(this, { table, model });
    this.squares = new Float32Array(table.size).fill(DAMPING);
    this.gradient = new Float32Array(table.size);
    this.isOpen = new Uint8Array(table.size).fill(1, MAX_ROW_LENGTH);
    this.touched = [];
  }

  /** Calls `visit(place, times)` for each weight in the score of a path's last step. */
  #visitStep({ previous, prefix, spelling, option }, from, word, visit) {
    const { amongLetters, afterSounds, letters } = spelling;
    const { history, length } = previous.prefix;
    const rows = (word.rows[from * 8 + letters.length] ??= [
      ...contextsAt(word.text, word.shape, from, from + letters.length),
      ...word.habits,
    ].map((context) => amongLetters.get(context) ?? NO_ROW));
    visit(spelling.row + option, 1);
    for (const row of rows) visit(row + option, 1);
    visit((afterSounds.get(history & LAST_SOUND) ?? NO_ROW) + option, 1);
    if (length > 0) visit((afterSounds.get(history & LAST_TWO) ?? NO_ROW) + option, 1);
    for (let at = prefix; at !== previous.prefix; at = at.parent) {
      const sound = at.history & LAST_SOUND;
      visit(at.parent.row1 + sound, 1);
      visit(at.parent.row2 + sound, 1);
      visit(at.parent.row3 + sound, 1);
      visit(at.runWeight, 1);
      visit(at.wordWeight, 1);
      visit(at.extraWeight, 1);
      visit(this.table.evidence.cost, at.cost);
    }
  }

  #visitPath(path, to, word, visit) {
    for (; path.previous; path = path.previous)
      this.#visitStep(path, (to -= path.spelling.letters.length), word, visit);
  }

  /** The path of the pair's alignment, and its beginnings, each with the place in the text where it ends. */
  #alignedPaths(steps, root, word) {
    let path = { prefix: root, score: 0, to: 1 };
    return steps.map(({ spelling, option }) => {
      const prefix = spelling.options[option].reduce((before, sound) => before.plus(sound), path.prefix);
      const { score, to } = path;
      path = { prefix, score, previous: path, spelling, option, to: to + spelling.letters.length };
      this.#visitStep(path, to, word, (place, times) => (path.score += times * this.table.weights[place]));
      return path;
    });
  }

  /** Adds the gradient that favours the right path over the others that end at the same place. */
  #favour(right, rivals, to, word) {
    const paths = [right, ...rivals.filter(({ prefix }) => prefix !== right.prefix)];
    const top = Math.max(...paths.map(({ score }) => score));
    const near = paths.filter((path) => path === right || path.score > top - NEGLIGIBLE);
    if (near.length === 1) return;
    const total = near.reduce((sum, { score }) => sum + Math.exp(score - top), 0);
    for (const path of near) {
      const pull = Number(path === right) - Math.exp(path.score - top) / total;
      this.#visitPath(path, to, word, (place, times) => {
        if (this.gradient[place] === 0) this.touched.push(place);
        this.gradient[place] += pull * times;
      });
    }
  }

  learn({ letters, sounds, steps }, { rate, importance, hasDictionary }) {
    const { table, gradient } = this;
    const search = new Search(table, hasDictionary ? this.model : undefined, BEAM);
    const paths = search.paths(letters);
    const { columns } = search;
    const text = `^${letters}${WORD_END}`;
    const word = { text, shape: shapeOf(text), habits: habitsOf(letters), rows: [] };
    const found = paths.find(({ prefix }) => isWord(prefix.parent, sounds));
    if (found) this.#favour(found, paths, text.length, word);
    else if (steps) {
      // The search lost the word, so it learns where the word fell furthest behind, which may be before its end.
      const early = { ...word, habits: [], rows: [] };
      const lag = ({ to, score }) => (columns[to - 1][0]?.score ?? -Infinity) - score;
      const worst = this.#alignedPaths(steps, columns[0][0].prefix, early).reduce((a, b) => (lag(b) > lag(a) ? b : a));
      this.#favour(worst, columns[worst.to - 1], worst.to, early);
    }
    for (const place of this.touched.splice(0)) {
      const slope = importance * gradient[place];
      gradient[place] = 0;
      if (!this.isOpen[place]) continue;
      this.squares[place] += slope * slope;
      table.weights[place] += (rate * slope) / Math.sqrt(this.squares[place]);
    }
  }

  /** Sets to zero, for good, all weights but those that fit in a file of this size. */
  prune(bytes) {
    const { weights } = this.table;
    const worthOf = (place) => weights[place] ** 2 * (this.squares[place] - DAMPING);
    const kept = worthiest(this.table, worthOf, bytes);
    this.isOpen.fill(0);
    for (const place of kept) this.isOpen[place] = 1;
    this.isOpen.forEach((isOpen, place) => isOpen || (weights[place] = 0));
  }
}

function isWord(prefix, sounds) {
  if (prefix.length !== sounds.length) return false;
  for (; prefix.parent; prefix = prefix.parent)
    if ((prefix.history & LAST_SOUND) !== sounds[prefix.length - 1]) return false;
  return true;
}

module.exports = { Trainer };
