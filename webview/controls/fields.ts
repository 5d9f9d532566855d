import { button, html, redrawFor, uniqueId } from '../dom';
import { change } from '../host';
import { icon } from '../icons';
import { menuButton } from '../menu';
import { automaticValue, type Field, labelled, type Setting, textEntry, typedForm } from './field';

export function checkField({ name, spec }: Setting): Field {
  const box = html('input', { type: 'checkbox' });
  box.addEventListener('change', () => change({ [name]: box.checked }));
  return {
    element: html('label', { class: 'field check', title: spec.help }, box, spec.label),
    update(setting) {
      box.checked = String(setting.given ?? automaticValue(setting)) === 'true';
    },
  };
}

export function choiceField({ name, spec }: Setting): Field {
  const select = html('select');
  // Another variable or sheet has other columns.
  const outdated = name === 'variable' ? { column: '', overlay: '', time: '', layout: '' } : {};
  select.addEventListener('change', () => change({ ...outdated, [name]: select.value }));
  const element = labelled(spec, select);
  return {
    element,
    update({ spec, given, hint }) {
      element.firstChild!.textContent = hint.label ?? spec.label;
      const offered = spec.type === 'choice' ? spec.choices : (hint.choices ?? []);
      // A column always has a name to show; an option that is decided by the data has an entry for leaving it so.
      const isAutomatic = spec.type === 'choice' && spec.default === undefined;
      const current = typedForm(given ?? (isAutomatic ? '' : (hint.chosen ?? spec.default)));
      const values = [...new Set([...(isAutomatic ? [''] : []), ...offered, current])];
      const automatic = hint.chosen === undefined || given ? 'auto' : `auto (${typedForm(hint.chosen)})`;
      redrawFor(select, [values, automatic], () =>
        values.map((value) => html('option', { value }, value || automatic)),
      );
      select.value = current;
    },
  };
}

/** Numbers too are typed as text, since they may be expressions. What is chosen automatically shows as the placeholder. */
export function textField({ name, spec }: Setting): Field {
  const { input, show } = textEntry((text) => change({ [name]: text }));
  const suggestions = html('datalist', { id: uniqueId() });
  return {
    element: labelled(spec, input, suggestions),
    update(setting) {
      const { choices = [] } = setting.hint;
      show(typedForm(setting.given));
      input.placeholder = typedForm(automaticValue(setting)) || 'auto';
      input.style.width = `${Math.min(28, Math.max(6, (input.value || input.placeholder).length) + (choices.length > 0 ? 6 : 3))}ch`;
      if (choices.length > 0) input.setAttribute('list', suggestions.id);
      redrawFor(suggestions, choices, () => choices.map((value) => html('option', { value })));
    },
  };
}

/** The formula as it was understood, there to be edited. Emptying it returns to the one in the document. */
export function formulaField({ name, spec }: Setting): Field {
  const { input, show } = textEntry((text) => change({ [name]: text }));
  const revert = button(
    { class: 'link' },
    () => {
      input.focus();
      change({ [name]: null });
    },
    'Revert',
  );
  const element = labelled(spec, input, revert);
  element.classList.add('formula');
  return {
    element,
    update(setting) {
      show(typedForm(setting.given ?? automaticValue(setting)));
      revert.hidden = !setting.given;
    },
  };
}

/** Any number of the other columns. */
export function overlayField(initial: Setting): Field {
  let setting = initial;
  const text = html('span');
  const chosen = () =>
    typedForm(setting.given)
      .split(',')
      .map((column) => column.trim())
      .filter(Boolean);
  function toggle(column: string): void {
    const columns = chosen().includes(column) ? chosen().filter((other) => other !== column) : [...chosen(), column];
    change({ [setting.name]: columns.join(',') });
  }
  const opener = menuButton(
    (open) => button({ class: 'dropdown' }, open, text, icon('down')),
    () =>
      (setting.hint.choices ?? []).map((label) => ({
        label,
        checked: chosen().includes(label),
        run: () => toggle(label),
      })),
  );
  return {
    element: labelled(setting.spec, opener),
    update(next) {
      setting = next;
      text.textContent = chosen().join(', ') || 'none';
    },
  };
}
