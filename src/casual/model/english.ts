const NEWLINE = 0x0a;

/** How a word sounds, if it is among those that `buildEnglish` wrote. */
export function englishSoundsOf(english: Buffer, letters: string): string | undefined {
  let [low, high] = [0, english.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const start = middle > 0 ? english.lastIndexOf(NEWLINE, middle - 1) + 1 : 0;
    const end = english.indexOf(NEWLINE, start);
    const line = english.toString('latin1', start, end);
    const word = /^[a-z]*/.exec(line)![0];
    if (word === letters) return line.slice(word.length);
    if (word < letters) low = end + 1;
    else high = start;
  }
  return undefined;
}
