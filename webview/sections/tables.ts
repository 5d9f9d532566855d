import type { ResultView } from '../../src/worker/views';
import { arrange, html, Pool } from '../dom';
import { PagedTable } from './paged-table';

/** The result's tables. The first starts open; one that only lists a plot's points stays away until it is asked for. */
export class Tables {
  readonly element = html('div', { class: 'tables' });
  private readonly pool = new Pool<PagedTable>();

  show(result: ResultView | undefined): void {
    const views = result?.tables ?? [];
    const foldKey = ({ key }: { key: string }) => `${result?.analysis}/${key}`;
    const tables = this.pool.match(
      views,
      foldKey,
      (view) => new PagedTable(view, foldKey(view), view === views[0] && !view.ofPlot),
    );
    if (result) tables.forEach((table, position) => table.show(views[position], result.id));
    arrange(
      this.element,
      tables.map(({ element }) => element),
    );
  }

  reveal(key: string): void {
    this.pool
      .all()
      .find(({ view }) => view.key === key)
      ?.reveal();
  }
}
