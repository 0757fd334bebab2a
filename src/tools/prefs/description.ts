import { _ } from '../../base/gettext';
import { box, Gtk, paragraph, styled, VERTICAL, type Widget } from './gtk';
import { type Block, blocksOf } from './prose';

/** A description may be a whole manual, so only its start shows until it is opened. */
const SHORT_LINES = 5;
const LINE_LENGTH = 110;

const heightOf = (line: string): number => Math.ceil(line.length / LINE_LENGTH);

function labelOf({ isTable, text }: Block): Widget {
  return isTable ? styled(paragraph(text), 'description-table') : paragraph(text);
}

function split(blocks: readonly Block[]): [start: readonly Block[], rest: readonly Block[]] {
  const heightsOf = ({ text }: Block): number[] => text.split('\n').map(heightOf);
  const sum = (heights: readonly number[]): number => heights.reduce((total, height) => total + height, 0);
  if (sum(blocks.flatMap(heightsOf)) <= SHORT_LINES) return [blocks, []];
  const [first, ...others] = blocks as [Block, ...Block[]];
  const [lines, heights] = [first.text.split('\n'), heightsOf(first)];
  const cut = lines.findIndex((_line, index) => index > 0 && sum(heights.slice(0, index + 1)) > SHORT_LINES);
  if (cut < 0) return [[first], others];
  const part = (from: number, to?: number): Block => ({ ...first, text: lines.slice(from, to).join('\n') });
  return [[part(0, cut)], [part(cut), ...others]];
}

export function description(text: string): Widget {
  const [start, rest] = split(blocksOf(text));
  const column = (...children: Widget[]): Widget => box({ orientation: VERTICAL, spacing: 10 }, ...children);
  const more = (): Widget =>
    new Gtk.Expander({ label: _('More'), child: styled(column(...rest.map(labelOf)), 'more-description') });
  return column(...start.map(labelOf), ...(rest.length > 0 ? [more()] : []));
}
