import type { AnalysisInfo } from '../../src/analyses/analysis';
import type { OptionSpecs } from '../../src/analyses/options';
import type { PanelStatus } from '../../src/editor/panel/messages';
import type { ResultView } from '../../src/worker/views';
import { arrange, button, focusedWithin, html, Pool, uniqueId } from '../dom';
import { change, dropHeldBack, sendHeldBack } from '../host';
import { icon } from '../icons';
import { recallFold, rememberFold } from '../memory';
import type { Field, Setting } from './field';
import { checkField, choiceField, formulaField, overlayField, textField } from './fields';
import { parameterSliders, sliderField } from './sliders';

interface Entry {
  setting: Setting;
  create: (setting: Setting) => Field;
  group: 'formula' | 'primary' | 'analysis' | 'input';
}

function fieldFor({ name, spec, hint }: Setting): Entry['create'] {
  if (spec.type === 'boolean') return checkField;
  if (name === 'formula') return formulaField;
  if (name === 'overlay' && hint.choices) return overlayField;
  if (spec.type === 'choice' || (/^(variable|column|secondColumn)$/.test(name) && hint.choices)) return choiceField;
  return spec.type === 'integer' && hint.sliderMax !== undefined ? sliderField : textField;
}

const samplingOptions = ['formula', 'from', 'to', 'n'];

/** The row in which an option stays in sight, if any. A formula and its sampling have a row of their own. */
function promoted({ name, spec, given }: Setting, group: Entry['group'], last?: ResultView): Entry['group'] | false {
  // Before anything has been read, nothing tells which input options matter.
  if (group === 'input' && !last) return false;
  if (samplingOptions.includes(name)) return 'formula';
  if (name === 'rate' && last?.inputs[0].formula !== undefined) return false;
  return (spec.primary === true || (name === 'range' && given !== undefined)) && 'primary';
}

/** The controls that apply. An option that has been set is never hidden, or it could not be unset. */
function entriesFor(info: AnalysisInfo, inputSpecs: OptionSpecs, status: PanelStatus, last?: ResultView): Entry[] {
  const free = (last?.inputs ?? []).flatMap((input) => input.parameters ?? []);
  const parameters = [...new Map(free.map((parameter) => [parameter.name, parameter])).values()];
  const groups = [
    { group: 'input', specs: inputSpecs, hints: last?.hints },
    { group: 'analysis', specs: info.options, hints: last?.analysis === info.id ? last.hints : {} },
  ] as const;
  return groups.flatMap(({ group, specs, hints }) =>
    Object.entries(specs).flatMap(([name, spec]): Entry[] => {
      const setting = { name, spec, given: status.options[name], hint: hints?.[name] ?? {}, parameters };
      // Swapping is offered beside the inputs' names.
      if (name === 'swap' || (setting.hint.hidden && setting.given === undefined)) return [];
      const entry: Entry = { setting, create: fieldFor(setting), group: promoted(setting, group, last) || group };
      const hasSliders = name === 'let' && parameters.length > 0;
      return hasSliders ? [entry, { setting, create: parameterSliders, group: 'formula' }] : [entry];
    }),
  );
}

/** One row of the controls that matter, and the rest folded away. All derive from the options' declarations. */
export class Controls {
  private readonly pool = new Pool<Field>();
  private readonly groups = {
    formula: html('div', { class: 'fields' }),
    primary: html('div', { class: 'fields' }),
    analysis: html('div', { class: 'fields', role: 'group', 'aria-label': 'Analysis' }),
    input: html('div', { class: 'fields', role: 'group', 'aria-label': 'Reading' }),
  };
  private subject: number | undefined;
  private given: string[] = [];
  private readonly reset = button(
    { class: 'link' },
    () => change(Object.fromEntries(this.given.map((name) => [name, null]))),
    'Reset all options',
  );
  private readonly fold = html(
    'div',
    { class: 'fold', id: uniqueId() },
    this.groups.analysis,
    this.groups.input,
    this.reset,
  );
  private readonly changedCount = html('span', { class: 'badge', title: 'Folded options that are set' });
  private readonly toggle = button(
    { class: 'fold-toggle', 'aria-controls': this.fold.id },
    () => this.setOpen(this.toggle.ariaExpanded !== 'true'),
    ...[icon('next'), 'Options', this.changedCount],
  );

  readonly element = html('div', { class: 'controls' }, this.groups.formula, this.groups.primary, this.fold);

  show(info: AnalysisInfo, inputSpecs: OptionSpecs, status: PanelStatus, last: ResultView | undefined): void {
    if (status.subject !== this.subject) dropHeldBack();
    this.subject = status.subject;
    const focused = focusedWithin(this.element);
    const entries = entriesFor(info, inputSpecs, status, last);
    const keyOf = ({ setting, create }: Entry) =>
      [status.subject, setting.name in inputSpecs || info.id, setting.name, create.name].join();
    const fields = this.pool.match(entries, keyOf, ({ setting, create }) => create(setting));
    fields.forEach((field, position) => {
      field.element.dataset.option = entries[position].setting.name;
      field.update(entries[position].setting);
    });
    // The toggle takes a row of its own only if there is no other.
    const lastRow = ['primary', 'formula'].find((row) => entries.some(({ group }) => group === row)) ?? 'primary';
    for (const [group, container] of Object.entries(this.groups)) {
      const elements = fields.filter((_, position) => entries[position].group === group).map(({ element }) => element);
      arrange(container, group === lastRow ? [...elements, this.toggle] : elements);
    }
    const changed = entries.filter(
      ({ group, setting }) => ['analysis', 'input'].includes(group) && setting.given !== undefined,
    );
    Object.assign(this.changedCount, { textContent: String(changed.length), hidden: changed.length === 0 });
    this.given = Object.keys(status.options);
    this.reset.hidden = this.given.length === 0;
    this.setOpen(recallFold('options') ?? false);
    // A control loses the focus by moving to another row. One that has gone, or folded away, hands it to the toggle.
    const heir = focused && (focused.offsetParent ? focused : this.toggle);
    if (heir && heir !== document.activeElement) heir.focus();
    if (!status.busy) sendHeldBack();
  }

  private setOpen(isOpen: boolean): void {
    this.toggle.ariaExpanded = String(isOpen);
    this.fold.hidden = !isOpen;
    if (isOpen !== (recallFold('options') ?? false)) rememberFold('options', isOpen);
  }
}
