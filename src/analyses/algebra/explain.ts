import { formatCount, formatNumber, plural } from '../../core/format';
import { info } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import { Refusal } from '../../core/refusal';
import type { Report } from '../../core/report';
import { allFinite, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { describePlan } from '../../fft';
import { primeFactors } from '../../fft/integers';
import { fftOperations, flowGraph } from '../../numerics/butterflies';
import { defineAnalysis } from '../analysis';
import { factorisation, matrixTable, planTable, permutationTable, splittingTable } from './explain-tables';
import { stageTables, twiddleTable, valuesOf } from './explain-stages';

const longestDrawn = 64;

const algorithmNames = { rader: "Rader's algorithm", bluestein: "Bluestein's algorithm" };

function countValues(length: number): Report['values'] {
  const splits = primeFactors(length);
  const powerOfTwo = splits.every((radix) => radix === 2);
  const plan = describePlan(length);
  return {
    length: { label: 'Length N', value: length },
    factors: { label: 'Prime factors', value: factorisation(splits) },
    stages: { label: 'Stages', value: splits.length },
    directOperations: { label: 'Direct sum, N²', value: length ** 2 },
    fftOperations: { label: `FFT, ${powerOfTwo ? 'N·log₂N' : 'N·Σ(p − 1)'}`, value: fftOperations(length) },
    nLog2N: powerOfTwo ? undefined : { label: 'N·log₂N, for comparison', value: length * Math.log2(length) },
    algorithm: { label: "The engine's algorithm", value: plan.algorithm },
    innerLength:
      plan.innerLength === length ? undefined : { label: "The engine's inner length", value: plan.innerLength },
  };
}

function summaryOf(length: number): string {
  if (length === 1) return 'One sample is its own transform, so there is nothing to split.';
  const splits = primeFactors(length);
  const [direct, fast] = [length ** 2, fftOperations(length)];
  if (splits.length === 1 && length > 2) {
    return `N = ${formatCount(length)} is prime, so it cannot be split: its one stage is the direct sum itself, with N² = ${formatCount(direct)} terms.`;
  }
  const radices = [...new Set(splits)].join(', ').replace(/, (\d+)$/, ' and $1');
  const factors = splits.length > 1 ? ` = ${factorisation(splits)}` : '';
  return `N = ${formatCount(length)}${factors}: ${plural(splits.length, 'stage')} of radix ${radices}, and ${formatCount(fast)} operations where the direct sum takes ${formatCount(direct)} (${formatNumber(direct / fast, 3)} times as many).`;
}

function costPlot(length: number): CurvePlot {
  const x = tabulate(Math.ceil(Math.log2(Math.max(length, 32))) + 1, (j) => 2 ** (j + 1));
  return {
    kind: 'curves',
    id: 'cost',
    title: 'Operations against length',
    description: 'The direct sum grows as N², and the FFT of a power of two as N·log₂N.',
    x: { label: 'Length N', scale: 'log' },
    y: { label: 'Operations', scale: 'log' },
    series: [
      { label: 'Direct, N²', x, y: x.map((n) => n * n), style: 'line' },
      { label: 'FFT, N·log₂N', x, y: x.map((n) => n * Math.log2(n)), style: 'line' },
    ],
    markers: length > 1 ? [{ x: length, y: fftOperations(length), label: 'this FFT' }] : [],
    minor: length <= longestDrawn,
  };
}

function stepByStep(signal: Signal): Pick<Report, 'tables' | 'plots' | 'notes' | 'result'> {
  const { length } = signal.re;
  const graph = flowGraph(signal);
  const transform = valuesOf(graph.stages.at(-1)?.nodes ?? graph.start);
  if (!allFinite(transform)) {
    throw new Refusal('The transform overflows: its sums pass 1.8×10³⁰⁸, where a double ends. Scale the input down.');
  }
  return {
    tables: {
      permutation: permutationTable(graph),
      ...(length > 1 && { splitting: splittingTable(length) }),
      ...stageTables(graph),
      twiddles: twiddleTable(length),
      matrix: matrixTable(length),
    },
    plots: () => [
      {
        kind: 'butterflies',
        id: 'butterflies',
        title: `Butterflies, with ω = e^(−2πi/${length})`,
        description: `The input, reordered, passes through ${plural(graph.stages.length, 'stage')} and comes out as X[0] to X[${length - 1}] in order.`,
        table: length > 1 ? `stage${graph.stages.length}` : 'permutation',
        ...graph,
      },
      costPlot(length),
    ],
    notes: [],
    result: { name: 'transform', samples: transform },
  };
}

function countsOnly(length: number): Pick<Report, 'tables' | 'plots' | 'notes'> {
  const note = info(
    `Butterflies are drawn for up to ${longestDrawn} values, so for these ${formatCount(length)} only the counts and the engine's plan are shown. Select fewer to see every step.`,
  );
  return { tables: { plan: planTable(describePlan(length)) }, plots: () => [costPlot(length)], notes: [note] };
}

export const explain = defineAnalysis({
  id: 'explain',
  title: 'Explain FFT',
  description: 'The FFT of the data step by step: the reordering, the butterflies, the DFT matrix and the costs.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1 },
  options: {},
  run([signal]) {
    const { length } = signal.re;
    const parts = length <= longestDrawn ? stepByStep(signal) : countsOnly(length);
    const { algorithm, innerLength } = describePlan(length);
    if (algorithm !== 'mixed-radix') {
      parts.notes.push(
        info(
          `The engine avoids the prime factor ${formatCount(primeFactors(length).at(-1) ?? 1)} with ${algorithmNames[algorithm]}, which turns the transform into a convolution, done with FFTs of length ${formatCount(innerLength)}.`,
        ),
      );
    }
    return { summary: summaryOf(length), values: countValues(length), hints: { rate: { hidden: true } }, ...parts };
  },
});
