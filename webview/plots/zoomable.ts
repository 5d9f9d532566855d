import { confined, isResolvable } from '../../src/drawing/scale';
import { titleOf } from '../../src/drawing/ticks';
import type { Bounds, CurvesView, HeatMapView } from '../../src/worker/views';
import { button, focusedWithin, html } from '../dom';
import { change } from '../host';
import { forgetZooms, recallZoom, rememberZoom, type Zoom } from '../memory';
import { Axes, type Picture } from './axes';
import { Crosshair } from './crosshair';
import { Figure, type PlotContext, type Snapshot } from './figure';
import { type Frame, type Gestures, keyboardHelp, listenToKeys, listenToPointer, type Spot } from './gestures';

/** A plot on two axes, with a crosshair, that zooms and pans. It redraws at once with what it has, then fetches detail. */
export abstract class ZoomablePlot<View extends CurvesView | HeatMapView> extends Figure<View> {
  protected context: PlotContext = { result: 0, analysis: '', summary: '', hasRange: false };
  protected zoom: Zoom = {};
  protected picture: Picture | undefined;
  protected readonly crosshair = new Crosshair();
  private readonly canvas = html('canvas', { 'aria-hidden': true });
  private readonly stage = html('div', { class: 'stage', tabindex: 0, role: 'application' }, this.canvas);
  protected readonly axes: Axes;
  private readonly resetButton = button({ class: 'link' }, () => this.reset(), 'Reset zoom');
  private readonly wholeButton = button({ class: 'link' }, () => this.setZoom({ x: this.limits().x }), 'Whole range');
  private readonly rangeButton = button({ class: 'link' }, () => this.confirm(), 'Analyse this range');

  constructor(view: View, revealTable: (key: string) => void, container: Element) {
    super(view, revealTable);
    this.stage.append(this.crosshair.element);
    this.stage.setAttribute('aria-describedby', this.description.id);
    this.body.append(this.stage);
    this.title.after(this.rangeButton, this.wholeButton, this.resetButton);
    this.element.classList.add(view.kind);
    this.element.classList.toggle('minor', view.kind === 'curves' && view.minor === true);
    // Chart.js measures its canvas when it is made.
    container.append(this.element);
    this.axes = new Axes(this.canvas, () => this.picture && requestAnimationFrame(() => this.resized()));
    const gestures: Gestures = {
      area: () => this.axes.area,
      hover: (spot) => (spot ? this.hover(spot) : this.crosshair.hide()),
      select: (frame) => (this.selectsRange ? this.analyseRange(frame.x) : this.move(frame, true)),
      move: (frame) => this.move(frame, false),
      reset: () => this.reset(),
      step: (across, up) => this.step(across, up),
      anchor: () => this.crosshair.spot?.x,
      confirm: () => this.confirm(),
    };
    listenToPointer(this.stage, gestures);
    listenToKeys(this.stage, gestures);
  }

  /** How far the view may be panned or zoomed out. Without a limit, y goes anywhere. */
  protected abstract limits(): { x: Bounds; y?: Bounds };
  protected abstract compose(): Picture;
  /** Fetches what the present view needs, and repaints when it comes. */
  protected abstract fetch(): void;
  protected abstract hover(spot: Spot): void;
  protected abstract step(across: number, up: number): void;

  protected get selectsRange(): boolean {
    return this.view.kind === 'curves' && this.view.selectsRange === true;
  }

  /** Takes up the zoom that this plot had, as far as it still makes sense. */
  protected takeContext(context: PlotContext): void {
    this.context = context;
    const limits = this.limits();
    const { x } = recallZoom(this.zoomKey('x'));
    const overlaps = x && x[0] < limits.x[1] && x[1] > limits.x[0] && (this.view.x.scale !== 'log' || x[0] > 0);
    const { y } = recallZoom(this.zoomKey('y'));
    this.zoom = overlaps ? this.within(limits, x, y) : {};
    this.stage.ariaLabel = `${this.view.title}. ${keyboardHelp}${this.selectsRange ? ' Enter analyses the range in view.' : ''}`;
  }

  repaint(): void {
    const [before, { spot }] = [this.picture, this.crosshair];
    const { x, y } = (this.picture = this.compose());
    this.axes.draw(this.picture);
    this.crosshair.hide();
    // The crosshair stays on its point, so that the keyboard can zoom in on it step by step.
    if (before && spot) {
      const same = { x: x.fractionOf(before.x.valueAt(spot.x)), y: y.fractionOf(before.y.valueAt(spot.y)) || 0 };
      if (same.x >= 0 && same.x <= 1) this.hover(same);
    }
    const undoesRange = !this.zoom.x && this.selectsRange && this.context.hasRange;
    this.offer(this.resetButton, this.zoom.x !== undefined || undoesRange);
    this.resetButton.textContent = undoesRange ? 'Whole signal' : 'Reset zoom';
    this.offer(this.wholeButton, !this.zoom.x && x.fractionOf(this.limits().x[1]) > 1.1);
    this.offer(this.rangeButton, this.zoom.x !== undefined && this.selectsRange);
    Object.assign(this.element.dataset, { x: x.bounds, y: y.bounds, xTitle: titleOf(x), yTitle: titleOf(y) });
  }

