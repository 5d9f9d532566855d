/** MATLAB's statistics of a window that slides along an axis, and shrinks at the ends. */
import { complexZeros, mapParts, type Samples } from '../../../core/samples';
import { mean, quantile, sum, varianceOf, withoutNaN } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { toArray, toNumber } from '../../values/convert';
import { realOf } from '../../values/element-type';
import { session } from '../../values/session';
import type { Builtin } from '../builtin';
import { alongGrid } from './calculus';
import { alongDimension, inexactType, integersOf, matlab, matrixArgument, optionsOf } from './conventions';
import { ofParts, ofReals, skippingNaN, type Statistic } from './reducing';

function slid(line: Samples, before: number, after: number, statistic: Statistic): Samples {
  const { re, im } = complexZeros(line.re.length);
  for (let j = 0; j < re.length; j++) {
    const value = statistic(mapParts(line, (part) => part.subarray(Math.max(0, j - before), j + after + 1)));
    [re[j], im[j]] = typeof value === 'number' ? [value, 0] : [value.re, value.im];
  }
  return line.im ? { re, im } : { re };
}

/** A window of even length reaches one further back than forward. A spread takes its weight before the dimension. */
function moving(name: string, statisticOf: (weight: number) => Statistic, isSpread = false): Builtin {
  return matlab(name, 'A, k, ...options', (args) => {
    const { numbers, words } = optionsOf(args, ['omitnan', 'includenan'], isSpread ? 2 : 1);
    const given = isSpread ? numbers.shift() : undefined;
    const weight = given === undefined || toArray(given).size === 0 ? 0 : toNumber(given);
    const [array, axis] = alongDimension(matrixArgument(args, 'A'), numbers[0]);
    const k = integersOf(args.value('k'));
    const [before, after] = k.length === 1 ? [Math.floor(k[0] / 2), Math.ceil(k[0] / 2) - 1] : k;
    if (k.length > 2 || !(before >= 0 && after >= 0))
      throw args.fault('k', 'must be a length, or the counts before and after');
    if (weight !== 0 && weight !== 1) throw new Fault(`The weight of ${name} is 0 or 1.`);
    session().spend(array.size * (10 + Math.min(array.shape[axis], before + after) / 2));
    const statistic = words.has('omitnan') ? skippingNaN(statisticOf(weight)) : statisticOf(weight);
    return alongGrid(array, axis, (line) => slid(line, before, after, statistic), realOf(inexactType(array.type)));
  });
}

const variance = (weight: number) => (values: Samples) => varianceOf(values, values.re.length === 1 ? 0 : 1 - weight);

const extreme = (name: string, pick: (a: number, b: number) => number) =>
  moving(name, () => ofReals(name, (re) => withoutNaN({ re }).re.reduce((a, b) => (a === a ? pick(a, b) : b), NaN)));

export const movingStatistics: Builtin[] = [
  moving('movmean', () => ofParts(mean)),
  moving('movsum', () => ofParts(sum)),
  moving('movmedian', () =>
    ofReals('movmedian', (values) => {
      session().spend(4 * values.length);
      return quantile(values.toSorted(), 0.5);
    }),
  ),
  extreme('movmin', Math.min),
  extreme('movmax', Math.max),
  moving('movvar', variance, true),
  moving('movstd', (weight) => (values) => Math.sqrt(variance(weight)(values)), true),
];
