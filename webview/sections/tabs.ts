import type { AnalysisInfo } from '../../src/analyses/analysis';
import { button, type Child, html } from '../dom';
import { change } from '../host';
import { elementForKey, menuButton } from '../menu';

interface PointedAt {
  isPair: boolean;
  /** Undefined until the input has been read. */
  isFormula: boolean | undefined;
}

/** The analyses that people reach for first, by what they pointed at. */
function commonAnalyses({ isPair, isFormula }: PointedAt): string[] {
  if (isPair) return ['convolve', 'correlate', 'response', 'spectrum'];
  if (isFormula) return ['spectrum', 'series', 'convergence', 'derivative'];
  return ['spectrum', 'fft', 'psd', 'spectrogram', 'signal'];
}

function applies({ inputs: { kind } }: AnalysisInfo, { isFormula }: PointedAt): boolean {
  return isFormula === undefined || kind !== (isFormula ? 'columns' : 'formula');
}

/** Tabs for the common analyses and the current one; the others that apply are behind "More…". */
export function tabBar(analyses: AnalysisInfo[], current: string, pointedAt: PointedAt): Child[] {
  if (analyses.length === 0) return [];
  const shown = [...new Set([...commonAnalyses(pointedAt), current])].flatMap((id) =>
    analyses.filter((info) => info.id === id),
  );
  const tabs = shown.map(({ id, title, description }) =>
    button(
      { role: 'tab', title: description, 'aria-selected': id === current, tabindex: id === current ? 0 : -1 },
      () => change({}, id),
      title,
    ),
  );
  const list = html('div', { role: 'tablist', 'aria-label': 'Analyses' }, ...tabs);
  list.addEventListener('keydown', (event) => {
    const target = elementForKey(tabs, event.key, ['ArrowLeft', 'ArrowRight']);
    if (!target) return;
    event.preventDefault();
    target.focus();
  });
  const others = analyses.filter((info) => !shown.includes(info) && applies(info, pointedAt));
  const more = menuButton(
    (open) => button({ class: 'more' }, open, 'More…'),
    () =>
      others.map(({ id, title, description }) => ({ label: title, detail: description, run: () => change({}, id) })),
  );
  return [list, others.length > 0 && more];
}
