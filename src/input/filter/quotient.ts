/** Two arrays as b and a. */
import { countOf, type FilterContext } from '../../core/filter';
import { excerpt } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { mapParts } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { inConvention, isStable, settleConventions } from './conventions';
import type { LayoutOptions, StoredFilter } from './stored';

/** Longer denominators are not tried in other conventions: each try takes quadratic time. */
const longestTried = 64;

/** Firmware often leaves a₀ = 1 out of the denominator, which is then one shorter than the numerator. */
export function readQuotient(b: Signal, a: Signal, context: FilterContext, options: LayoutOptions): StoredFilter {
  const isNamed = b.name !== a.name && /^\w+$/.test(b.name) && !/^[ab]$/.test(b.name);
  const names = isNamed ? `b = ${excerpt(b.name)}, a = ${excerpt(a.name)}` : 'b and a';
  const common = { inSections: false, isPlain: false };
  if ((options.plane === 'auto' ? context.plane : options.plane) === 's') {
    const [top, bottom] = [b, a].map((side) => mapParts(side, (part) => part.toReversed()));
    const filter = { sections: [{ b: top, a: bottom }], analog: true };
    return { ...common, filter, layout: `${names}, in descending powers of s`, choices: { plane: true }, notes: [] };
  }

  const asWritten = { sections: [{ b, a }] };
  const isOpen = !context.plane && !a.im && a.re.length <= longestTried;
  const mayLackFirst =
    isOpen && options.form === 'auto' && a.re[0] !== 1 && a.re.length > 1 && a.re.length === b.re.length - 1;
  const completed = () => ({ sections: [{ b, a: { re: Float64Array.from([1, ...a.re]) } }] });
  const lacksFirst =
    mayLackFirst &&
    (a.re[0] < 0 || (a.re[0] !== 0 && !isStable(asWritten))) &&
    (['added', 'subtracted'] as const).some((sign) => isStable(inConvention(completed(), sign)));
  if (lacksFirst || (options.form === 'biquads' && !a.im)) {
    const { filter, layout, notes, isFixedPoint } = settleConventions(completed(), context, options);
    const remedy = { label: 'Start it at a₀', options: { form: 'quotient' } };
    if (lacksFirst) notes.unshift(warning(`${excerpt(a.name)} is taken to start at a₁, with a₀ = 1 left out.`, remedy));
    return {
      ...common,
      filter,
      layout: `${names} without a₀${layout}`,
      choices: { form: true, feedback: true, postShift: isFixedPoint },
      notes,
    };
  }

  const notes: Note[] = [];
  if (mayLackFirst)
    notes.push(
      warning(`${excerpt(a.name)} is taken to start at a₀, but could start at a₁.`, {
        label: 'Start it at a₁',
        options: { form: 'biquads' },
      }),
    );
  if (isOpen && options.feedback === 'auto' && a.re[0] !== 0 && !isStable(asWritten)) {
    if (isStable(inConvention(asWritten, 'added')))
      notes.push(
        info('The filter would be stable if its feedback terms were added, as in CMSIS.', {
          label: 'Take them as added',
          options: { feedback: 'added' },
        }),
      );
    else if (options.plane === 'auto' && a.re.every((value) => value > 0))
      notes.push(
        info('These could be the coefficients of an analog filter.', {
          label: 'Take them in s',
          options: { plane: 's' },
        }),
      );
  }
  const sign = options.feedback === 'added' ? 'added' : 'subtracted';
  const hasFeedback = countOf(asWritten, 'a') > 0;
  return {
    inSections: false,
    isPlain: sign === 'subtracted',
    filter: inConvention(asWritten, sign),
    layout: hasFeedback ? `${names}, feedback ${sign}` : names,
    choices: { feedback: hasFeedback, plane: true },
    notes,
  };
}
