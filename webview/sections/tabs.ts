import type { AnalysisInfo } from '../../src/analyses/analysis';
import { button, html, redrawFor } from '../dom';
import { change } from '../host';
import { elementForKey, menuButton } from '../menu';

interface PointedAt {
  isPair: boolean;
  /** Undefined until the input has been read. */
  isFormula: boolean | undefined;
}

/** The analyses that people reach for first, by what they pointed at. */
function commonAnalyses({ isPair, isFormula }: PointedAt): string[] {
  if (isPair) return ['convolve', 'correlate', 'response', 'transfer', 'spectrum'];
  if (isFormula) return ['spectrum', 'series', 'convergence', 'derivative'];
  return ['spectrum', 'fft', 'psd', 'spectrogram', 'signal'];
}

function applies({ inputs: { kind } }: AnalysisInfo, { isFormula }: PointedAt): boolean {
  return isFormula === undefined || kind !== (isFormula ? 'columns' : 'formula');
}

/** Tabs for the current analysis and as many common ones as fit in a row. The others that apply are behind "More…". */
export class Tabs {
  private applicable: AnalysisInfo[] = [];
  private readonly list = html('div', { role: 'tablist', 'aria-label': 'Analyses' });
  private readonly more = menuButton(
    (open) => button({}, open, 'More…'),
    () =>
      this.applicable
        .filter(({ id }) => !this.visibleTabs().some((tab) => tab.dataset.analysis === id))
        .map(({ id, title, description }) => ({ label: title, detail: description, run: () => change({}, id) })),
  );
  readonly element = html('div', { class: 'tab-bar' }, this.list, this.more);

  constructor() {
    window.addEventListener('resize', () => this.fit());
    this.list.addEventListener('keydown', (event) => {
      const target = elementForKey(this.visibleTabs(), event.key, ['ArrowLeft', 'ArrowRight']);
      if (!target) return;
      event.preventDefault();
      target.focus();
    });
  }

  show(analyses: AnalysisInfo[], current: string, pointedAt: PointedAt): void {
    this.applicable = analyses.filter((info) => applies(info, pointedAt));
    this.more.hidden = analyses.length === 0;
    const ids = [...new Set([...commonAnalyses(pointedAt), current])];
    const shown = ids.flatMap((id) => analyses.filter((info) => info.id === id));
    redrawFor(this.list, [current, shown.map(({ id }) => id)], () =>
      shown.map(({ id, title, description }) => {
        const selection = { 'aria-selected': id === current, tabindex: id === current ? 0 : -1 };
        return button(
          { role: 'tab', title: description, 'data-analysis': id, ...selection },
          () => change({}, id),
          title,
        );
      }),
    );
    this.fit();
  }

  private visibleTabs(): HTMLElement[] {
    return [...this.list.querySelectorAll('button')].filter((tab) => !tab.hidden);
  }

  private fit(): void {
    const tabs = [...this.list.querySelectorAll('button')];
    for (const tab of tabs) tab.hidden = false;
    for (const tab of tabs.toReversed()) {
      if (this.element.scrollWidth <= this.element.clientWidth) return;
      tab.hidden = tab.ariaSelected === 'false';
    }
  }
}
