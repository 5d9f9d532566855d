import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { ResultView } from '../../worker/views';

/**
 * A definition that is half-typed turns its name into a free parameter, and the formula still evaluates.
 * That is no result to show in passing: the last good one should stay until the user says otherwise.
 */
export function refuseLostDefinition(before: ResultView, after: ResultView): void {
  const freeNames = ({ inputs }: ResultView) =>
    inputs.flatMap((input) => input.parameters ?? []).map(({ name }) => name);
  const [wereFree, areFree] = [freeNames(before), freeNames(after)];
  const lost = before.inputs
    .flatMap((input) => input.definitions ?? [])
    .find(({ name }) => areFree.includes(name) && !wereFree.includes(name));
  if (!lost) return;
  throw new Refusal(`The definition of ${excerpt(lost.name)} can no longer be read.`, {
    remedies: [{ label: 'Give it a slider', options: {} }],
  });
}
