/** A real or complex sequence in split form. `im` is absent for real data, else as long as `re`. */
export interface Samples {
  re: Float64Array;
  im?: Float64Array | undefined;
}

export interface ComplexArray extends Samples {
  im: Float64Array;
}

export interface Complex {
  re: number;
  im: number;
}

export function complexZeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** The same values with an imaginary part, which is zero for real data. Arrays are shared, not copied. */
export function asComplex({ re, im }: Samples): ComplexArray {
  return { re, im: im ?? new Float64Array(re.length) };
}

/** Applies a real-linear operation to the real and the imaginary part alike. */
export function mapParts({ re, im }: Samples, operation: (part: Float64Array) => Float64Array): Samples {
  return im ? { re: operation(re), im: operation(im) } : { re: operation(re) };
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return values;
}

export function tabulateComplex(length: number, valueAt: (index: number) => Complex): ComplexArray {
  const values = complexZeros(length);
  for (let j = 0; j < length; j++) ({ re: values.re[j], im: values.im[j] } = valueAt(j));
  return values;
}

export function allFinite({ re, im }: Samples): boolean {
  // x − x is 0 for a finite x, and otherwise NaN.
  let sum = 0;
  for (const part of im ? [re, im] : [re]) for (let j = 0; j < part.length; j++) sum += part[j] - part[j];
  return sum === 0;
}

/** |re + i·im|. Math.hypot is several times slower, so it serves only where the squares leave the range. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

export function magnitudes({ re, im }: Samples): Float64Array {
  const result = new Float64Array(re.length);
  if (im) for (let j = 0; j < re.length; j++) result[j] = modulus(re[j], im[j]);
  else for (let j = 0; j < re.length; j++) result[j] = Math.abs(re[j]);
  return result;
}

/** The largest |re| or |im|, skipping NaN: within √2 of the largest magnitude, and cheaper. */
export function largestPart({ re, im }: Samples): number {
  let largest = 0;
  for (const part of im ? [re, im] : [re]) {
    for (let j = 0; j < part.length; j++) {
      const size = Math.abs(part[j]);
      if (size > largest) largest = size;
    }
  }
  return largest;
}
