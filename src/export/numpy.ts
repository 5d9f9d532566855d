import type { Outcome } from '../analyses/outcome';
import { Refusal } from '../core/refusal';
import { formatLiteral } from './literal';

/**
 * A Python script that prints the result shown. It holds the samples as they were analysed, after any
 * resampling or filling, and none of the user's own text, so no name can turn into code.
 */
export function numpyScript({ analysis, samples, report }: Outcome): string {
  const inputs = samples.filter((input) => input !== undefined);
  if (!report.numpy || inputs.length < samples.length) throw new Refusal(`There is no numpy script for ${analysis}.`);
  const arrays = inputs.map(
    (input, index) =>
      `${formatLiteral((report.numpyInputs ?? ['a', 'b'])[index], input, 'python').replace('[', 'np.array([')})`,
  );
  const imports = [
    'import numpy as np',
    ...(report.numpy.some((line) => line.includes('signal.')) ? ['from scipy import signal'] : []),
  ];
  return [...imports, '', ...arrays, '', ...report.numpy, 'print(result)', ''].join('\n');
}
