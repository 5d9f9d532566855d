import type { GivenOptions, OptionSpec } from '../../src/analyses/options';
import type { Parameter } from '../../src/core/formula';
import type { OptionValue } from '../../src/core/note';
import type { ControlHint } from '../../src/core/report';
import { type Child, html, uniqueId } from '../dom';

/** All that a control shows of one option. */
export interface Setting {
  name: string;
  spec: OptionSpec;
  given: GivenOptions[string];
  hint: ControlHint;
  /** The formula's free names. */
  parameters: Parameter[];
}

/** A control lives on from result to result, so that typing and dragging are never interrupted. */
export interface Field {
  element: HTMLElement;
  update(setting: Setting): void;
}

export function labelled({ label, help }: { label: string; help: string }, control: HTMLElement, ...after: Child[]) {
  control.id = uniqueId();
  return html('div', { class: 'field', title: help }, html('label', { for: control.id }, label), control, ...after);
}

/** What holds when the option is left alone. */
export function automaticValue({ spec, hint }: Setting): OptionValue | undefined {
  return hint.chosen ?? spec.default;
}

/** A value as one would type it: multiples of π by name, and other numbers to ten digits. */
export function typedForm(value: GivenOptions[string]): string {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'number') return String(value ?? '');
  const multiple = value / Math.PI;
  if (value !== 0 && Number.isInteger(2 * multiple) && Math.abs(multiple) <= 100) {
    return `${multiple}*pi`.replace(/^(-?)1\*/, '$1');
  }
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}

/** Shows a value, but never over what the user is in the middle of typing. Enter or leaving the field commits. */
export function textEntry(
  commit: (text: string) => void,
  input = html('input', { type: 'text', spellcheck: 'false', autocomplete: 'off' }),
) {
  let isEdited = false;
  input.addEventListener('input', () => (isEdited = true));
  input.addEventListener('blur', () => (isEdited = false));
  input.addEventListener('change', () => {
    isEdited = false;
    commit(input.value.trim());
  });
  function show(text: string): void {
    if (!isEdited && input.value !== text) input.value = text;
  }
  return { input, show };
}
