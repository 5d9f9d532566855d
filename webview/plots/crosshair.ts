import { type Child, html } from '../dom';
import type { Axes } from './axes';
import type { Spot } from './gestures';

/** Hairlines and a readout laid over the canvas, so that following the pointer repaints nothing. */
export class Crosshair {
  spot: Spot | undefined;
  private readonly upright = html('div', { class: 'hair' });
  private readonly level = html('div', { class: 'hair' });
  private readonly dot = html('div', { class: 'dot' });
  private readonly lines = html('div', { hidden: true }, this.upright, this.level, this.dot);
  private readonly readout = html('div', { class: 'readout', role: 'status' });
  readonly element = html('div', { class: 'crosshair' }, this.lines, this.readout);

  show(axes: Axes, spot: Spot, rows: Child[]): void {
    const { left, top, width, height } = axes.area;
    const [x, y] = [axes.pixelX(spot.x), axes.pixelY(Math.max(0, Math.min(1, spot.y)))];
    this.spot = spot;
    this.lines.hidden = false;
    Object.assign(this.upright.style, { left: `${x}px`, top: `${top}px`, height: `${height}px` });
    Object.assign(this.level.style, { left: `${left}px`, top: `${y}px`, width: `${width}px` });
    Object.assign(this.dot.style, { left: `${x}px`, top: `${y}px` });
    this.readout.replaceChildren(...rows.map((row) => html('div', {}, row)));
    const beside = spot.x < 0.5 ? x + 12 : x - 12 - this.readout.offsetWidth;
    Object.assign(this.readout.style, { left: `${Math.max(0, beside)}px`, top: `${top + 4}px` });
  }

  hide(): void {
    this.spot = undefined;
    this.lines.hidden = true;
    this.readout.replaceChildren();
  }
}
