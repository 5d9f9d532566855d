/** What a built-in that was written for arrays does with pandas' series. */
import type { Builtin } from '../library/builtin';
import { usualName } from '../library/element-functions';
import { withoutGaps } from '../library/files/series';
import { NdArray } from '../values/ndarray';
import type { Value } from '../values/value';

export const isSeries = (value: Value | undefined): value is NdArray & { labels: Float64Array } =>
  value instanceof NdArray && value.labels !== undefined;

const keepsRows = (name: string): boolean =>
  (/^(math:|numpy\.|array#)\w+$/.test(name) && !!usualName(name.split(/[:.#]/)[1])) ||
  /(^array#|^numpy\.)(abs|astype|clip|round|around|cumsum|cumprod|real|conj|rad2deg|deg2rad)$|^array#copy$/.test(name);

/** Element-wise functions give a series back, numpy's statistics leave out its gaps, and the others see a plain array. */
export function callWithSeries({ names }: Builtin, args: Value[], call: (args: Value[]) => Value): Value {
  const skipsGaps = names.some((name) => /^numpy\.(mean|sum|min|max|std|var)$/.test(name));
  if (!skipsGaps && names.some(keepsRows)) {
    const [result, { labels }] = [call(args), args.find(isSeries)!];
    return result instanceof NdArray && result.rank === 1 && result.size === labels.length
      ? result.with({ labels })
      : result;
  }
  if (!/^(numpy|scipy)\.|^array#/.test(names[0])) return call(args);
  const plain = (series: NdArray) =>
    skipsGaps && series.type.kind === 'float' ? NdArray.of(withoutGaps(series)) : series.with({ labels: undefined });
  return call(args.map((each) => (isSeries(each) ? plain(each) : each)));
}
