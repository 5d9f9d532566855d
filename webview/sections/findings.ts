import type { Snippet } from '../../src/core/report';
import type { ResultView } from '../../src/worker/views';
import { type Child, html } from '../dom';
import { send } from '../host';
import { iconButton } from '../icons';

export function valueList(values: ResultView['values']): Child {
  const entries = values.map(({ key, label, text, exact }) =>
    html(
      'div',
      { 'data-value': key, class: text.length > 18 ? 'wide' : undefined },
      html('dt', {}, label),
      html('dd', { title: exact }, text),
    ),
  );
  return entries.length > 0 && html('dl', { class: 'values' }, ...entries);
}

export function snippetList(snippets: Snippet[]): Child[] {
  return snippets.map(({ label, text }) =>
    html(
      'div',
      { class: 'snippet' },
      html(
        'div',
        { class: 'caption' },
        html('h2', {}, label),
        iconButton('copy', `Copy ${label}`, () => send({ type: 'copyText', text })),
      ),
      html('pre', { tabindex: 0 }, text),
    ),
  );
}

/** No line ends between a number and its unit. */
export function sentence(text: string): Child[] {
  return text.split(/(\d \p{L})/u).map((part, at) => (at % 2 ? html('span', { class: 'unbroken' }, part) : part));
}
