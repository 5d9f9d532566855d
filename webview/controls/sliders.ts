import type { GivenOptions } from '../../src/analyses/options';
import { arrange, html, Pool } from '../dom';
import { change, changeInTurn, heldBackOptions } from '../host';
import { automaticValue, type Field, labelled, type Setting, textEntry, typedForm } from './field';

interface Travel {
  min: number;
  max: number;
  step: number;
}

/** A slider with a box beside it for any exact value. */
function slider(description: { label: string; help: string }, optionsFor: (text: string) => GivenOptions) {
  const range = html('input', { type: 'range' });
  const entry = textEntry((text) => change(optionsFor(text)));
  let isHeld = false;
  entry.input.ariaLabel = `${description.label}, exact value`;
  range.addEventListener('pointerdown', () => (isHeld = true));
  for (const end of ['pointerup', 'pointercancel', 'blur']) range.addEventListener(end, () => (isHeld = false));
  range.addEventListener('input', () => {
    entry.show(range.value);
    changeInTurn(optionsFor(range.value));
  });
  const element = labelled(description, range, entry.input);
  element.classList.add('slider');
  function show(value: number, { min, max, step }: Travel): void {
    if (isHeld || heldBackOptions()) return;
    Object.assign(range, { min, max, step, value });
    entry.show(typedForm(value));
  }
  return { element, show };
}

export function sliderField({ name, spec }: Setting): Field {
  const { element, show } = slider(spec, (text) => ({ [name]: text }));
  return {
    element,
    update(setting) {
      const min = spec.type === 'integer' ? spec.min : 0;
      const typed = Number(setting.given ?? automaticValue(setting) ?? min);
      // The value of an expression is known only from its result.
      const value =
        Number.isNaN(typed) && document.body.dataset.state === 'ready' ? Number(setting.hint.chosen) : typed;
      if (Number.isFinite(value)) show(value, { min, max: Math.max(value, setting.hint.sliderMax ?? min), step: 1 });
    },
  };
}

/** Up to the next power of ten above a value, in a hundred steps, and as far down for a negative one. */
function travelAround(value: number): Travel {
  const exponent = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const max = Number(`1e${exponent}`);
  return { min: value < 0 ? -max : 0, max, step: Number(`1e${exponent - 2}`) };
}

/** "a=2, b=max(1, 2)" with one name set anew, or taken out if the value is empty. */
function withAssignment(assignments: string, name: string, value: string): string {
  const others = assignments.split(/,(?=\s*[\p{L}\p{N}_]+\s*=(?!=))/u).map((assignment) => assignment.trim());
  const kept = others.filter((assignment) => assignment && assignment.split('=')[0].trim() !== name);
  return [...kept, ...(value ? [`${name}=${value}`] : [])].join(', ');
}

/** One slider for each name that the formula leaves free. Together they write the `let` option. */
export function parameterSliders(initial: Setting): Field {
  const element = html('div', { class: 'parameters' });
  const pool = new Pool<ReturnType<typeof slider> & { travel: Travel }>();
  let assignments = '';
  function create({ name, value }: Setting['parameters'][number]) {
    const help = `Nothing in the document defines ${name}, so it takes its value from here.`;
    function optionsFor(text: string): GivenOptions {
      assignments = withAssignment(assignments, name, text);
      return { [initial.name]: assignments };
    }
    return { ...slider({ label: name, help }, optionsFor), travel: travelAround(value) };
  }
  return {
    element,
    update({ given, parameters }) {
      assignments = typedForm(heldBackOptions()?.[initial.name] ?? given);
      const sliders = pool.match(parameters, ({ name }) => name, create);
      arrange(
        element,
        sliders.map((part) => part.element),
      );
      // While a run is under way the parameters are still those of the last result.
      if (document.body.dataset.state === 'busy') return;
      sliders.forEach((part, position) => {
        const { value } = parameters[position];
        if (value < part.travel.min || value > part.travel.max) part.travel = travelAround(value);
        part.show(value, part.travel);
      });
    },
  };
}
