import { plural } from '../../src/core/format';
import type { PoleZeroPlot } from '../../src/core/plot';
import { closeRegion, drawRoots, type Mark, markPath, wholeRegion } from '../../src/drawing/roots-drawing';
import { button, html, svg } from '../dom';
import { Figure, type Snapshot } from './figure';
import { rasterise } from './rasterise';
import { seriesColour } from './theme';

/** The pointer reads a root from this many pixels away. */
const reach = 24;
const steps = new Map([
  ['ArrowRight', 1],
  ['ArrowDown', 1],
  ['ArrowLeft', -1],
  ['ArrowUp', -1],
]);

/** The pole-zero plot. Pointing at a root, or stepping to it with the arrow keys, reads it out. */
export class RootsPlot extends Figure<PoleZeroPlot> {
  private readonly legend = html('div', { class: 'legend roots' });
  private readonly plane = html('div', { class: 'plane roots', tabindex: 0, role: 'application' });
  private readonly dot = html('div', { class: 'dot', hidden: true });
  private readonly reading = html('p', { class: 'sum', role: 'status' });
  private readonly zoomButton = button({ class: 'link' }, () => this.toggleZoom());
  private readonly resizes = new ResizeObserver(() => {
    if (this.element.clientWidth !== this.drawnWidth) requestAnimationFrame(() => this.showResult());
  });
  private drawing: ReturnType<typeof drawRoots<SVGElement>> | undefined;
  private drawnWidth = 0;
  private isZoomed = false;
  private current: Mark | undefined;

  constructor(view: PoleZeroPlot, revealTable: (key: string) => void) {
    super(view, revealTable);
    this.title.after(this.zoomButton);
    this.body.append(this.legend, this.plane, this.reading);
    this.plane.ariaLabel = `${view.title}. Arrow keys read them one by one.`;
    this.plane.addEventListener('pointermove', (event) => this.hover(event));
    for (const end of ['pointerleave', 'blur']) this.plane.addEventListener(end, () => this.standOn(undefined));
    this.plane.addEventListener('keydown', (event) => {
      const [step, marks] = [steps.get(event.key), this.drawing?.marks ?? []];
      if (!step) return;
      event.preventDefault();
      this.standOn(marks.at(this.current ? (marks.indexOf(this.current) + step) % marks.length : 0));
    });
  }

  protected showResult(): void {
    const { view } = this;
    const close = closeRegion(view);
    this.isZoomed &&= close !== undefined;
    this.zoomButton.hidden = !close;
    this.zoomButton.textContent = this.isZoomed ? 'Reset zoom' : 'Zoom to the poles';
    this.drawnWidth = this.element.clientWidth;
    this.drawing = drawRoots<SVGElement>(
      svg,
      view,
      this.isZoomed && close ? close : wholeRegion(view),
      this.drawnWidth,
    );
    this.plane.replaceChildren(this.drawing.image, this.dot);
    this.legend.replaceChildren(
      ...view.sets.map(({ label, mark, colour }) => {
        const key = svg('path', { class: `root colour-${colour}`, d: markPath(mark, 6, 6) });
        return html('span', {}, svg('svg', { width: 16, height: 12, 'aria-hidden': true }, key), label);
      }),
    );
    this.standOn(undefined);
    if (this.element.isConnected) this.resizes.observe(this.element);
  }

  override destroy(): void {
    this.resizes.disconnect();
  }

  /** The style sheet colours it, so it follows the theme by itself. */
  repaint(): void {}

  protected snapshot(): Snapshot {
    const legend = this.view.sets.map(({ label, colour }) => ({
      label,
      colour: seriesColour(colour),
      isDashed: false,
    }));
    const hasOverlay = this.view.sets.some(({ colour }) => colour > 0);
    return { ...rasterise(this.plane.firstElementChild as SVGSVGElement), legend: hasOverlay ? legend : [] };
  }

  private toggleZoom(): void {
    this.isZoomed = !this.isZoomed;
    this.showResult();
  }

  private hover({ clientX, clientY }: PointerEvent): void {
    const { left, top } = this.plane.getBoundingClientRect();
    const distance = ({ x, y }: Mark): number => Math.hypot(clientX - left - x, clientY - top - y);
    const near = this.drawing?.marks.filter((mark) => distance(mark) <= reach) ?? [];
    this.standOn(near.sort((first, second) => distance(first) - distance(second)).at(0));
  }

  private standOn(mark: Mark | undefined): void {
    this.current = mark;
    this.dot.hidden = !mark;
    if (mark) Object.assign(this.dot.style, { left: `${mark.x}px`, top: `${mark.y}px` });
    const outside = this.isZoomed ? 0 : (this.drawing?.outside ?? 0);
    this.reading.textContent = mark?.text ?? (outside > 0 ? `Out of view: ${plural(outside, 'zero')}.` : '\u00a0');
  }
}
