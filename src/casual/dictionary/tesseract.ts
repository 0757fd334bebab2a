// Lists the words in one of Tesseract's .traineddata files, which holds them as a graph of shared beginnings and endings.
import { InputError } from '../../base/diagnostic';

/** Places in the file's table of contents. */
const WORD_GRAPH = 19;
const CHARACTERS = 21;

const GRAPH_MAGIC = 42;
const GRAPH_HEADER_BYTES = 10;
/** An edge is a character's number, these three bits, and the first edge of the node that it leads to. */
const FLAGS = { lastOfNode: 1, endsWord: 4, all: 8 };
/** A damaged graph may have a loop, or more paths than anyone could list. */
const MAX_DEPTH = 64;
const MAX_EDGES_FOLLOWED = 2 ** 24;

function partOf(file: Buffer, place: number): Buffer {
  const count = file.readInt32LE(0);
  if (count <= place || count > 1000) throw new InputError('it has no word list');
  const starts = Array.from({ length: count }, (_, index) => Number(file.readBigInt64LE(4 + 8 * index)));
  if (starts[place]! < 0) throw new InputError('it has no word list');
  return file.subarray(
    starts[place],
    starts.slice(place + 1).find((start) => start >= 0),
  );
}

function wordsIn(file: Buffer): string[] {
  const characters = partOf(file, CHARACTERS)
    .toString()
    .split('\n')
    .slice(1)
    .map((line) => line.split(' ')[0]!);
  const graph = partOf(file, WORD_GRAPH);
  if (graph.readInt16LE(0) !== GRAPH_MAGIC) throw new RangeError();
  const characterRange = 2 ** Math.ceil(Math.log2(graph.readInt32LE(2) + 1));
  const words: string[] = [];
  let followed = 0;
  const walk = (node: number, beginning: string, depth: number): void => {
    for (let at = GRAPH_HEADER_BYTES + 8 * node, flags = 0; !(flags & FLAGS.lastOfNode); at += 8) {
      if (depth > MAX_DEPTH || followed++ > MAX_EDGES_FOLLOWED) throw new RangeError();
      const edge = graph.readUIntLE(at, 6);
      const word = beginning + characters[edge % characterRange];
      const next = Math.floor(edge / characterRange / FLAGS.all);
      flags = Math.floor(edge / characterRange) % FLAGS.all;
      if (flags & FLAGS.endsWord) words.push(word);
      if (next > 0) walk(next, word, depth + 1);
    }
  };
  walk(0, '', 0);
  return words;
}

export function tesseractWords(file: Buffer): string[] {
  try {
    return wordsIn(file);
  } catch (error) {
    throw error instanceof RangeError ? new InputError('its word list is damaged') : error;
  }
}
