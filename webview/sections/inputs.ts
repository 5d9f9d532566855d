import type { AnalysisInfo } from '../../src/analyses/analysis';
import type { InputSummary } from '../../src/analyses/outcome';
import type { Place } from '../../src/core/source';
import type { PanelStatus } from '../../src/editor/panel/messages';
import { button, type Child, html } from '../dom';
import { change, send } from '../host';
import { icon, iconButton } from '../icons';

export function placeLink(place: Place, title: string, ...children: Child[]): HTMLElement {
  return button({ class: 'link', title }, () => send({ type: 'reveal', place }), ...children);
}

const mostFiles = 12;

function fileLinks(files: string[], document = ''): HTMLElement {
  const links = files
    .slice(0, mostFiles)
    .map((path) =>
      button({ class: 'link', title: `Open ${path}` }, () => send({ type: 'openFile', document, path }), path),
    );
  const more = files.length > mostFiles && `and ${files.length - mostFiles} more`;
  return html('div', { class: 'definitions files' }, 'reads', ...links, more);
}

function inputLine({ name, role, description, place, definitions = [], files = [] }: InputSummary, showsRole: boolean) {
  const lead = description.startsWith(name) ? name : '';
  const text = [html('strong', { 'data-role': showsRole ? role : undefined }, lead), description.slice(lead.length)];
  const used = definitions.map((definition) =>
    placeLink(definition.place, `Go to line ${definition.place.line}`, `${definition.name} = ${definition.value}`),
  );
  return html(
    'div',
    {},
    html('div', { class: 'read' }, place ? placeLink(place, 'Reveal the source', ...text) : html('span', {}, ...text)),
    used.length > 0 && html('div', { class: 'definitions' }, 'with', ...used),
    files.length > 0 && fileLinks(files, place?.document),
  );
}

function pairActions(status: PanelStatus, read: InputSummary[], info: AnalysisInfo): HTMLElement {
  const hasSecond = read.length > 1 || status.inputs.length > 1;
  const isNeeded = !hasSecond && info.inputs.required > 1;
  const swap = () => change({ swap: status.options.swap ? null : true });
  return html(
    'div',
    { class: 'pair-actions' },
    hasSecond && button({ class: 'link' }, swap, icon('swap'), 'Swap'),
    button(
      { class: isNeeded ? 'primary' : 'link' },
      () => send({ type: 'pickSecond' }),
      !hasSecond && icon('add'),
      hasSecond ? 'Change second input…' : 'Choose second input…',
    ),
  );
}

/** What was read. Until something has been, the inputs go by their labels. */
export function inputLines(status: PanelStatus, read: InputSummary[], info: AnalysisInfo | undefined): Child[] {
  const unread = status.inputs.map((label) => html('div', { class: 'read' }, html('strong', {}, label)));
  const unpin = iconButton('close', 'Remove the pinned result', () => send({ type: 'pin', on: false }));
  return [
    ...(read.length > 0 ? read.map((input) => inputLine(input, read.length > 1)) : unread),
    info !== undefined && info.inputs.roles.length > 1 && pairActions(status, read, info),
    status.pinned !== undefined && html('div', { class: 'pinned' }, icon('pin'), `Pinned: ${status.pinned}`, unpin),
  ];
}
