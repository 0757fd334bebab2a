// Finds which letters of a spelling stand for which sounds of its word, by expectation maximization.
const { MAX_SPELLING_LENGTH, WORD_END } = require('../../dist/casual/reading/contexts');
const { isConsonant, isVowel, END, SOUND_COUNT } = require('../../dist/casual/script/sounds');

/** Stands in for a sound where a letter has none. */
const SILENCE = 0;
const ROUNDS = 5;
/** A round learns enough from this many pairs. */
const PAIRS_PER_ROUND = 8000;

/** Only a start, so that vowels go with vowels and short spellings come first. */
function firstGuess(sound, letters) {
  if (sound === SILENCE) return letters.length === 1 ? 0.002 : 0;
  if (letters === '') return 0.05;
  const strays = letters.replace(isVowel(sound) ? /[aeiouyw]/g : /[^aeiou]/g, '').length;
  return 0.1 ** letters.length * 0.02 ** strays;
}

class Aligner {
  /** For some letters, how likely each sound is to be spelled so, and how often it was in this round. */
  #rows = new Map();

  #row(letters) {
    let row = this.#rows.get(letters);
    if (!row) {
      const guesses = new Float32Array(SOUND_COUNT).map((_, sound) => firstGuess(sound, letters));
      row = { guesses, chances: guesses.slice(), counts: new Float32Array(SOUND_COUNT) };
      this.#rows.set(letters, row);
    }
    return row;
  }

  /** A grid of letters read by sounds read, and the steps through it as flat lists, in an order that only goes forward. */
  #steps({ letters, sounds }) {
    const width = sounds.length + 1;
    const steps = [];
    for (let at = 0; at <= letters.length; at++) {
      const rows = [];
      for (let length = 0; length < MAX_SPELLING_LENGTH && at + length <= letters.length; length++)
        rows.push(this.#row(letters.slice(at, at + length)));
      for (let done = 0; done < width; done++) {
        const from = at * width + done;
        if (rows[1]) steps.push({ from, to: from + width, row: rows[1], sound: SILENCE });
        if (done === sounds.length) continue;
        for (let length = 0; length < rows.length; length++)
          steps.push({ from, to: from + length * width + 1, row: rows[length], sound: sounds[done] });
      }
    }
    return { steps, width, size: (letters.length + 1) * width };
  }

  #count(pair) {
    const { steps, size } = this.#steps(pair);
    const [forward, backward] = [new Float64Array(size), new Float64Array(size)];
    forward[0] = backward[size - 1] = 1;
    for (const { from, to, row, sound } of steps) forward[to] += forward[from] * row.chances[sound];
    if (forward[size - 1] === 0) return;
    for (const { from, to, row, sound } of steps.reverse()) {
      const onward = row.chances[sound] * backward[to];
      backward[from] += onward;
      row.counts[sound] += (forward[from] * onward) / forward[size - 1];
    }
  }

  learn(pairs) {
    const stride = Math.ceil(pairs.length / PAIRS_PER_ROUND);
    for (let round = 0; round < ROUNDS; round++) {
      for (let index = round % stride; index < pairs.length; index += stride) this.#count(pairs[index]);
      const totals = new Float64Array(SOUND_COUNT).fill(1);
      for (const { counts } of this.#rows.values()) counts.forEach((count, sound) => (totals[sound] += count));
      // A silent letter competes with every sound.
      totals[SILENCE] = totals.reduce((a, b) => a + b);
      for (const { guesses, chances, counts } of this.#rows.values()) {
        counts.forEach((count, sound) => (chances[sound] = (count + guesses[sound]) / totals[sound]));
        counts.fill(0);
      }
    }
  }

  /** The likeliest split, as parts with at most one sound each. */
  #split(pair) {
    const { steps, width, size } = this.#steps(pair);
    const best = new Float64Array(size);
    const reachedBy = new Array(size);
    best[0] = 1;
    for (const step of steps) {
      const chance = best[step.from] * step.row.chances[step.sound];
      // The margin settles ties one way, such as which of a doubled sound has the one letter.
      if (chance > best[step.to] * 1.0001) [best[step.to], reachedBy[step.to]] = [chance, step];
    }
    const parts = [];
    for (let step = reachedBy[size - 1]; step; step = reachedBy[step.from]) {
      const letters = pair.letters.slice(Math.floor(step.from / width), Math.floor(step.to / width));
      parts.unshift({ letters, sounds: step.sound === SILENCE ? [] : [step.sound] });
    }
    return parts;
  }

  /** The split in which every part has letters. A sound without any joins the consonant before it, or else what follows. */
  align(pair) {
    const parts = [];
    let unspelled = [];
    const split = this.#split(pair);
    for (const [index, { letters, sounds }] of split.entries()) {
      const last = parts.at(-1);
      const isSecond = isConsonant(sounds[0]) && isConsonant(last?.sounds.at(-1)) && unspelled.length === 0;
      if (letters) parts.push({ letters, sounds: [...unspelled.splice(0), ...sounds] });
      else if (isSecond && split[index + 1]?.sounds[0] !== sounds[0]) last.sounds.push(...sounds);
      else unspelled = [...unspelled, ...sounds];
    }
    return split.length > 0 ? [...parts, { letters: WORD_END, sounds: [...unspelled, END] }] : undefined;
  }
}

/** Gives each pair its `parts`, where it has any. */
function alignAll(pairs) {
  const aligner = new Aligner();
  aligner.learn(pairs);
  for (const pair of pairs) pair.parts = aligner.align(pair);
}

module.exports = { alignAll };
