import { contextsAt, LOOKAHEAD, MAX_SPELLING_LENGTH, shapeOf, WORD_END } from './contexts';
import { MAX_ROW_LENGTH, NO_ROW, type Spelling } from './letter-table';
import { LAST_SOUND, LAST_TWO, type Prefix } from './prefix';

/** One way to read the letters up to some place. */
export interface Path {
  readonly prefix: Prefix;
  /** The prefix's score and the spellings' together. */
  readonly score: number;
  readonly previous: Path | undefined;
  readonly spelling: Spelling | undefined;
  readonly option: number;
}

export interface Beam {
  /** How many paths are kept at each letter. */
  readonly width: number;
  /** How many are kept however poor they are. */
  readonly least: number;
  /** How far any other may fall behind the best. */
  readonly margin: number;
  /** The most that each of a spelling's sounds is expected to add to the score. Spellings that need more are not tried. */
  readonly hope: number;
}

export const BEAM: Beam = { width: 24, least: 8, margin: 14, hope: 2 };

/** What the typist has said about the sounds, beyond their letters. */
export interface Hints {
  /** Equal for hints that say the same. */
  readonly key: string;
  /** By the place of a letter, the sounds of which it stands for one. */
  readonly sounds: ReadonlyMap<number, readonly number[]>;
  /** So many letters are read already, as one of these beginnings. */
  readonly stem?: { readonly letters: number; readonly beginnings: readonly (readonly number[])[] };
}

export const NO_HINTS: Hints = { key: '', sounds: new Map() };
/** Enough to outweigh a common word. */
const HINT_WEIGHT = 16;

const scores = new Float32Array(MAX_ROW_LENGTH);

const startAt = (prefix: Prefix): Path => ({
  prefix,
  score: prefix.score,
  previous: undefined,
  spelling: undefined,
  option: 0,
});

/** A beam search from Latin letters to sounds. It keeps what the next word, one letter longer or shorter, can use. */
export class Search {
  /** The word between ^ and $. */
  private text = '';
  private hints = NO_HINTS;
  /** For each place in the text, the best paths that end just after it, best first. */
  columns: Path[][] = [];

  constructor(
    readonly root: Prefix,
    private readonly beam: Beam = BEAM,
  ) {}

  /** The best paths through letters from a to z, or through English sounds. */
  paths(letters: string, hints: Hints = NO_HINTS): readonly Path[] {
    const text = `^${letters}${WORD_END}`;
    let same = 0;
    if (hints.key === this.hints.key) while (same < text.length && text[same] === this.text[same]) same++;
    this.text = text;
    this.hints = hints;
    const { letters: read = 0, beginnings = [[]] } = hints.stem ?? {};
    if (same > read + LOOKAHEAD + 1) this.columns.length = same - LOOKAHEAD;
    else {
      this.columns = Array.from({ length: read }, () => []);
      this.columns.push(beginnings.flatMap((sounds) => this.root.plusAll(sounds) ?? []).map(startAt));
    }
    const shape = shapeOf(text);
    while (this.columns.length < text.length) this.columns.push(this.nextColumn(shape));
    return this.columns.at(-1)!;
  }

  private nextColumn(shape: string): Path[] {
    const { text, columns } = this;
    const { table } = this.root.knowledge;
    const { weights } = table;
    const to = columns.length + 1;
    const column: Path[] = [];
    for (let from = to - 1; from >= Math.max(1, to - MAX_SPELLING_LENGTH); from--) {
      const spelling = table.spellings.get(text.slice(from, to));
      if (!spelling) continue;
      const count = spelling.options.length;
      for (let option = 0; option < count; option++) scores[option] = weights[spelling.row + option]!;
      for (const context of contextsAt(text, shape, from, to)) {
        const row = spelling.amongLetters.get(context);
        if (row !== undefined) for (let option = 0; option < count; option++) scores[option]! += weights[row + option]!;
      }
      if (this.hints.sounds.size > 0) this.weighHints(spelling, from - 1);
      this.extend(columns[from - 1]!, spelling, column);
    }
    return column;
  }

  private weighHints({ letters, options }: Spelling, first: number): void {
    for (let place = first; place < first + letters.length; place++) {
      const wanted = this.hints.sounds.get(place);
      if (!wanted) continue;
      options.forEach((sounds, option) => {
        if (!sounds.some((sound) => wanted.includes(sound))) scores[option]! -= HINT_WEIGHT;
      });
    }
  }

  /** Adds to the column the paths that go on with a spelling, whose options' scores are in `scores`. */
  private extend(paths: readonly Path[], spelling: Spelling, column: Path[]): void {
    const { weights } = this.root.knowledge.table;
    const { hope } = this.beam;
    const { options, afterSounds } = spelling;
    const count = options.length;
    // A word's end can bring the whole bonus of a dictionary word.
    const isEnd = spelling.letters === WORD_END;
    let floor = this.floorOf(column);
    for (let index = 0; index < paths.length; index++) {
      const previous = paths[index]!;
      const { history, length, score: prefixScore } = previous.prefix;
      const row1 = afterSounds.get(history & LAST_SOUND) ?? NO_ROW;
      const row2 = length > 0 ? (afterSounds.get(history & LAST_TWO) ?? NO_ROW) : NO_ROW;
      for (let option = 0; option < count; option++) {
        let score = previous.score + scores[option]! + weights[row1 + option]! + weights[row2 + option]!;
        const sounds = options[option]!;
        if (score + hope * (isEnd ? 4 : sounds.length) < floor) continue;
        let prefix: Prefix | undefined = previous.prefix;
        for (let place = 0; prefix && place < sounds.length; place++) prefix = prefix.plus(sounds[place]!);
        if (!prefix || (score += prefix.score - prefixScore) <= floor) continue;
        this.insert(column, { prefix, score, previous, spelling, option });
        floor = this.floorOf(column);
      }
    }
    while (column.length > 0 && column[column.length - 1]!.score < floor) column.pop();
  }

  /** What a path must score to enter the column. */
  private floorOf(column: readonly Path[]): number {
    const { width, least, margin } = this.beam;
    if (column.length < least) return -Infinity;
    const floor = Math.min(column[0]!.score - margin, column[least - 1]!.score);
    return column.length < width ? floor : Math.max(floor, column[width - 1]!.score);
  }

  /** Of two paths to the same sounds, only the better stays. */
  private insert(column: Path[], path: Path): void {
    const { prefix, score } = path;
    let place = 0;
    while (place < column.length && column[place]!.prefix !== prefix) place++;
    if (place === this.beam.width) place--;
    else if (place < column.length && column[place]!.score >= score) return;
    for (; place > 0 && column[place - 1]!.score < score; place--) column[place] = column[place - 1]!;
    column[place] = path;
  }
}
