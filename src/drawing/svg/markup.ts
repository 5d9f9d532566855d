/** SVG as text. Every string passes through `escaped`, so that users' names are never read as markup. */
import { type Area, type Attributes, fontSize, type Pen } from '../surface';

export interface Markup {
  text: string;
  attributes: Attributes;
}

/** The panel's light theme: the colours of the series follow Okabe and Ito. */
export const colours = { text: '#222222', muted: '#555555', grid: '#e4e4e4', minorGrid: '#f4f4f4', axis: '#a6a6a6' };
const palette = ['#0072b2', '#d55e00', '#008a64', '#b8578d', '#a87400', '#3a9bd1', '#444444'];

/** A faint one is mixed with white, because many SVG editors read no transparency in a colour. */
export function seriesColour(index: number, faint = false): string {
  const paler = (pair: string) => Math.round(255 - 0.31 * (255 - parseInt(pair, 16))).toString(16);
  const colour = palette[index % palette.length];
  return faint ? colour.replace(/\w\w/g, paler) : colour;
}

/** XML cannot hold a control character or half a surrogate pair at all, even as a reference. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A hundredth of a pixel is finer than print shows. */
function rounded(geometry: string): string {
  return geometry.replace(/\d+\.\d{3,}(e-\d+)?/g, (digits) => String(Number(Number(digits).toFixed(2))));
}

export function element(tag: string, attributes: Attributes, ...children: (Markup | string)[]): Markup {
  const pairs = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return ` ${name}="${name === 'd' || typeof value === 'number' ? rounded(String(value)) : escaped(String(value))}"`;
  });
  const content = children.map((child) => (typeof child === 'string' ? escaped(child) : child.text)).join('');
  return { text: `<${tag}${pairs.join('')}>${content}</${tag}>`, attributes };
}

/** `dy` centres it on `y` in programs that ignore `dominant-baseline`, too. */
export function label(text: string, x: number, y: number, attributes: Attributes = {}): Markup {
  return element('text', { x, y, dy: '0.35em', fill: colours.muted, ...attributes }, text);
}

export function line(d: string, stroke: string, width = 1, dashes: number[] = []): Markup {
  const style = { 'stroke-width': width, 'stroke-dasharray': dashes.join(' ') || undefined };
  return element('path', { d, fill: 'none', stroke, ...style });
}

/** An inner `svg` hides what lies outside it, and needs no id that might clash in a page with several plots. */
export function clipped({ left, right, top, bottom }: Area, content: Markup): Markup {
  const [x, y, width, height] = [left - 1, top - 1, right - left + 2, bottom - top + 2];
  return element('svg', { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, content);
}

/** An estimate, since the reader's font is not known: a digit is 0.56 em wide in Arial and 0.64 em in DejaVu Sans. */
export function widthOf(text: string): number {
  return 0.58 * fontSize * text.length;
}

/** Adds what it draws to `parts`. */
export function markupPen(area: Area, parts: Markup[]): Pen {
  const halo = { stroke: 'white', 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return {
    area,
    colours,
    widthOf,
    stroke: (...style) => void parts.push(line(...style)),
    fill: (d, fill) => void parts.push(element('path', { d, fill })),
    write: (text, fill, left, middle) => void parts.push(label(text, left, middle, { fill, ...halo })),
  };
}
