import type { PanelStatus } from '../src/editor/panel/messages';
import type { Catalogue, ResultView } from '../src/worker/views';
import { Controls } from './controls/controls';
import { html, redrawFor } from './dom';
import { Plots } from './plots/plots';
import { Activity } from './sections/activity';
import { sentence, snippetList, valueList } from './sections/findings';
import { inputLines } from './sections/inputs';
import { noteItems, problemItems } from './sections/notes';
import { Tables } from './sections/tables';
import { Tabs } from './sections/tabs';
import { Tools } from './sections/tools';

const noticeableWaitMs = 150;

/** The panel from top to bottom. It draws any result, and does no mathematics. */
export class Page {
  catalogue: Catalogue = { analyses: [], inputOptions: {} };
  readonly activity = new Activity();
  private latest: { status: PanelStatus; result: ResultView | undefined } | undefined;
  private drawn: ResultView | undefined;
  private wait: number | undefined;
  /** The last result for these inputs. What it read still holds while another tab is computed or refused. */
  private reading: { subject: number; result: ResultView; isPair: boolean } | undefined;

  private readonly inputs = html('div', { class: 'inputs' });
  private readonly tools = new Tools();
  private readonly tabs = new Tabs();
  private readonly controls = new Controls();
  private readonly problem = html('div', { class: 'problem', role: 'status' });
  private readonly summary = html('p', { class: 'summary', role: 'status' });
  private readonly notes = html('div', { class: 'notes' });
  private readonly tables = new Tables();
  private readonly plots = new Plots((table) => this.tables.reveal(table));
  private readonly snippets = html('div', { class: 'snippets' });
  private readonly values = html('div');
  private readonly report = html(
    'div',
    { class: 'report' },
    ...[this.summary, this.notes, this.plots.element, this.snippets, this.values, this.tables.element],
  );

  readonly element = html(
    'main',
    {},
    html('h1', { class: 'unseen' }, 'Fourier Lens'),
    html('div', { class: 'heading' }, this.inputs, this.tools.element),
    this.tabs.element,
    html('div', { role: 'tabpanel', 'aria-label': 'Analysis' }, this.controls.element, this.problem, this.report),
    this.activity.element,
  );

  /** A result that comes quickly replaces the last in one step, with no flicker of a page without one. */
  show(status: PanelStatus, result: ResultView | null | undefined): void {
    this.latest = { status, result: result === undefined ? this.latest?.result : (result ?? undefined) };
    this.report.ariaBusy = String(status.busy);
    if (!status.busy) return this.draw();
    document.body.dataset.state = 'busy';
    this.wait ??= setTimeout(() => this.draw(), noticeableWaitMs);
  }

  repaint(): void {
    this.plots.repaint();
  }

  private draw(): void {
    clearTimeout(this.wait);
    this.wait = undefined;
    if (!this.latest) return;
    const { status, result } = this.latest;
    const fresh = result === this.drawn ? undefined : result;
    if (this.reading?.subject !== status.subject) this.reading = undefined;
    const isPair = status.inputs.length > 1 || this.reading?.isPair === true || (fresh?.inputs.length ?? 0) > 1;
    if (fresh) this.reading = { subject: status.subject, result: fresh, isPair };
    const { catalogue } = this;
    const { analysis, busy, problem } = status;
    const info = catalogue.analyses.find(({ id }) => id === analysis);
    const read = this.reading?.result.inputs ?? [];
    const pointedAt = { isPair, isFormula: read.length > 0 ? read[0].formula !== undefined : undefined };
    const settled = { ...status, busy: false };
    const outcome = problem ? (result ? 'stale' : 'failed') : 'ready';
    Object.assign(document.body.dataset, { state: busy ? 'busy' : outcome, analysis, result: result?.id ?? '' });

    redrawFor(this.inputs, [settled, read, info?.id], () => inputLines(status, read, info));
    this.tools.show(status, result);
    this.tabs.show(catalogue.analyses, analysis, pointedAt);
    redrawFor(this.problem, [problem, !result], () => problemItems(problem, result !== undefined));
    this.report.classList.toggle('stale', problem !== undefined);
    // While the next result is on its way the last one fades, rather than the page collapsing and growing again.
    this.report.classList.toggle('leaving', !result);
    if (fresh || (!result && !busy)) this.showReport(status, result);
    // After the plots: a slider starts the next run from here, and their questions must not wait behind it.
    if (info) this.controls.show(info, catalogue.inputOptions, status, this.reading?.result);
    this.activity.setBusy(busy);
  }

  private showReport(status: PanelStatus, result: ResultView | undefined): void {
    this.drawn = result;
    const { summary = '', notes = [], snippets = [], values = [] } = result ?? {};
    redrawFor(this.summary, summary, () => sentence(summary));
    redrawFor(this.notes, notes, () => noteItems(notes));
    redrawFor(this.snippets, snippets, () => snippetList(snippets));
    redrawFor(this.values, values, () => [valueList(values)]);
    this.plots.show(result, status.options.range !== undefined);
    this.tables.show(result);
  }
}
