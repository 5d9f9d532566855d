/** Filters whose parts are told by their names: b and a, sections and their scale values, zeros, poles and gain. */
import type { Expression } from '../../code/syntax/tree';
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import { assembled, flattened, planeOf, sizeOf } from './datasets';
import type { Definition } from './definitions';
import type { Candidate, FilterDocument } from './document';
import { fromRoots } from './factors';
import { isNamedAs, roleIn, sideOf } from './names';
import { joinPair, withScaleValues } from './pairs';

/** The definitions whose names differ only in their role, in runs that hold each role once. */
export function groupsOf<Role>(
  definitions: Definition[],
  roleOf: (name: string) => { role: Role; stem: string } | undefined,
): { stem: string; members: Map<Role, Definition> }[] {
  const groups: { stem: string; members: Map<Role, Definition> }[] = [];
  const open = new Map<Definition['scope'], Map<string, Map<Role, Definition>>>();
  for (const definition of definitions) {
    const found = roleOf(definition.name);
    if (!found) continue;
    const inScope = open.get(definition.scope) ?? new Map<string, Map<Role, Definition>>();
    open.set(definition.scope, inScope);
    let members = inScope.get(found.stem);
    if (!members || members.has(found.role)) {
      inScope.set(found.stem, (members = new Map<Role, Definition>()));
      groups.push({ stem: found.stem, members });
    }
    members.set(found.role, definition);
  }
  return groups;
}

/** A single letter is a common name for other things, so what it holds must look like a denominator. */
function isDenominator(a: Dataset, b: Dataset): boolean {
  const { re } = flattened(a);
  if (planeOf(a) || sideOf(a.name)?.word !== 'a' || (re.length > 1 && re[0] === 1)) return true;
  return re.length === 1 ? re[0] === 1 : re.length <= Math.max(6, sizeOf(b)) && sizeOf(b) <= 8 * re.length;
}

function isDesignOfTaps({ derivation }: Dataset): boolean {
  return (
    derivation?.kind === 'design' &&
    'a' in derivation.design.coefficients &&
    derivation.design.coefficients.a.length === 1
  );
}

function denominatorOf(document: FilterDocument, a: Definition, b: Definition): Dataset {
  try {
    return document.valueOf(a);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const alone = { label: `Take ${excerpt(b.name)} alone, as FIR taps`, options: { form: 'taps' } };
    const message = `${excerpt(a.name)} seems to be the denominator, and has no value. ${error.message}`;
    throw new Refusal(message, { place: error.place, remedies: [...error.remedies, alone] });
  }
}

export function quotients(document: FilterDocument): Candidate[] {
  const { definitions } = document.outline;
  return groupsOf(definitions, sideOf).flatMap(({ members }) => {
    const [b, a] = [members.get('b'), members.get('a')];
    if (!b || !a) return [];
    // MATLAB's headers list the lengths of the rows beside them.
    const lengths = b.name === 'NUM' ? definitions.filter(({ name }) => name === 'NL' || name === 'DL') : [];
    const read = () => {
      const top = document.valueOf(b);
      if (isDesignOfTaps(top)) return undefined;
      const bottom = denominatorOf(document, a, b);
      const isFilter = sizeOf(top) + sizeOf(bottom) > 2 && isDenominator(bottom, top);
      return isFilter ? joinPair(top, bottom, document.formatOf(b)) : undefined;
    };
    return [{ definitions: [b, a, ...lengths], uses: [], read }];
  });
}

const gainWords = new Map('g gain gains scale scales scalevalues scaling'.split(' ').map((word) => [word, 'gain']));

export const isNamedAsGain = (name: string): boolean => roleIn(name, gainWords) !== undefined;

/** Scale values stand next to their sections. */
export function scaledSections(document: FilterDocument): Candidate[] {
  return document.outline.definitions.flatMap((scales, j, all) =>
    (isNamedAsGain(scales.name) ? [all[j - 1], all[j + 1]] : [])
      .filter((block) => block && block.scope === scales.scope && isNamedAs('sections', block.name))
      .map((block) => ({
        definitions: [block, scales],
        uses: [],
        read() {
          const values = document.valueOf(scales);
          // A lone `gain` before the sections is likelier to be a parameter of their design.
          const isStored = sizeOf(values) > 1 || block === all[j - 1];
          const whole = isStored && withScaleValues(document.valueOf(block), values, true);
          return whole ? [whole] : undefined;
        },
      })),
  );
}

export function isEmpty(expression: Expression | undefined): boolean {
  if (expression?.kind === 'call') return expression.args.length === 1 && isEmpty(expression.args[0].value);
  return (
    (expression?.kind === 'list' && expression.items.length === 0) ||
    (expression?.kind === 'matrix' && expression.rows.flat().length === 0)
  );
}

/** `zeros` and `gain` are absent where there are none. */
export function readRoots(
  zeros: Dataset | undefined,
  poles: Dataset,
  gain: Dataset | undefined,
  stated?: 'z' | 's',
): Dataset[] | undefined {
  const plane = planeOf(poles) ?? stated;
  if (gain && (sizeOf(gain) > 1 || gain.channels[0].im)) return undefined;
  const parts = [zeros, poles, gain].filter((part) => part !== undefined);
  const layout = gain ? 'zeros, poles and gain' : 'zeros and poles';
  const assembly = fromRoots(
    zeros ? flattened(zeros) : { re: new Float64Array(0) },
    flattened(poles),
    gain?.channels[0].re[0] ?? 1,
    layout,
    plane,
  );
  return [assembled(parts, parts.map(({ name }) => name).join(', '), assembly, { plane })];
}

const rootWords = new Map([
  ...['z', 'zeros', 'zeroes', 'zero', 'zer'].map((word) => [word, 'zeros'] as const),
  ...['p', 'poles', 'pole', 'pol'].map((word) => [word, 'poles'] as const),
  ...['k', 'gain', 'g'].map((word) => [word, 'gain'] as const),
]);

export function zerosAndPoles(document: FilterDocument): Candidate[] {
  return groupsOf(document.outline.definitions, (name) => roleIn(name, rootWords)).flatMap(({ members }) => {
    const [zeros, poles, gain] = (['zeros', 'poles', 'gain'] as const).map((role) => members.get(role));
    if (!zeros || !poles || (!gain && roleIn(poles.name, rootWords)?.word === 'p')) return [];
    const read = () =>
      readRoots(
        isEmpty(zeros.value) ? undefined : document.valueOf(zeros),
        document.valueOf(poles),
        gain && document.valueOf(gain),
      );
    return [{ definitions: [...members.values()], uses: [], read }];
  });
}
