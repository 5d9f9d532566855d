/** What the kernels and the code that fills their tables must agree on. Sizes are in bytes. */

/**
 * Radices with a straight-line butterfly; any other is an odd prime, and takes the looped one.
 * Radix 1 only repacks, for a length that is itself prime.
 */
export const unrolledRadices = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 20];

/**
 * The first pass has one of these radices or a looped one. It reads two streams a leg, which at a power of two compete
 * for the same cache sets: radix 16 here or in the last pass is a quarter slower at 4,096 points.
 */
export const firstRadices = [4, 5, 3, 2, 7, 11, 13, 1];

/** The first pass can read interleaved data, which spares real samples a copy, up to this radix. */
export const largestInterleavedRadix = 5;

/** With `Factored`, a twiddle is the product of a table's entry and a `coarse` one, so that tables stay small. */
export const twiddlings = ['Tabled', 'Factored'] as const;
export type Twiddling = (typeof twiddlings)[number];

/** One complex number: re im. */
export const complexBytes = 16;
/** Two complex numbers: re₀ re₁ im₀ im₁. */
export const pairBytes = 32;

/** The first bytes of memory, where a large butterfly parks its values. Without that, radix 16 is slower than radix 4. */
export const stashArea = { start: 0, end: 1024 };

/** A row of a pass's table: where a pair lies in the input and in the work area, then a twiddle pair for each leg but the first. */
export const passRow = { input: 0, work: 4, twiddles: 16 };

/** A row of the last pass's table: where two leaves lie in the work area, and where their results go. */
export const leafRow = { first: 0, second: 4, output: 8, bytes: 12 };

/** The record of a looped butterfly: p, then p roots of unity, then room for 2p + 1 pairs. */
export const primeRecord = { radix: 0, roots: 16 };

/** Outputs that the direct convolution makes at a time. */
export const directGroup = 12;
/** Outputs to a call of it: few enough that they and their inputs stay in the level-1 cache. */
export const directChunk = 80 * directGroup;
