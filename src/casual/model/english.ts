import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** More than any two lines. */
const WINDOW = 128;
const window = Buffer.alloc(WINDOW);

/** The file that `buildEnglish` wrote. It is searched where it lies, since a key needs only a few lines of it. */
export class English {
  private readonly descriptor: number;
  private readonly size: number;

  constructor(path: string) {
    this.descriptor = openSync(path, 'r');
    this.size = fstatSync(this.descriptor).size;
  }

  /** How a word sounds, if it is there. */
  soundsOf(letters: string): string | undefined {
    // Its line would begin at `low` or later, and before `high`.
    let [low, high] = [0, this.size];
    while (low < high) {
      const from = high - low > WINDOW ? (low + high) >> 1 : low;
      const text = window.toString('latin1', 0, readSync(this.descriptor, window, 0, WINDOW, from));
      const start = from === low ? 0 : text.indexOf('\n') + 1;
      const [line, word = '', sounds] = /^([a-z]+)(.*)\n/.exec(text.slice(start)) ?? [];
      if (line === undefined || word === letters) return sounds;
      if (word < letters) low = from + start + line.length;
      else high = from + start;
    }
    return undefined;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