  /** Another plot on the same x axis has been zoomed. */
  followZoom(x: Bounds | undefined): void {
    this.applyZoom(x ? { x, y: this.zoom.y } : {});
  }

  override destroy(): void {
    this.picture = undefined;
    this.axes.destroy();
  }

  protected snapshot(): Snapshot {
    return { ...this.axes.sharpCopy(), legend: [] };
  }

  /** In CSS pixels times the display's density. */
  protected pixelsOf(length: number): number {
    return Math.max(1, Math.min(4096, Math.round(length * window.devicePixelRatio) || 1));
  }

  /** A button that goes away hands the focus to the plot. */
  private offer(action: HTMLElement, isOffered: boolean): void {
    if (!isOffered && focusedWithin(action)) this.stage.focus();
    action.hidden = !isOffered;
  }

  private within(limits: { x: Bounds; y?: Bounds }, x: Bounds, y: Bounds | undefined) {
    return { x: confined(this.view.x, x, limits.x), y: y && limits.y ? confined(this.view.y, y, limits.y) : y };
  }

  private resized(): void {
    if (this.picture) this.fetch();
  }

  /** A zoom in x holds for any y axis; one in y, only for the same quantity on the same scale. */
  private zoomKey(axis: 'x' | 'y'): string {
    const { y } = this.view;
    return `${this.zoomKeyStart()}${JSON.stringify(axis === 'y' && [y.label, y.unit, y.scale])}]`;
  }

  /** Keys are JSON arrays, and all of this plot's begin so. */
  private zoomKeyStart(): string {
    const { id, x } = this.view;
    return `${JSON.stringify([this.context.analysis, id, x.label, x.unit]).slice(0, -1)},`;
  }

  private setZoom(zoom: Zoom): void {
    this.applyZoom(zoom);
    this.context.sharedX?.onZoom(zoom.x);
  }

  private applyZoom(zoom: Zoom): void {
    // A zoom from the whole view starts afresh, also on the y scales that are not shown.
    if (!this.zoom.x) forgetZooms(this.zoomKeyStart());
    this.zoom = zoom;
    rememberZoom(this.zoomKey('x'), { x: zoom.x });
    rememberZoom(this.zoomKey('y'), { y: zoom.y });
    this.repaint();
    this.fetch();
  }

  /** Panning moves y only once y has been zoomed; until then it keeps fitting the data. */
  private move(frame: Frame, mayZoomY: boolean): void {
    if (!this.picture) return;
    const limits = this.limits();
    const wantedY = frame.y && (this.zoom.y || mayZoomY) ? this.picture.y.between(...frame.y) : this.zoom.y;
    const { x, y } = this.within(limits, this.picture.x.between(...frame.x), wantedY);
    if (!isResolvable(x) || (y && !isResolvable(y))) return;
    const isHome = !y && x.every((bound, end) => Math.abs(bound - limits.x[end]) <= 1e-9 * Math.abs(x[1] - x[0]));
    this.setZoom(isHome && this.view.x.min === undefined && this.view.x.max === undefined ? {} : { x, y });
  }

  private reset(): void {
    if (this.zoom.x) this.setZoom({});
    else if (this.selectsRange && this.context.hasRange) change({ range: null });
  }

  private confirm(): void {
    if (this.selectsRange && this.zoom.x) this.analyseRange([0, 1]);
  }

  private analyseRange(fractions: Bounds): void {
    if (!this.picture) return;
    const [from, to] = this.picture.x.between(...fractions);
    // A hand is no finer than a thousandth of the range that it drags.
    const digits = Math.min(17, 4 + Math.max(0, Math.ceil(Math.log10(Math.max(-from, to) / (to - from)))));
    // A range includes FROM and excludes TO, so rounding both up keeps the same whole numbers, if it holds any.
    const isWhole = this.view.x.integer && Math.ceil(from) < Math.ceil(to);
    const typed = (bound: number) => (isWhole ? Math.ceil(bound) : Number(bound.toPrecision(digits)));
    this.setZoom({});
    change({ range: `${typed(from)}:${typed(to)}` });
  }
}
