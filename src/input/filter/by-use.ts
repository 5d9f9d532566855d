/** Filters whose parts are told by the call that is handed them. */
import { type Expression, ungrouped } from '../../code/syntax/tree';
import { dottedName } from '../../code/syntax/walk';
import type { FilterContext } from '../../core/filter';
import { excerpt } from '../../core/format';
import { info } from '../../core/note';
import { mapParts } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { Span } from '../../core/source';
import { linearPhaseDelay } from '../../numerics/filter/frequency-response';
import { isEmpty, readRoots } from './by-name';
import { assembled, flattened, holding, sizeOf, withContext } from './datasets';
import { definitionAt, literalValue, nameOf } from './definitions';
import type { Candidate, FilterDocument } from './document';
import { fromDescending } from './factors';
import { asVector, joinPair, withScaleValues } from './pairs';
import { readDesign } from './readings';

/** A call, with the arguments that hold the filter. */
interface Use {
  callee: string;
  /** `tf` and its kin are digital when they are given a sample time. */
  isSampled: boolean;
  /** An argument's value, read when it is asked for. Undefined if it is absent or empty. */
  argument(position: number): Dataset | undefined;
  format: FilterContext;
}

interface Consumer {
  callee: RegExp;
  /** The positions of the filter's parts. */
  parts: number[];
  /** How many arguments there must be. */
  least: number;
  read(parts: (Dataset | undefined)[], use: Use): Dataset[] | undefined;
}

const quotientIn =
  (plane: 'z' | 's'): Consumer['read'] =>
  ([b, a], { callee }) => {
    if (!b || !a) return undefined;
    // In freqz(b, 512) the number counts points.
    const isTaps = sizeOf(a) === 1 && plane === 'z' && (a.channels[0].re[0] === 1 || !callee.includes('filt'));
    return isTaps ? [withContext(asVector(b), { form: 'taps' })] : joinPair(b, a, { plane });
  };

const rootsIn =
  (plane?: 'z' | 's'): Consumer['read'] =>
  ([zeros, poles, gain]) =>
    poles && readRoots(zeros, poles, gain, plane);

function readSystem([b, a]: (Dataset | undefined)[], use: Use): Dataset[] | undefined {
  if (!use.isSampled || !b || !a) return quotientIn('s')([b, a], use);
  const layout = `${excerpt(b.name)} over ${excerpt(a.name)}, in descending powers of z`;
  return [assembled([b, a], `${b.name}, ${a.name}`, { filter: fromDescending(flattened(b), flattened(a)), layout })];
}

const biquads =
  (sign: 'added' | 'subtracted', shiftAt?: number): Consumer['read'] =>
  ([values], use) => {
    const postShift = shiftAt === undefined ? undefined : use.argument(shiftAt)?.channels[0].re[0];
    const context = { ...use.format, form: 'biquads', feedback: { sign, shownBy: use.callee }, postShift } as const;
    return values && [withContext(holding(values, flattened(values)), context)];
  };

function readSections([block]: (Dataset | undefined)[]): Dataset[] | undefined {
  return block && [readDesign(block) ?? withContext(holding(block, flattened(block)), { form: 'sections' })];
}

function readReversedTaps([taps]: (Dataset | undefined)[], { callee }: Use): Dataset[] | undefined {
  if (!taps) return undefined;
  const values = mapParts(flattened(taps), (part) => part.toReversed());
  const dataset = withContext(holding(taps, values), { form: 'taps' });
  if (linearPhaseDelay(values) === undefined)
    dataset.notes.push(info(`The taps are reversed, since ${callee} takes the last one first.`));
  return [dataset];
}

