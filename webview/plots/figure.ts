import { fontSize } from '../../src/drawing/surface';
import type { Bounds, PlotView } from '../../src/worker/views';
import { button, html, uniqueId } from '../dom';
import { send } from '../host';
import { icon, iconButton } from '../icons';
import { readTheme } from './theme';

export interface PlotContext {
  result: number;
  analysis: string;
  summary: string;
  /** Only a range of the input was analysed. */
  hasRange: boolean;
  /** Set for plots that line up on one x axis: its whole range, and the way to take the others along on a zoom. */
  sharedX?: { extent: Bounds; onZoom: (x: Bounds | undefined) => void } | undefined;
  /** Set for a plot that can be folded. */
  fold?: { isOpen: boolean; toggle: () => void } | undefined;
}

/** A picture to save, with its size in CSS pixels and the entries of its legend. */
export interface Snapshot {
  image: CanvasImageSource;
  width: number;
  height: number;
  legend: { label: string; colour: string; isDashed: boolean }[];
}

/** What every plot has: a title, a text summary, the way to its table, and saving as a picture. */
export abstract class Figure<View extends PlotView = PlotView> {
  protected readonly caption = html('div', { class: 'caption' });
  protected readonly body = html('div');
  protected readonly description = html('figcaption', { id: uniqueId() });
  protected readonly title = html('h2');
  private readonly tableButton: HTMLElement;
  readonly element = html('figure', { class: 'plot' }, this.caption, this.body, this.description);

  constructor(
    protected view: View,
    revealTable: (key: string) => void,
  ) {
    this.tableButton = iconButton('table', 'Show as a table', () => revealTable(this.view.table ?? ''));
    const saveButton = iconButton('save', 'Save as PNG', () => this.save());
    this.caption.append(this.title, this.tableButton, saveButton);
    this.element.dataset.plot = view.id;
  }

  show(view: View, context: PlotContext): void {
    this.view = view;
    const { fold } = context;
    this.title.replaceChildren(
      fold
        ? button({ class: 'plot-fold', 'aria-expanded': fold.isOpen }, fold.toggle, icon('next'), view.title)
        : view.title,
    );
    this.description.textContent = view.description;
    // A description that repeats the answer above is left to screen readers.
    const repeats = view.description.includes(context.summary) || context.summary.includes(view.description);
    this.description.classList.toggle('unseen', repeats);
    this.tableButton.hidden = view.table === undefined;
    this.showResult(context);
  }

  protected abstract showResult(context: PlotContext): void;
  protected abstract snapshot(): Snapshot;
  abstract repaint(): void;

  destroy(): void {}

  /** On the theme's background and under its title and legend, at twice the size shown. */
  private save(): void {
    const { image, width, height, legend } = this.snapshot();
    const theme = readTheme();
    const [margin, lineHeight, density] = [12, 18, 2];
    const canvas = html('canvas');
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const font = `${fontSize}px ${theme.fontFamily}`;
    context.font = font;
    let [x, y] = [0, legend.length > 0 ? 1.5 * lineHeight : 0.5 * lineHeight];
    const keys = legend.map((entry) => {
      const entryWidth = context.measureText(entry.label).width + 36;
      if (x > 0 && x + entryWidth > width) [x, y] = [0, y + lineHeight];
      x += entryWidth;
      return { ...entry, x: x - entryWidth, y };
    });
    const top = y + lineHeight / 2;
    canvas.width = density * (width + 2 * margin);
    canvas.height = density * (top + height + 2 * margin);
    context.fillStyle = theme.background;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.setTransform(density, 0, 0, density, density * margin, density * margin);
    Object.assign(context, { font: `600 13px ${theme.fontFamily}`, fillStyle: theme.text, textBaseline: 'middle' });
    context.fillText(this.view.title, 0, lineHeight / 2);
    Object.assign(context, { font, lineWidth: 2 });
    for (const key of keys) {
      context.strokeStyle = key.colour;
      context.setLineDash(key.isDashed ? [4, 3] : []);
      context.stroke(new Path2D(`M${key.x} ${key.y}h18`));
      context.fillText(key.label, key.x + 23, key.y);
    }
    context.drawImage(image, 0, top, width, height);
    send({ type: 'savePlot', plot: this.view.id, png: canvas.toDataURL('image/png').split(',')[1] });
  }
}
