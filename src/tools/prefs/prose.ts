/** A paragraph without its line breaks, or lines that must stay as they are. */
export interface Block {
  readonly isTable: boolean;
  readonly text: string;
}

/** A line that the next word would have made this long was broken for lack of room. */
const FULL_LINE = 55;
/** Tabs, gaps that end no sentence, and ruled lines. */
const COLUMNS = /\S\s*\t\s*\S|[^\s.!?:] {2,}\S|\S {3,}\S|^\s*[|+].*[|+]\s*$|^\s*[-=+|]{4}|[─-╿]/;
const ITEM = /^\s*(?:[-*•]|\(?\d+[.)]|\(?[a-z]\))\s|^\s*\S+\s*(?:[-=]+>|→|=)\s|^\s*\w+:\/\//;

const indentOf = (line: string): number => line.search(/\S/);

function runsOn(before: string, line: string): boolean {
  if (ITEM.test(line) || before.endsWith(':')) return false;
  const isMidSentence = /[a-z,]$/.test(before) && /^\s*[a-z]+[,.]?( [A-Za-z"(]|$)/.test(line);
  if (isMidSentence && before.length >= FULL_LINE / 2) return true;
  // Indented lines are mostly examples, one to a line.
  if (indentOf(before) > 0 || (indentOf(line) > 0 && !ITEM.test(before))) return false;
  return before.length + 1 + line.trim().split(' ')[0]!.length >= FULL_LINE;
}

function blocksOfParagraph(paragraph: string): Block[] {
  const lines = paragraph.split('\n').map((line) => line.trimEnd());
  const hasColumns = lines.map((line) => COLUMNS.test(line));
  // A stray gap in prose makes no table, and a line without one is a row if it is indented beside one, or between two.
  const isRow = (index: number): boolean =>
    hasColumns[index]
      ? lines.length === 1 || [-2, -1, 1, 2].some((step) => hasColumns[index + step])
      : [-1, 1].filter((step) => hasColumns[index + step] && isRow(index + step)).length >=
        (indentOf(lines[index]!) > 1 ? 1 : 2);
  const blocks: { isTable: boolean; text: string }[] = [];
  for (const [index, line] of lines.entries()) {
    const [isTable, last] = [isRow(index), blocks.at(-1)];
    if (last?.isTable !== isTable) blocks.push({ isTable, text: line });
    else last.text += !isTable && runsOn(lines[index - 1]!, line) ? ` ${line.trim()}` : `\n${line}`;
  }
  return blocks;
}

/** Descriptions are wrapped by hand in their files, and many have tables and pictures of keyboards. */
export function blocksOf(description: string): Block[] {
  return description
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split(/\n\s*\n/)
    .flatMap(blocksOfParagraph);
}
