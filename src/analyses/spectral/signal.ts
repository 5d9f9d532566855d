import { formatQuantity, plural } from '../../core/format';
import { magnitudes } from '../../core/samples';
import { hasRate } from '../../core/signal';
import { formatSpan } from '../../core/units';
import { meanOf, rootMeanSquare } from '../../numerics/statistics';
import { defineAnalysis } from '../analysis';
import { extent, positionColumn, sampleColumns, signalPlot } from '../report-parts';

export const signalAnalysis = defineAnalysis({
  id: 'signal',
  title: 'Signal',
  description: 'The samples as they were read.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1, keepsGaps: true, overlays: true },
  options: {},
  run([signal]) {
    const { re, im, axis, unit } = signal;
    const { min, max } = extent(im ? magnitudes(signal) : re);
    const span = hasRate(axis) && axis.unit ? ` over ${formatSpan(re.length / axis.rate, axis)}` : '';
    const [least, greatest] = [min, max].map((value) => formatQuantity(value, unit));
    const range = min === max ? `equal to ${least}` : `from ${least} to ${greatest}`;
    const rms = rootMeanSquare(signal);
    const mean = (part: Float64Array): number => {
      const value = meanOf(part);
      return Math.abs(value) <= Number.EPSILON * rms ? 0 : value;
    };
    return {
      summary: `${plural(re.length, im ? 'complex sample' : 'sample')}${span}, ${im ? 'with magnitude ' : ''}${range}.`,
      values: {
        min: { label: im ? 'Least magnitude' : 'Minimum', value: min, unit },
        max: { label: im ? 'Greatest magnitude' : 'Maximum', value: max, unit },
        mean: { label: im ? 'Mean, real part' : 'Mean', value: mean(re), unit },
        meanIm: im && { label: 'Mean, imaginary part', value: mean(im), unit },
        rms: { label: 'RMS', value: rms, unit },
      },
      tables: {
        samples: { title: 'Samples', columns: { x: positionColumn(axis, re.length), ...sampleColumns(signal, unit) } },
      },
      plots: () => [{ ...signalPlot(signal), table: 'samples', selectsRange: true }],
      notes: [],
      result: { name: 'samples', samples: { re, im } },
    };
  },
});
