/** The least and the greatest values, and their places. */
import type { Samples } from '../../../core/samples';
import { valueAt } from '../../../numerics/linear/matrix';
import { extremePlace, isNaNAt, type ComplexOrder } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { broadcastShape, broadcastTo, concatenate } from '../../values/axes';
import { float64, int64 } from '../../values/element-type';
import { primitive } from '../../values/elementwise';
import { NdArray } from '../../values/ndarray';
import { results, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { matlab, matrixArgument, numpy, optionsOf, toMatrix } from './conventions';
import { matlabExtent, numpyExtent, reduced, type Statistic } from './reducing';
import { formulaTerms, matlabSumType } from './reductions';
import { expanded } from './shaping';

type Which = 'min' | 'max';

function placeOf(which: Which, order: ComplexOrder, skipsNaN: boolean): (values: Samples) => number {
  return (values) => {
    if (values.re.length === 0) throw new Fault(`An empty array has no ${which}imum.`);
    return extremePlace(values, which === 'max' ? 1 : -1, order, skipsNaN);
  };
}

const extreme = (which: Which, order: ComplexOrder, skipsNaN: boolean) => (values: Samples) =>
  valueAt(values, placeOf(which, order, skipsNaN)(values));

const span =
  (skipsNaN: boolean): Statistic =>
  (values) => {
    if (values.im) throw new Fault('Complex values have no range.');
    return extreme('max', 'parts', skipsNaN)(values).re - extreme('min', 'parts', skipsNaN)(values).re;
  };

const parameters = 'a, axis?, *, keepdims?';

function numpyExtremes(which: Which): Builtin[] {
  const value = (args: Arguments, skipsNaN: boolean) =>
    reduced(numpyExtent(args), extreme(which, 'parts', skipsNaN), args.array('a').type);
  return [
    numpy(
      `${which} a${which} #${which}`,
      parameters,
      (args) => formulaTerms(args)?.reduce((a, b) => primitive(which, a, b)) ?? value(args, false),
    ),
    numpy(`torch.${which}`, 'a', (args) => value(args, false)),
    numpy(`nan${which}`, parameters, (args) => value(args, true)),
    numpy(`arg${which} #arg${which}`, parameters, (args) =>
      reduced(numpyExtent(args), placeOf(which, 'parts', false), int64),
    ),
    numpy(`nanarg${which}`, parameters, (args) => reduced(numpyExtent(args), placeOf(which, 'parts', true), int64)),
  ];
}

/** Element by element. Where there is no NaN to pass over and no modulus to compare, a formula stays one. */
function ofTwo(which: Which, a: Value, b: Value, skipsNaN: boolean): Value {
  if (typeof a === 'number' && typeof b === 'number' && a === a && b === b) return Math[which](a, b);
  if (a instanceof Symbolic || b instanceof Symbolic) return primitive(which, a, b);
  const pair = [a, b].map(toMatrix);
  const isPlain = (array: NdArray) => {
    const values = array.samples();
    return array.type === float64 && !values.re.some((_, at) => isNaNAt(values, at));
  };
  if (pair.every(isPlain)) return primitive(which, a, b);
  const shape = broadcastShape(pair.map((array) => array.shape));
  const array = concatenate(
    pair.map((each) => expanded(broadcastTo(each, shape), 0)),
    0,
  );
  const result = reduced(
    { array, axes: [0], keepsAxes: false },
    extreme(which, 'modulus', skipsNaN),
    matlabSumType(array.type),
  );
  const grid = pair.find((each) => each.grid && each.size === result.size)?.grid;
  return result.with({ grid: grid && { ...grid, node: undefined } });
}

function matlabExtreme(which: Which): Builtin {
  return matlab(which, 'A, B?, ...options', (args) => {
    const { numbers, words } = optionsOf(args, ['all', 'omitnan', 'includenan']);
    const skipsNaN = !words.has('includenan');
    if (args.has('B') || (args.raw('B') !== undefined && args.rest.length === 0)) {
      if (numbers.length > 0 || args.results > 1)
        throw new Fault(`${which} of two arrays takes no dimension, and gives no index.`);
      return ofTwo(which, args.value('A'), args.value('B'), skipsNaN);
    }
    const extent = matlabExtent(matrixArgument(args, 'A'), numbers[0], words.has('all'));
    const { array, axes } = extent;
    if (axes.some((axis) => array.shape[axis] === 0)) {
      const shape = array.shape.map((length, axis) => (axes.includes(axis) ? Math.min(1, length) : length));
      return results(NdArray.zeros(shape, array.type), NdArray.zeros(shape));
    }
    const values = reduced(extent, extreme(which, 'modulus', skipsNaN), array.type);
    if (args.results < 2) return values;
    return results(
      values,
      reduced(extent, (line) => placeOf(which, 'modulus', skipsNaN)(line) + 1, float64),
    );
  });
}

export const extremes: Builtin[] = [
  ...numpyExtremes('min'),
  ...numpyExtremes('max'),
  numpy('ptp #ptp', parameters, (args) => reduced(numpyExtent(args), span(false), args.array('a').type)),

  matlabExtreme('min'),
  matlabExtreme('max'),
  matlab('peak2peak', 'X, dim?', (args) => {
    const array = matrixArgument(args, 'X');
    return reduced(matlabExtent(array, args.raw('dim')), span(true), matlabSumType(array.type));
  }),
];