// prettier-ignore
const consumers: Consumer[] = [
  { callee: /^(l?filter|filt|filtfilt)$/, parts: [0, 1], least: 3, read: quotientIn('z') },
  { callee: /^(freqz|impz|stepz|phasez|grpdelay|fvtool|lfilter_zi|tf2sos|isstable)$/, parts: [0, 1], least: 2, read: quotientIn('z') },
  { callee: /^freqs$/, parts: [0, 1], least: 2, read: quotientIn('s') },
  { callee: /^(freqz_zpk|zp2sos|zpk2sos)$/, parts: [0, 1, 2], least: 3, read: rootsIn('z') },
  { callee: /^(freqs_zpk|bilinear_zpk)$/, parts: [0, 1, 2], least: 3, read: rootsIn('s') },
  { callee: /^(zp2tf|zpk2tf)$/, parts: [0, 1, 2], least: 3, read: rootsIn() },
  { callee: /^(zpk|ZerosPolesGain|d?lti)$/, parts: [0, 1, 2], least: 3, read: (parts, use) => rootsIn(use.isSampled ? 'z' : 's')(parts, use) },
  { callee: /^(tf|TransferFunction|d?lti)$/, parts: [0, 1], least: 2, read: readSystem },
  { callee: /^sos2(tf|zp)$/, parts: [0, 1], least: 2, read: ([block, scales]) => [block && scales && withScaleValues(block, scales, true)].filter((whole) => !!whole) },
  { callee: /^(sosfilt(filt)?|sosfreqz|freqz_sos)$/, parts: [0], least: 1, read: readSections },
  { callee: /^arm_biquad_\w+_init_q\d+$/, parts: [2], least: 5, read: biquads('added', 4) },
  { callee: /^arm_biquad_\w+_init_f\d+$/, parts: [2], least: 4, read: biquads('added') },
  { callee: /^arm_biquad_\w+_inst?_q\d+$/, parts: [2], least: 4, read: biquads('added', 3) },
  { callee: /^arm_biquad_\w+_inst(ance)?_f\d+$/, parts: [2], least: 3, read: biquads('added') },
  { callee: /^dsps_biquad_f32/, parts: [3], least: 5, read: biquads('subtracted') },
  { callee: /^arm_fir_init_/, parts: [2], least: 4, read: readReversedTaps },
];

/** The array of `(float *) &taps[0]`. */
function withoutPointer(given: Expression): Expression {
  const expression = ungrouped(given);
  if (expression.kind === 'cast') return withoutPointer(expression.value);
  const pointed =
    expression.kind === 'unary' && expression.operator === 'address' ? ungrouped(expression.operand) : undefined;
  return pointed?.kind === 'index' && literalValue(pointed.indices[0]) === 0
    ? withoutPointer(pointed.object)
    : (pointed ?? expression);
}

function candidateOf(
  document: FilterDocument,
  callee: string,
  given: Expression[],
  hasTime: boolean,
  statement: Span,
): Candidate[] {
  const consumer = consumers.find((each) => each.callee.test(callee) && given.length >= each.least);
  // R's filter(x, taps, "convolution") has other arguments.
  if (!consumer || given.some(({ kind }, position) => kind === 'text' && position < consumer.least)) return [];
  const args = given.map(withoutPointer);
  const definitions = args.map((each) => definitionAt(document.outline, nameOf(each) ?? '', statement));
  const argument = (position: number): Dataset | undefined => {
    const [expression, definition] = [args[position], definitions[position]];
    if (isEmpty(definition?.value ?? expression)) return undefined;
    return definition ? document.valueOf(definition) : document.evaluate(expression);
  };
  const [first] = consumer.parts.map((position) => definitions[position]);
  const isSampled = hasTime || callee === 'dlti' || args.length > consumer.parts.length;
  const read = () => {
    const inputs = consumer.read(consumer.parts.map(argument), {
      callee,
      isSampled,
      argument,
      format: first ? document.formatOf(first) : {},
    });
    return inputs?.length ? inputs : undefined;
  };
  return [{ definitions: consumer.parts.flatMap((position) => definitions[position] ?? []), uses: [statement], read }];
}

export function usedFilters(document: FilterDocument): Candidate[] {
  const { calls, definitions } = document.outline;
  const called = calls.flatMap(({ call, statement }) => {
    const callee = dottedName(call.callee)?.split('.').at(-1) ?? '';
    const positional = call.args.filter(({ name }) => name === undefined).map(({ value }) => value);
    return candidateOf(
      document,
      callee,
      positional,
      call.args.some(({ name }) => name === 'dt'),
      statement,
    );
  });
  // An instance may be initialised as a struct, whose fields are in the order of its type.
  const declared = definitions.flatMap(({ type, value, writes }) => {
    if (!type?.name.startsWith('arm_biquad') || value?.kind !== 'list') return [];
    const items = value.items.flatMap((item): Expression[] =>
      item.kind === 'numbers' ? Array.from(item.re, (each) => ({ ...item, re: Float64Array.of(each) })) : [item],
    );
    return candidateOf(document, type.name, items, false, writes[0]);
  });
  return [...called, ...declared];
}
