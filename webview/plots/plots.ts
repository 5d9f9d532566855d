import type { Bounds, PlotView, ResultView } from '../../src/worker/views';
import { arrange, html, Pool } from '../dom';
import { recallFold, rememberFold } from '../memory';
import { ButterflyPlot } from './butterfly-plot';
import { CurvePlot } from './curve-plot';
import type { Figure } from './figure';
import { FoldedPlot } from './folded-plot';
import { HeatPlot } from './heat-plot';
import { RootsPlot } from './roots-plot';
import { sharedAxis } from './shared-axis';
import { ZoomablePlot } from './zoomable';

/** The result's plots. One that is in the next result too is updated in place. */
export class Plots {
  readonly element = html('div', { class: 'plots' });
  private readonly pool = new Pool<Figure>((figure) => figure.destroy());

  constructor(private readonly revealTable: (key: string) => void) {}

  show(result: ResultView | undefined, hasRange: boolean): void {
    const views = result?.plots ?? [];
    const foldKey = ({ id }: PlotView) => `${result?.analysis}/plot/${id}`;
    const folds = (view: PlotView) => view.kind === 'curves' && view.folded === true;
    const isClosed = (view: PlotView) => folds(view) && !recallFold(foldKey(view));
    const keyOf = (view: PlotView) =>
      [result?.analysis, view.kind, view.id, 'minor' in view && view.minor, isClosed(view)].join();
    const figures = this.pool.match(views, keyOf, (view) =>
      isClosed(view) ? new FoldedPlot(view, this.revealTable) : this.create(view),
    );
    arrange(
      this.element,
      figures.map(({ element }) => element),
    );
    if (!result) return;
    const context = { result: result.id, analysis: result.analysis, summary: result.summary, hasRange };
    const shared = sharedAxis(views);
    const linked = figures.filter((_, position) => shared?.members.includes(views[position]));
    figures.forEach((figure, position) => {
      const onZoom = (x: Bounds | undefined) => {
        for (const other of linked) if (other !== figure && other instanceof ZoomablePlot) other.followZoom(x);
      };
      const sharedX = shared && linked.includes(figure) ? { extent: shared.extent, onZoom } : undefined;
      const view = views[position];
      const toggle = () => {
        rememberFold(foldKey(view), isClosed(view));
        this.show(result, hasRange);
        this.element.children[position].querySelector<HTMLElement>('.plot-fold')?.focus();
      };
      figure.show(view, { ...context, sharedX, fold: folds(view) ? { isOpen: !isClosed(view), toggle } : undefined });
    });
  }

  repaint(): void {
    for (const figure of this.pool.all()) figure.repaint();
  }

  private create(view: PlotView): Figure {
    if (view.kind === 'butterflies') return new ButterflyPlot(view, this.revealTable);
    if (view.kind === 'roots') return new RootsPlot(view, this.revealTable);
    if (view.kind === 'heatmap') return new HeatPlot(view, this.revealTable, this.element);
    return new CurvePlot(view, this.revealTable, this.element);
  }
}
