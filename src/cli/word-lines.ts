import { SettingError } from '../m17n/customization/notation';
import { parseWord, type Words } from '../m17n/customization/word-notation';

/**
 * Own words as an editor or a spreadsheet saves them. This is looser than CSV: each line has its own separator, the
 * one after its spelling, and a text without quotes may hold that separator too, before a space as in prose.
 */

const MAX_PROBLEMS_SHOWN = 20;
const EMPTY_ROW = /^(?:[\s,;]|"")*$/;
/** Tells Excel the separator. */
const SEPARATOR_HINT = /^"?sep=.?"?$/i;
/** The spelling, in quotes or not, and the separator. */
const ROW_START = /^[^\S\t]*(?:"([^"]*)"[^\S\t]*|([^\t,;]*))([\t,;])/;
const SPELLING_HEADING =
  /^(spellings?|latin|roman\w*|english|translit\w*|shortcuts?|abbreviations?|input|typed|keys?|words?)$/i;
const TEXT_HEADING = /^[A-Za-z]+( [A-Za-z]+){0,2}$/;
const MORE_COLUMNS = 'there are more than two columns; give only the spelling and the text, which may be in quotes';

export interface WordLines {
  readonly words: Words;
  /** The first row, if it was taken for the columns' names. */
  readonly header?: string;
}

/** Drops the empty cells at the end of a row. */
function withoutPadding(rest: string, separator: string): string {
  const cells = rest.split(separator);
  while (cells.length > 0 && /^\s*(""\s*)?$/.test(cells.at(-1)!)) cells.pop();
  return cells.join(separator).trim();
}

class RowReader {
  /** The number of the last line that was read. */
  line = 0;

  constructor(private readonly lines: readonly string[]) {}

  /** Goes to the next row that holds something, and returns its first line. */
  next(): string | undefined {
    while (this.line < this.lines.length) {
      const line = this.lines[this.line++]!;
      if (!EMPTY_ROW.test(line) && !(this.line === 1 && SEPARATOR_HINT.test(line))) return line;
    }
    return undefined;
  }

  cells(line: string): { spelling: string; text: string; separator: string } {
    const start = ROW_START.exec(line);
    if (!start) throw new SettingError('there is no tab, comma or semicolon between a spelling and its text');
    const [spelling, separator] = [(start[1] ?? start[2]!).trim(), start[3]!];
    const rest = line.slice(start[0].length).trimStart();
    return { spelling, separator, text: rest[0] === '"' ? this.quoted(rest, separator) : this.plain(rest, separator) };
  }

  private plain(rest: string, separator: string): string {
    const text = withoutPadding(rest, separator);
    const [first, ...others] = text.split(separator);
    if (text.includes('\t') || (others.length > 0 && first === '') || others.some((cell) => !cell.startsWith(' ')))
      throw new SettingError(MORE_COLUMNS);
    if (/^\?[? ]*$/.test(text))
      throw new SettingError(
        'the text is only question marks, as in a file that was not saved as Unicode. If they are meant, put them in quotes',
      );
    return text;
  }

  /** Reads on to the closing quote. A doubled one stands for itself. */
  private quoted(first: string, separator: string): string {
    const parts: string[] = [];
    for (let part: string | undefined = first.slice(1); part !== undefined; part = this.lines[this.line++]) {
      const end = part.replaceAll('""', '  ').indexOf('"');
      parts.push((end < 0 ? part : part.slice(0, end)).replaceAll('""', '"'));
      if (end < 0) continue;
      const after = withoutPadding(part.slice(end + 1), separator);
      if (after === '') return parts.join('\n');
      throw new SettingError(
        'something follows the closing quote; give two columns, and write a quote in a text as ""',
      );
    }
    throw new SettingError('the quote that begins the text is never closed');
  }
}

/** Throws one error that names every bad line. */
export function readWordLines(lines: readonly string[]): WordLines {
  const reader = new RowReader(lines);
  const words = new Map<string, string>();
  const lineOf = new Map<string, number>();
  const problems: string[] = [];
  let header: string | undefined;
  for (let row = reader.next(), isFirst = true; row !== undefined; row = reader.next(), isFirst = false) {
    const { line } = reader;
    try {
      const { spelling: written, text, separator } = reader.cells(row);
      if (isFirst && SPELLING_HEADING.test(written) && text.split(separator).every((cell) => TEXT_HEADING.test(cell))) {
        if (text.includes(separator)) throw new SettingError(MORE_COLUMNS);
        header = row;
        continue;
      }
      if (/[^\p{ASCII}\p{Script=Latin}]/u.test(written) && /^[A-Za-z]+$/.test(text))
        throw new SettingError(`the spelling must come before the text, as in ${text}${separator}${written}`);
      const spelling = parseWord(written, text);
      if ((words.get(spelling) ?? text) !== text)
        throw new SettingError(`${written} has another text in line ${lineOf.get(spelling)}`);
      words.set(spelling, text);
      lineOf.set(spelling, line);
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      problems.push(`line ${line}: ${error.message}`);
    }
  }
  if (problems.length === 0) return { words, header };
  const more = problems.length - MAX_PROBLEMS_SHOWN;
  throw new SettingError(
    ['nothing was saved:', ...problems.slice(0, MAX_PROBLEMS_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])].join(
      '\n',
    ),
  );
}
