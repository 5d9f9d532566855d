/** Lays out the flow graph of an FFT as SVG: a column of values for each stage, joined by weighted edges. */
import { formatComplex, superscript } from '../core/format';
import type { ButterflyDiagram } from '../core/plot';
import type { Complex } from '../core/samples';
import type { MakeSvg } from './surface';

const headerHeight = 26;
const labelWidth = 44;
const characterWidth = 6.7;

export interface ButterflyDrawing<Part> {
  image: Part;
  /** By column, from the inputs on, and then by row: each value with the edges that lead into it. */
  nodes: Part[][];
  outputs: Part[];
}

export function twiddle(power: number): string {
  return `ω${superscript(power)}`;
}

/** The values of each column as text. A part that is round-off beside the column's largest shows as zero. */
export function valueTexts({ start, stages }: ButterflyDiagram, digits: number): string[][] {
  return [start, ...stages.map(({ nodes }) => nodes)].map((column) => {
    const noise = 1e-14 * Math.max(...column.map(({ value }) => Math.max(Math.abs(value.re), Math.abs(value.im))));
    const cleaned = (part: number) => (Math.abs(part) < noise ? 0 : part);
    const text = ({ re, im }: Complex) => formatComplex({ re: cleaned(re), im: cleaned(im) }, digits);
    return column.map(({ value }) => text(value));
  });
}

export function drawButterflies<Part>(
  svg: MakeSvg<Part>,
  diagram: ButterflyDiagram,
  availableWidth: number,
): ButterflyDrawing<Part> {
  const { start, stages } = diagram;
  const texts = valueTexts(diagram, 3);
  const widths = texts.map((column) => 10 + characterWidth * Math.max(...column.map(({ length }) => length)));
  const fixedWidth = widths.reduce((sum, width) => sum + width, 2 * labelWidth);
  const gap = Math.max(64, Math.min(150, (availableWidth - fixedWidth) / Math.max(1, stages.length)));
  const lefts = widths.map((_, column) =>
    widths.slice(0, column).reduce((sum, width) => sum + width + gap, labelWidth),
  );
  const rowHeight = start.length <= 16 ? 34 : 26;
  const yOf = (row: number) => headerHeight + (row + 0.5) * rowHeight;
  const text = (kind: string, x: number, y: number, content: string, anchor = 'middle') =>
    svg('text', { class: kind, x, y, 'text-anchor': anchor }, content);

  function edges(column: number, row: number): Part[] {
    const { radix, nodes } = stages[column - 1];
    const [from, to] = [lefts[column] - gap, lefts[column]];
    return nodes[row].inputs.flatMap((input) => {
      const line = svg('path', { class: 'edge', d: `M${from} ${yOf(input.row)}L${to} ${yOf(row)}` });
      if (input.power === 0) return [line];
      // Radix 2 has one twiddle a value, written under its lower edge. More would crowd, so they show only on a lit path.
      if (radix === 2) return [line, text('twiddle', to - 12, yOf(row) + 10, twiddle(input.power))];
      const y = yOf(input.row) + 0.2 * (yOf(row) - yOf(input.row));
      return [line, text('twiddle crowded', from + 0.2 * gap, y - 6, twiddle(input.power))];
    });
  }

  const nodes = texts.map((values, column) =>
    values.map((value, row) =>
      svg(
        'g',
        { class: 'node' },
        ...(column > 0
          ? edges(column, row)
          : [text('name', labelWidth - 5, yOf(row), `x[${start[row].source}]`, 'end')]),
        svg('rect', { x: lefts[column], y: yOf(row) - 10, width: widths[column], height: 20, rx: 3 }),
        text('value', lefts[column] + widths[column] / 2, yOf(row), value),
      ),
    ),
  );
  const last = stages.length;
  const width = fixedWidth + gap * last;
  const outputs = texts[last].map((value, row) =>
    svg(
      'g',
      { class: 'output', role: 'img', tabindex: row === 0 ? 0 : -1, 'aria-label': `X[${row}] = ${value}` },
      svg('rect', { x: lefts[last], y: yOf(row) - 12, width: width - lefts[last] - 1, height: 24, rx: 3 }),
      text('name', width - labelWidth + 5, yOf(row), `X[${row}]`, 'start'),
    ),
  );
  const headers = stages.map(({ radix }, stage) =>
    text('name', lefts[stage + 1] - gap / 2, 12, `${stage + 1}: radix ${radix}`),
  );
  const size = { width, height: yOf(start.length - 0.5), role: 'group', 'aria-label': diagram.title };
  const flow = svg('g', { 'aria-hidden': true }, ...headers, ...nodes.flat());
  return { image: svg('svg', size, flow, ...outputs), nodes, outputs };
}
