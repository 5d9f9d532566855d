/** What plots are drawn on: a canvas or the DOM in the panel, and markup on the command line. Lengths are pixels. */
export const fontSize = 11;

export type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an SVG element. A string child is text, and never markup. */
export type MakeSvg<Part> = (
  tag: 'svg' | 'g' | 'path' | 'rect' | 'text',
  attributes: Attributes,
  ...children: (Part | string)[]
) => Part;

/** The rectangle between the axes. */
export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Paths are SVG path data. */
export interface Pen {
  area: Area;
  colours: { text: string; muted: string };
  widthOf(text: string): number;
  stroke(path: string, colour: string, width: number, dashes?: number[]): void;
  fill(path: string, colour: string): void;
  /** With a halo of the background's colour. */
  write(text: string, colour: string, left: number, middle: number): void;
}

export function pixelX({ left, right }: Area, fraction: number): number {
  return left + fraction * (right - left);
}

export function pixelY({ top, bottom }: Area, fraction: number): number {
  return bottom - fraction * (bottom - top);
}

export function circlePath(x: number, y: number, radius: number): string {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}
