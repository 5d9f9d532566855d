import { formatCount, plural } from '../../src/core/format';
import type { Cell } from '../../src/core/report';
import { labelWithUnit } from '../../src/drawing/ticks';
import { rowsPerPage, type TableView } from '../../src/worker/views';
import { textEntry } from '../controls/field';
import { button, html } from '../dom';
import { Asker, send } from '../host';
import { icon, iconButton } from '../icons';
import { recallFold, rememberFold } from '../memory';
import { columnTexts } from './cell-text';

/** A table that folds away, and fetches its rows from the worker a page at a time. */
export class PagedTable {
  private result = 0;
  private page = 0;
  private readonly heading = html('summary');
  private readonly table = html('table');
  private readonly scroller = html('div', { class: 'scroller', tabindex: 0, role: 'group' }, this.table);
  private readonly pageField = textEntry(
    (text) => this.turnTo((Math.round(Number(text)) || 1) - 1),
    html('input', { type: 'number', min: 1, 'aria-label': 'Page' }),
  );
  private readonly pageCount = html('span');
  private readonly previous = iconButton('previous', 'Previous page', () => this.turnTo(this.page - 1));
  private readonly next = iconButton('next', 'Next page', () => this.turnTo(this.page + 1));
  private readonly pager = html(
    'div',
    { class: 'pager' },
    this.previous,
    this.pageField.input,
    this.pageCount,
    this.next,
  );
  readonly element = html('details', { class: 'table' }, this.heading, this.scroller);
  private readonly asker = new Asker('rows', this.element);

  constructor(
    public view: TableView,
    foldKey: string,
    startsOpen: boolean,
  ) {
    const save = (format: 'csv' | 'json') =>
      button(
        { class: 'link' },
        () => send({ type: 'saveTable', table: view.key, format }),
        `Save ${format.toUpperCase()}`,
      );
    this.element.append(html('div', { class: 'table-foot' }, this.pager, save('csv'), save('json')));
    this.element.dataset.table = view.key;
    this.element.open = recallFold(foldKey) ?? startsOpen;
    this.element.hidden = view.ofPlot && !this.element.open;
    this.element.addEventListener('toggle', () => {
      rememberFold(foldKey, this.element.open);
      if (this.element.open && !this.table.hasChildNodes()) this.turnTo(this.page);
    });
  }

  show(view: TableView, result: number): void {
    if (view.rowCount !== this.view.rowCount) this.page = 0;
    this.view = view;
    this.result = result;
    this.heading.replaceChildren(
      icon('next'),
      html('h2', {}, view.title),
      html('span', {}, plural(view.rowCount, 'row')),
    );
    this.scroller.ariaLabel = this.table.ariaLabel = view.title;
    this.asker.forget();
    if (this.element.open) this.turnTo(this.page);
    else this.table.replaceChildren();
  }

  reveal(): void {
    this.element.hidden = false;
    this.element.open = true;
    this.turnTo(this.page);
    this.heading.focus();
    this.element.scrollIntoView({ block: 'nearest' });
  }

  private turnTo(page: number): void {
    const { key, rowCount, firstPage } = this.view;
    const pages = Math.max(1, Math.ceil(rowCount / rowsPerPage));
    this.page = Math.max(0, Math.min(pages - 1, page));
    this.pager.hidden = pages === 1;
    this.pageField.show(String(this.page + 1));
    this.pageCount.textContent = `of ${formatCount(pages)}`;
    // Not `disabled`, which would drop the focus on reaching an end.
    this.previous.ariaDisabled = String(this.page === 0);
    this.next.ariaDisabled = String(this.page === pages - 1);
    this.asker.forget();
    if (this.page === 0) this.draw(firstPage);
    else this.asker.ask({ result: this.result, table: key, first: this.page * rowsPerPage }, (rows) => this.draw(rows));
  }

  private draw(rows: Cell[][]): void {
    const columns = this.view.columns.map((column, position) => {
      const cells = rows.map((row) => row[position]);
      const isProse = cells.some((cell) => typeof cell === 'string' && cell.length > 24 && cell.includes(' '));
      return { ...column, cells, texts: columnTexts(cells), class: isProse ? 'prose' : undefined };
    });
    const header = columns.map((column) =>
      html('th', { scope: 'col', class: column.class, 'data-column': column.key }, labelWithUnit(column)),
    );
    const body = rows.map((_, row) =>
      html(
        'tr',
        {},
        ...columns.map((column) =>
          html('td', { class: column.class, title: column.cells[row] ?? '' }, column.texts[row]),
        ),
      ),
    );
    this.table.replaceChildren(html('thead', {}, html('tr', {}, ...header)), html('tbody', {}, ...body));
  }
}
