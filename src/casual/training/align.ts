// Finds which letters of a spelling stand for which sounds of its word, by expectation maximization.
import { isVowelLetter, MAX_SPELLING_LENGTH, WORD_END } from '../reading/contexts';
import { END, type Script, SOUND_COUNT } from '../script/script';

export interface Pair {
  readonly letters: string;
  readonly sounds: readonly number[];
}

export interface Alignment {
  readonly parts: readonly Pair[];
  /** The mean logarithm of its steps' chances. */
  readonly fit: number;
}

/** For some letters, how likely each sound is to be spelled so, and how often it was in this round. */
interface Row {
  readonly guesses: Float32Array;
  readonly chances: Float32Array;
  readonly counts: Float32Array;
}

/** Stands in for a sound where a letter has none. */
const SILENCE = 0;
const ROUNDS = 5;
/** A round learns enough from this many pairs. */
const PAIRS_PER_ROUND = 10_000;

export class Aligner {
  private readonly rows = new Map<string, Row>();

  constructor(
    private readonly script: Script,
    pairs: readonly Pair[],
  ) {
    const stride = Math.ceil(pairs.length / PAIRS_PER_ROUND);
    for (let round = 0; round < ROUNDS; round++) {
      for (let index = round % stride; index < pairs.length; index += stride) this.count(pairs[index]!);
      const totals = new Float64Array(SOUND_COUNT).fill(1);
      for (const { counts } of this.rows.values()) counts.forEach((count, sound) => (totals[sound]! += count));
      // A silent letter competes with every sound.
      totals[SILENCE] = totals.reduce((a, b) => a + b);
      for (const { guesses, chances, counts } of this.rows.values()) {
        counts.forEach((count, sound) => (chances[sound] = (count + guesses[sound]!) / totals[sound]!));
        counts.fill(0);
      }
    }
  }

  /** The split in which every part has letters. A sound without any joins the consonant before it, or else what follows. */
  align(pair: Pair): Alignment | undefined {
    const { kinds } = this.script;
    const { parts: split, fit } = this.split(pair);
    const parts: { letters: string; sounds: number[] }[] = [];
    const unspelled: number[] = [];
    for (const [index, { letters, sounds }] of split.entries()) {
      const [last, kind] = [parts.at(-1), kinds[sounds[0]!]];
      const isSecond = kind === 'consonant' && split[index + 1]?.sounds[0] !== sounds[0];
      const mayJoin = unspelled.length === 0 && kinds[last?.sounds.at(-1) ?? SILENCE] === 'consonant';
      if (letters) parts.push({ letters, sounds: [...unspelled.splice(0), ...sounds] });
      else if (mayJoin && (isSecond || kind === 'nukta')) last!.sounds.push(...sounds);
      else unspelled.push(...sounds);
    }
    return split.length > 0
      ? { parts: [...parts, { letters: WORD_END, sounds: [...unspelled, END] }], fit }
      : undefined;
  }

  /** Only a start, so that vowels go with vowels and short spellings come first. */
  private firstGuess(sound: number, letters: string): number {
    const kind = this.script.kinds[sound];
    if (sound === SILENCE)
      return letters.length !== 1 ? 0 : !this.script.virama && isVowelLetter(letters) ? 0.05 : 0.002;
    if (kind === 'nukta' || kind === 'joiner') return letters === '' ? 1 : 0;
    if (letters === '') return 0.05;
    const fits = (letter: string): boolean =>
      kind === 'vowel' ? isVowelLetter(letter) || /[yw]/i.test(letter) : !isVowelLetter(letter);
    return 0.1 ** letters.length * 0.02 ** [...letters].filter((letter) => !fits(letter)).length;
  }

  private row(letters: string): Row {
    let row = this.rows.get(letters);
    if (!row) {
      const guesses = new Float32Array(SOUND_COUNT).map((_, sound) => this.firstGuess(sound, letters));
      this.rows.set(letters, (row = { guesses, chances: guesses.slice(), counts: new Float32Array(SOUND_COUNT) }));
    }
    return row;
  }

  /** Goes through a grid of letters read by sounds read, in an order that only goes forward, or only back. */
  private eachStep(
    { letters, sounds }: Pair,
    isBack: boolean,
    visit: (from: number, to: number, row: Row, sound: number) => void,
  ): void {
    const width = sounds.length + 1;
    for (let count = 0; count <= letters.length; count++) {
      const at = isBack ? letters.length - count : count;
      const rows: Row[] = [];
      for (let length = 0; length < MAX_SPELLING_LENGTH && at + length <= letters.length; length++)
        rows.push(this.row(letters.slice(at, at + length)));
      for (let place = 0; place < width; place++) {
        const done = isBack ? width - 1 - place : place;
        const from = at * width + done;
        if (rows[1]) visit(from, from + width, rows[1], SILENCE);
        if (done === sounds.length) continue;
        for (let length = 0; length < rows.length; length++)
          visit(from, from + length * width + 1, rows[length]!, sounds[done]!);
      }
    }
  }

  private count(pair: Pair): void {
    const size = (pair.letters.length + 1) * (pair.sounds.length + 1);
    const [forward, backward] = [new Float64Array(size), new Float64Array(size)];
    forward[0] = backward[size - 1] = 1;
    this.eachStep(pair, false, (from, to, row, sound) => (forward[to]! += forward[from]! * row.chances[sound]!));
    const total = forward[size - 1]!;
    if (total === 0) return;
    this.eachStep(pair, true, (from, to, row, sound) => {
      const onward = row.chances[sound]! * backward[to]!;
      backward[from]! += onward;
      row.counts[sound]! += (forward[from]! * onward) / total;
    });
  }

  /** The likeliest split, as parts with at most one sound each. */
  private split(pair: Pair): Alignment {
    const width = pair.sounds.length + 1;
    const size = (pair.letters.length + 1) * width;
    const best = new Float64Array(size);
    const cameFrom = new Int32Array(size);
    best[0] = 1;
    this.eachStep(pair, false, (from, to, row, sound) => {
      const chance = best[from]! * row.chances[sound]!;
      // The margin settles ties one way, such as which of a doubled sound has the one letter.
      if (chance <= best[to]! * 1.0001) return;
      best[to] = chance;
      cameFrom[to] = from;
    });
    const parts: Pair[] = [];
    for (let to = size - 1; to > 0 && best[to]! > 0; to = cameFrom[to]!) {
      const from = cameFrom[to]!;
      const letters = pair.letters.slice(Math.floor(from / width), Math.floor(to / width));
      parts.unshift({ letters, sounds: pair.sounds.slice(from % width, to % width) });
    }
    return { parts, fit: Math.log(best[size - 1]!) / parts.length };
  }
}
