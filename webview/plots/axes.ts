import { Chart, type ChartDataset, LinearScale, LineController, LineElement, PointElement } from 'chart.js';
import type { Scale } from '../../src/drawing/scale';
import { fontSize } from '../../src/drawing/surface';
import { type Tick, ticksOf, titleOf } from '../../src/drawing/ticks';
import { html } from '../dom';
import { readTheme } from './theme';

Chart.register(LineController, LineElement, PointElement, LinearScale);

/** Points are fractions of the scales. */
export type Line = ChartDataset<'line', { x: number; y: number }[]>;

export interface Picture {
  x: Scale;
  y: Scale;
  lines: Line[];
  /** Pixels kept free on the right. */
  margin?: number | undefined;
  /** Draws over the lines. */
  annotate: (context: CanvasRenderingContext2D) => void;
}

/** So that plots above one another line up. */
const leastYAxisWidth = 58;

/** A Chart.js chart of the unit square, whose axes are labelled from our scales. */
export class Axes {
  theme = readTheme();
  private picture: Picture | undefined;
  private readonly chart: Chart<'line', Line['data']>;

  constructor(canvas: HTMLCanvasElement, onResize: () => void) {
    this.chart = new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: { animation: false, maintainAspectRatio: false, parsing: false, normalized: true, events: [], onResize },
      plugins: [{ id: 'annotations', afterDraw: ({ ctx }) => this.annotate(ctx) }],
    });
  }

  /** The plotting area, in CSS pixels of the canvas. */
  get area() {
    return this.chart.chartArea;
  }

  pixelX(fraction: number): number {
    return this.area.left + fraction * this.area.width;
  }

  pixelY(fraction: number): number {
    return this.area.bottom - fraction * this.area.height;
  }

  draw(picture: Picture): void {
    this.picture = picture;
    this.theme = readTheme();
    this.chart.data.datasets = picture.lines;
    this.chart.options.layout = { autoPadding: false, padding: { top: 6, right: picture.margin ?? 12 } };
    this.chart.options.scales = { x: this.axis(picture.x, true), y: this.axis(picture.y, false) };
    this.chart.update();
  }

  /** The picture at twice the density of an ordinary display. */
  sharpCopy(): { image: HTMLCanvasElement; width: number; height: number } {
    const { chart } = this;
    const redrawAt = (density: number | undefined) => {
      chart.options.devicePixelRatio = density;
      chart.resize();
    };
    redrawAt(2);
    const image = html('canvas', { width: chart.canvas.width, height: chart.canvas.height });
    image.getContext('2d')?.drawImage(chart.canvas, 0, 0);
    redrawAt(undefined);
    return { image, width: chart.width, height: chart.height };
  }

  destroy(): void {
    this.chart.destroy();
  }

  private annotate(context: CanvasRenderingContext2D): void {
    context.save();
    context.font = `${fontSize}px ${this.theme.fontFamily}`;
    this.picture?.annotate(context);
    context.restore();
  }

  private axis(scale: Scale, isHorizontal: boolean) {
    const { theme, chart } = this;
    const font = { family: theme.fontFamily, size: fontSize };
    let ticks: Tick[] = [];
    const zeroLine = isHorizontal ? theme.grid : theme.axis;
    const gridColour = (label = '') => (label === '' ? theme.minorGrid : label === '0' ? zeroLine : theme.grid);
    return {
      type: 'linear' as const,
      min: 0,
      max: 1,
      afterBuildTicks(axis: { ticks: { value: number }[] }) {
        const room = isHorizontal ? (chart.width - leastYAxisWidth) / 62 : (chart.height - 45) / 24;
        ticks = ticksOf(scale, Math.max(3, Math.floor(room)));
        axis.ticks = ticks.map(({ value }) => ({ value: scale.fractionOf(value) }));
      },
      afterFit(axis: { width: number }) {
        if (!isHorizontal) axis.width = Math.max(axis.width, leastYAxisWidth);
      },
      title: { display: true, text: titleOf(scale), color: theme.muted, font, padding: 2 },
      border: { color: theme.axis },
      grid: {
        color: ({ index }: { index: number }) => gridColour(ticks.at(index)?.label),
        tickLength: 4,
      },
      ticks: {
        callback: (_: unknown, index: number) => ticks[index]?.label,
        autoSkip: false,
        maxRotation: 0,
        color: theme.muted,
        font,
      },
    };
  }
}
