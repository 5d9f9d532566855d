import { plural } from '../../src/core/format';
import type { Note, Remedy } from '../../src/core/note';
import type { Problem } from '../../src/editor/panel/messages';
import { button, type Child, html } from '../dom';
import { change } from '../host';
import { icon, type IconName } from '../icons';
import { recallFold, rememberFold } from '../memory';
import { placeLink } from './inputs';

const unfoldedInfos = 2;

const spokenKinds = { info: 'Note', warning: 'Warning', error: 'Error', stale: 'Stale' } satisfies {
  [Name in IconName]?: string;
};

function notice(kind: keyof typeof spokenKinds, { message, place, remedies = [] }: Omit<Note, 'severity'>) {
  const apply = ({ label, options, analysis }: Remedy) =>
    button({ class: kind === 'error' ? 'secondary' : 'link remedy' }, () => change(options, analysis), label);
  return html(
    'div',
    { class: `note ${kind}` },
    html('span', { role: 'img', 'aria-label': spokenKinds[kind] }, icon(kind)),
    html(
      'div',
      {},
      html('span', { class: 'message' }, message),
      place && placeLink(place, 'Reveal in the editor', `Line ${place.line}, column ${place.column}`),
      ...remedies.map(apply),
    ),
  );
}

/** Warnings come first and always show. Of the other notes, those with a remedy lead, and all but two fold away. */
export function noteItems(notes: Note[]): Child[] {
  const rank = ({ severity, remedies }: Note) => (severity === 'warning' || remedies?.length ? 0 : 1);
  const ranked = notes.toSorted((a, b) => rank(a) - rank(b));
  const [warnings, infos] = (['warning', 'info'] as const).map((kind) =>
    ranked.filter(({ severity }) => severity === kind).map((note) => notice(kind, note)),
  );
  const folded = infos.splice(unfoldedInfos);
  return [...warnings, ...infos, folded.length > 0 && moreNotes(folded)];
}

function moreNotes(items: HTMLElement[]): HTMLElement {
  const heading = html('summary', {}, icon('next'), plural(items.length, 'more note'));
  const fold = html('details', { open: recallFold('notes') ?? false }, heading, ...items);
  fold.addEventListener('toggle', () => rememberFold('notes', fold.open));
  return fold;
}

/** A refusal stands out. One met while the source is being typed only marks the result as stale. */
export function problemItems(problem: Problem | undefined, hasResult: boolean): Child[] {
  if (!problem) return [];
  const remedies = problem.kind === 'refusal' ? problem.remedies : [{ label: 'Run again', options: {} }];
  const isQuiet = problem.kind === 'cancelled' || (problem.cause === 'edit' && hasResult);
  const message = hasResult ? `${problem.message} The result below is stale.` : problem.message;
  return [notice(isQuiet ? 'stale' : 'error', { message, place: problem.place, remedies })];
}
