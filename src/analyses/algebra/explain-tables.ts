/** The structure of an FFT as tables: its reordering, its splits, its matrix and the engine's plan. */
import { superscript } from '../../core/format';
import type { Column, Table } from '../../core/report';
import type { PlanDescription } from '../../fft';
import { primeFactors, sequence } from '../../fft/integers';
import { digitsInBase, type FlowGraph } from '../../numerics/butterflies';
import { indexColumn, sampleColumns } from '../report-parts';
import { omega, valuesOf } from './explain-stages';

const upTo = (length: number) => sequence(length, (index) => index);

/** [2, 2, 3] → "2²·3". */
export function factorisation(factors: number[]): string {
  const powers = [...new Set(factors)].map((prime) => {
    const count = factors.filter((factor) => factor === prime).length;
    return `${prime}${count > 1 ? superscript(count) : ''}`;
  });
  return powers.join('·') || '1';
}

export function permutationTable({ start }: FlowGraph): Table {
  const splits = primeFactors(start.length);
  const digit = splits.every((radix) => radix === 2) ? 'bit' : 'digit';
  const written = (digits: number[]) => digits.join(splits.some((radix) => radix > 10) ? ' ' : '') || '0';
  const values = valuesOf(start);
  const digits = start.map(({ source }) => digitsInBase(source, splits));
  return {
    title: `Input in ${digit}-reversed order`,
    columns: {
      index: indexColumn(start.length, 'Row'),
      digits: { label: `Row in ${digit}s`, cells: digits.map(written) },
      reversed: { label: 'Reversed', cells: digits.map((lowestFirst) => written(lowestFirst.toReversed())) },
      source: { label: 'Input index', cells: start.map(({ source }) => source) },
      ...sampleColumns(values.im.some(Boolean) ? values : { re: values.re }),
    },
  };
}

/** Each level deals every group of the level before into `radix` groups, as cards are dealt. */
export function splittingTable(length: number): Table {
  const splits = primeFactors(length);
  let groups = [upTo(length)];
  const levels = splits.map((radix) => {
    groups = groups.flatMap((group) => upTo(radix).map((hand) => group.filter((_, place) => place % radix === hand)));
    return groups.map((group) => `(${group.join(' ')})`).join(' ');
  });
  return {
    title: 'Splitting into shorter transforms',
    columns: {
      level: indexColumn(splits.length, 'Level', 1),
      split: { label: 'Split', cells: splits.map((radix) => (radix === 2 ? 'even, odd' : `place mod ${radix}`)) },
      groups: { label: 'Input indices', cells: levels },
    },
  };
}

export function matrixTable(length: number): Table {
  const columns = upTo(length).map((j): [string, Column] => [
    `x${j}`,
    { label: `x[${j}]`, cells: upTo(length).map((k) => omega((j * k) % length)) },
  ]);
  return {
    title: 'DFT matrix: X[k] = Σ ω^(jk)·x[j]',
    columns: { k: indexColumn(length, 'k'), ...Object.fromEntries(columns) },
  };
}

export function planTable({ radices, innerLength }: PlanDescription): Table {
  return {
    title: "The engine's plan",
    columns: {
      pass: indexColumn(radices.length, 'Pass', 1),
      radix: { label: 'Radix', cells: radices },
      butterflies: { label: 'Butterflies', cells: radices.map((radix) => innerLength / radix) },
    },
  };
}
