// Finds the words in a user's own texts, however they were saved.
import type * as Fflate from 'fflate';
import { decode } from '../../base/decode';
import { InputError } from '../../base/diagnostic';
import { MAX_FILE_BYTES } from '../../base/limits';
import type { Language } from '../script/languages';
import { soundsOf, wordOf } from '../script/sounds';

/** Where OpenDocument, Word and EPUB files keep their text. */
const DOCUMENT_PARTS = /^(content\.xml|word\/document\.xml|.*\.x?html)$/;
/** The tags that may stand inside a word. */
const INLINE_TAG = /<\/?(?:w:(?!p\b|br\b|tab\b|cr\b)\w+|text:(?:span|a)|span|[abiu]|em|strong|font)\b[^<>]*>/g;
const ENTITIES: Readonly<Record<string, string>> = { zwnj: '\u200c', zwj: '\u200d', nbsp: ' ' };

const characterOf = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : ' ');

/** Undoes markup, and the escapes of HTML, JSON and RTF. */
function plain(text: string): string {
  return text
    .replace(INLINE_TAG, '')
    .replace(/&#(x?)([\da-f]+);/gi, (_, hex: string, digits: string) => characterOf(parseInt(digits, hex ? 16 : 10)))
    .replace(/&(zwn?j|nbsp);/g, (_, name: string) => ENTITIES[name]!)
    .replace(
      text.startsWith('{\\rtf') ? /\\u(\d+) ?(?:\\'[\da-f]{2}|\?)?/g : /\\u([\da-fA-F]{4})/g,
      (_, digits: string) => characterOf(parseInt(digits, text.startsWith('{\\rtf') ? 10 : 16)),
    );
}

function unzipped(path: string, bytes: Buffer): string {
  const { unzipSync } = require('fflate') as typeof Fflate;
  let room = 4 * MAX_FILE_BYTES;
  try {
    const parts = unzipSync(bytes, {
      filter: (part) => DOCUMENT_PARTS.test(part.name) && (room -= part.originalSize) > 0,
    });
    return Object.values(parts)
      .map((part) => Buffer.from(part).toString())
      .join('\n');
  } catch {
    throw new InputError(`${path}: this document is damaged, or locked with a password`);
  }
}

/** Unmarked UTF-16 that begins with no ASCII looks like nothing else, so each reading is tried. */
function readingsOf(path: string, bytes: Buffer): (() => string)[] {
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return [() => unzipped(path, bytes)];
  const even = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return [() => decode(path, bytes).text, () => even().toString('utf16le'), () => even().swap16().toString('utf16le')];
}

/** The runs of the language's words between punctuation, as we would write them. */
export function sentencesIn(path: string, bytes: Buffer, language: Language): string[][] {
  if (bytes.toString('latin1', 0, 5) === '%PDF-')
    throw new InputError(`${path}: a PDF file holds glyphs and not words; save its text as a text file`);
  const usual = (word: string): string => (word > '\u05ff' ? wordOf(soundsOf(word, language) ?? [], language) : '');
  for (const read of readingsOf(path, bytes)) {
    const sentences = plain(read())
      .split(/[^\p{L}\p{M}\u200c\u200d\p{Zs}]+/u)
      .flatMap((run) =>
        run
          .split(/\p{Zs}+/u)
          .map(usual)
          .join(' ')
          .split(/ {2,}/),
      )
      .map((run) => run.split(' ').filter(Boolean))
      .filter((words) => words.length > 0);
    if (sentences.some((words) => words.some((word) => word.length > 1))) return sentences;
  }
  throw new InputError(`${path}: it has no words in the script of ${language.code}; if it should, save it as UTF-8`);
}
