/**
 * One operation over one block of values. The common operations have a loop each, in which the
 * engine inlines the arithmetic; the rest share a loop that calls a function for every value.
 */
import type { ComplexArray } from '../../core/samples';
import { complex } from '../../numerics/elementary';
import { applyComplex, operations, type OperationName } from './operations';

export type Kernel<Block> = (count: number, out: Block, a: Block, b: Block, c: Block) => void;

const [sinc, mod, less, atMost, where] = (['sinc', 'mod', 'less', 'atMost', 'where'] as const).map(
  (op) => operations[op].real,
);

// prettier-ignore
const realKernels: Partial<Record<OperationName, Kernel<Float64Array>>> = {
  add(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = a[j] + b[j]; },
  subtract(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = a[j] - b[j]; },
  multiply(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = a[j] * b[j]; },
  divide(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = a[j] / b[j]; },
  negate(count, out, a) { for (let j = 0; j < count; j++) out[j] = -a[j]; },
  abs(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.abs(a[j]); },
  floor(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.floor(a[j]); },
  sqrt(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.sqrt(a[j]); },
  exp(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.exp(a[j]); },
  log(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.log(a[j]); },
  sin(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.sin(a[j]); },
  cos(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.cos(a[j]); },
  tan(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.tan(a[j]); },
  sinh(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.sinh(a[j]); },
  cosh(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.cosh(a[j]); },
  tanh(count, out, a) { for (let j = 0; j < count; j++) out[j] = Math.tanh(a[j]); },
  power(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = a[j] ** b[j]; },
  sinc(count, out, a) { for (let j = 0; j < count; j++) out[j] = sinc(a[j], 0, 0); },
  mod(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = mod(a[j], b[j], 0); },
  less(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = less(a[j], b[j], 0); },
  atMost(count, out, a, b) { for (let j = 0; j < count; j++) out[j] = atMost(a[j], b[j], 0); },
  where(count, out, a, b, c) { for (let j = 0; j < count; j++) out[j] = where(a[j], b[j], c[j]); },
};

const complexKernels: Partial<Record<OperationName, Kernel<ComplexArray>>> = {
  add(count, out, a, b) {
    realKernels.add!(count, out.re, a.re, b.re, b.re);
    realKernels.add!(count, out.im, a.im, b.im, b.im);
  },
  multiply(count, { re, im }, { re: aRe, im: aIm }, { re: bRe, im: bIm }) {
    for (let j = 0; j < count; j++) {
      re[j] = aRe[j] * bRe[j] - aIm[j] * bIm[j];
      im[j] = aRe[j] * bIm[j] + aIm[j] * bRe[j];
    }
  },
  exp(count, { re, im }, { re: aRe, im: aIm }) {
    for (let j = 0; j < count; j++) {
      const size = aRe[j] === 0 ? 1 : Math.exp(aRe[j]);
      re[j] = size * Math.cos(aIm[j]);
      im[j] = aIm[j] === 0 ? 0 : size * Math.sin(aIm[j]);
    }
  },
};

export function realKernel(op: OperationName): Kernel<Float64Array> {
  const { real } = operations[op];
  return (
    realKernels[op] ??
    ((count, out, a, b, c) => {
      for (let j = 0; j < count; j++) out[j] = real(a[j], b[j], c[j]);
    })
  );
}

export function complexKernel(op: OperationName): Kernel<ComplexArray> {
  const operation = operations[op];
  return (
    complexKernels[op] ??
    ((count, out, a, b, c) => {
      for (let j = 0; j < count; j++) {
        const value = applyComplex(
          operation,
          complex(a.re[j], a.im[j]),
          complex(b.re[j], b.im[j]),
          complex(c.re[j], c.im[j]),
        );
        out.re[j] = value.re;
        out.im[j] = value.im;
      }
    })
  );
}
