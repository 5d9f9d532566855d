/** A plot as an SVG file that stands alone: dark on white, with its title, legend and caption. */
import { plural } from '../../core/format';
import type { ButterflyDiagram, Plot, PoleZeroPlot } from '../../core/plot';
import { drawButterflies } from '../butterfly-drawing';
import { drawRoots, markPath, wholeRegion } from '../roots-drawing';
import { fontSize } from '../surface';
import { drawCurves } from './curves';
import { type LegendEntry, type Picture, plotWidth } from './frame';
import { drawHeatMap } from './heat-map';
import { colours, element, label, line, type Markup, seriesColour, widthOf } from './markup';

const margin = 12;
const lineHeight = 16;

/** For the classes that the panel styles in media/plots.css. */
const diagramStyles = [
  `.diagram text { fill: ${colours.muted}; dominant-baseline: central }`,
  `.diagram path { fill: none; stroke: ${colours.grid} }`,
  `.diagram .axis, .diagram .node .edge { stroke: ${colours.axis} }`,
  `.diagram .edge { stroke: ${colours.muted} }`,
  `.diagram .root { stroke: ${seriesColour(0)}; stroke-width: 1.6 }`,
  `.diagram .colour-1 { stroke: ${seriesColour(1)}; stroke-width: 1.1 }`,
  `.diagram .node rect { fill: white; stroke: ${colours.axis} }`,
  `.diagram .output rect { fill: none }`,
  `.diagram .value { fill: ${colours.text}; font-family: monospace }`,
  `.diagram .twiddle { fill: ${seriesColour(1)}; stroke: white; stroke-width: 3px; paint-order: stroke }`,
  `.diagram .crowded { display: none }`,
].join(' ');

function diagram(image: Markup, legend: LegendEntry[] = []): Picture {
  const parts = [element('style', {}, diagramStyles), element('g', { class: 'diagram' }, image)];
  return { width: Number(image.attributes.width), height: Number(image.attributes.height), parts, legend };
}

function drawDiagram(plot: ButterflyDiagram | PoleZeroPlot): Picture {
  if (plot.kind === 'butterflies') return diagram(drawButterflies(element, plot, plotWidth).image);
  const { image, outside } = drawRoots(element, plot, wholeRegion(plot), plotWidth);
  const legend = plot.sets.map(({ label, mark, colour }) => ({
    label,
    swatch: (x: number, y: number) => [line(markPath(mark, x, y), seriesColour(colour), 1.4)],
  }));
  const unseen = outside > 0 ? [{ label: `Out of view: ${plural(outside, 'zero')}`, swatch: () => [] }] : [];
  return diagram(image, [...legend, ...unseen]);
}

/** Fills rows with as many items as fit, and with one at least. */
function wrapped<Item>(items: Item[], room: number, widthOfItem: (item: Item) => number): Item[][] {
  const rows: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    used += widthOfItem(item);
    if (used > room) {
      rows.push([]);
      used = widthOfItem(item);
    }
    rows[rows.length - 1].push(item);
  }
  return rows;
}

/** Each text of `caption` is a paragraph under the plot. */
export function plotToSvg(plot: Plot, caption: string[]): string {
  const picture =
    plot.kind === 'curves' ? drawCurves(plot) : plot.kind === 'heatmap' ? drawHeatMap(plot) : drawDiagram(plot);
  const width = Math.ceil(Math.max(picture.width, plotWidth));
  let y = margin + 6;
  const parts = [label(plot.title, margin, y, { fill: colours.text, 'font-size': 14, 'font-weight': 'bold' })];

  const widthOfEntry = (entry: LegendEntry) => widthOf(entry.label) + 36;
  for (const row of wrapped(picture.legend, width - 2 * margin, widthOfEntry)) {
    y += lineHeight + 4;
    let x = margin;
    for (const entry of row) {
      parts.push(...entry.swatch(x + 8, y), label(entry.label, x + 21, y));
      x += widthOfEntry(entry);
    }
  }
  parts.push(element('g', { transform: `translate(0 ${y + 12})` }, ...picture.parts));
  y += 12 + picture.height;
  for (const paragraph of caption) {
    for (const words of wrapped(paragraph.split(/[ \n]+/), width - 2 * margin, (word) => widthOf(`${word} `))) {
      parts.push(label(words.join(' '), margin, (y += lineHeight)));
    }
  }

  const height = Math.ceil(y + margin + 6);
  const page = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' };
  const style = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': fontSize, 'stroke-linejoin': 'bevel' };
  const about = [element('title', {}, plot.title), element('desc', {}, plot.description)];
  const paper = element('rect', { width, height, fill: 'white' });
  return `${element('svg', { ...page, ...style }, ...about, paper, ...parts).text}\n`;
}
