import type { HostMessage } from '../../src/editor/panel/messages';
import { button, html, svg } from '../dom';
import { send } from '../host';
import { noteItems } from './notes';

const stemHeights = [4, 7, 12, 40, 15, 7, 5, 9, 24, 8, 4, 3];

function emblem(): SVGElement {
  const stems = stemHeights.flatMap((height, bin) => [
    svg('path', { d: `M${6 + 10 * bin} 46v${-height}` }),
    svg('circle', { cx: 6 + 10 * bin, cy: 46 - height, r: 1.6 }),
  ]);
  return svg('svg', { class: 'emblem', viewBox: '0 0 122 48', 'aria-hidden': true }, ...stems);
}

/** The panel with nothing to analyse: how to begin, and examples to begin with. */
export function emptyPage({ examples, notice, following }: Extract<HostMessage, { type: 'empty' }>): HTMLElement {
  return html(
    'main',
    { class: 'empty' },
    emblem(),
    html('h1', {}, 'Fourier Lens'),
    ...noteItems(notice ? [{ severity: 'info', message: notice }] : []),
    html(
      'p',
      {},
      'Select numbers or a formula in the editor, or open a data file. Then right-click and choose ',
      html('strong', {}, 'Fourier › Spectrum'),
      '.',
    ),
    examples.length > 0 && html('h2', {}, 'Or try an example'),
    html(
      'div',
      { class: 'examples' },
      ...examples.map((label, index) => button({ class: 'secondary' }, () => send({ type: 'example', index }), label)),
    ),
    button(
      { class: 'link' },
      () => send({ type: 'follow', on: !following }),
      following ? 'Stop following the cursor' : 'Follow the cursor from array to array',
    ),
  );
}
