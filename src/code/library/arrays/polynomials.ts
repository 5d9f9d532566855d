/** Polynomials, as their coefficients from the highest power down. */
import { info, warning } from '../../../core/note';
import { allFinite, mapParts, type Samples } from '../../../core/samples';
import { eigenvalues } from '../../../numerics/linear/eigenvalues';
import * as polynomial from '../../../numerics/polynomial';
import { fitPolynomial } from '../../../numerics/polynomial/fit';
import { Fault } from '../../syntax/fault';
import { operate } from '../../values/arithmetic';
import { joinedType, rounded } from '../../values/axes';
import { count, itemsOf } from '../../values/convert';
import { float64, type ElementType } from '../../values/element-type';
import { toNumeric } from '../../values/elementwise';
import { arrayOfMatrix, matrixOf, squareMatrixOf } from '../../values/matrix';
import { NdArray } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { List, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { flat, inexactType, matlab, numpy } from './conventions';
import { MadeFunction } from './made-function';
import { checkExact } from './reducing';

/** By Horner's rule in the language's own arithmetic, so that a formula stays one. */
function valueAt(coefficients: Value[], given: Value): Value {
  const x = toNumeric(given);
  const [first = 0, ...others] = coefficients;
  if (others.length === 0) return operate('+', operate('*', x, false, true), first);
  return others.reduce((sum, coefficient) => operate('+', operate('*', sum, x, true), coefficient), first);
}

const termsOf = (array: NdArray): Value[] =>
  itemsOf(session().rules.language === 'matlab' ? array.reshaped([1, array.size]) : flat(array));

/** numpy's `poly1d`. */
class Polynomial extends MadeFunction {
  override readonly methodsOf = 'poly1d';

  constructor(readonly coefficients: NdArray) {
    super('poly1d', 'x', (args) => valueAt(termsOf(coefficients), args.value('x')));
  }
}

function coefficientsOf(args: Arguments, name: string): NdArray {
  const value = args.value(name);
  if (value instanceof Polynomial) return value.coefficients;
  args.vector(name);
  return flat(args.array(name));
}

const samplesOf = (args: Arguments, name: string): Samples => coefficientsOf(args, name).samples();

/** A list may hold names with no value, which stay in the formula. */
function termsIn(args: Arguments, name: string): Value[] {
  const value = args.value(name);
  return value instanceof List ? value.items : termsOf(coefficientsOf(args, name));
}

function vectorOf(values: Samples, type: ElementType = float64): NdArray {
  checkExact(values.re, type);
  return NdArray.of(
    rounded(
      mapParts(values, (part) => part.slice()),
      type,
    ),
    undefined,
    type,
  );
}

/** A `poly1d`, if the first argument is one. */
const inKind = (args: Arguments, name: string, array: NdArray): Value =>
  args.value(name) instanceof Polynomial ? new Polynomial(array) : array;

function checkFinite({ re, im }: Samples): void {
  if (!allFinite({ re, im })) throw new Fault('Roots and eigenvalues need finite values.');
}

/** Runs the QR iteration on a matrix of this size, within the budget. */
export function spectrumOf(values: Samples, size: number, noun: string, find: () => Samples): Samples {
  checkFinite(values);
  checkedLength(size * size);
  session().spend((values.im ? 20 : 5) * size ** 3);
  const found = find();
  if (found.re.some(Number.isNaN)) throw new Fault(`The search for the ${noun} did not converge.`);
  return found;
}

export const noteOrder = (noun: string): void =>
  session().say(info(`The ${noun} have no fixed order, so the program may give them in another.`));

function roots(p: Samples): NdArray {
  const found = spectrumOf(p, p.re.length, 'roots', () => polynomial.roots(p));
  if (found.re.length > 2) noteOrder('roots');
  return NdArray.of(found);
}

/** From roots, or the characteristic polynomial of a matrix. */
function poly(array: NdArray): NdArray {
  const matrix = array.isVector || array.size === 0 ? undefined : squareMatrixOf(array);
  const zeros = matrix ? spectrumOf(matrix, matrix.rows, 'eigenvalues', () => eigenvalues(matrix)) : array.samples();
  session().spend(2 * zeros.re.length ** 2);
  return NdArray.of(polynomial.poly(zeros));
}

function polyfit(args: Arguments, degreeName: string, y: NdArray): NdArray {
  const [x, terms] = [flat(args.array('x')).samples(), args.integer(degreeName) + 1];
  const weights = args.has('w') ? args.reals('w') : undefined;
  if (terms < 1) throw args.fault(degreeName, 'must not be negative');
  if (y.shape[0] !== x.re.length || (weights && weights.length !== x.re.length))
    throw args.fault('y', 'must have one value for each x');
  session().spend(3 * checkedLength(Math.max(x.re.length, terms) * terms) * terms);
  const { coefficients, rank } = fitPolynomial(x, matrixOf(y), terms, weights);
  if (rank < terms)
    session().say(
      warning(
        'The points do not determine a polynomial of this degree, so the program may find another that fits as well.',
      ),
    );
  return arrayOfMatrix(coefficients).reshaped([terms, ...y.shape.slice(1)]);
}

function product(a: Samples, b: Samples): Samples {
  session().spend(a.re.length * (b.re.length + 10));
  return polynomial.polynomialProduct(a, b);
}

const ofTwo = (name: string, combine: (a: Samples, b: Samples) => Samples): Builtin =>
  numpy(name, 'a1, a2', (args) => {
    const [a, b] = [coefficientsOf(args, 'a1'), coefficientsOf(args, 'a2')];
    return inKind(args, 'a1', vectorOf(combine(a.samples(), b.samples()), joinedType(a.type, b.type)));
  });

/** numpy drops the remainder's leading terms that are below 10⁻⁸. */
function polydiv(args: Arguments): Value {
  const [u, v] = [samplesOf(args, 'u'), samplesOf(args, 'v')];
  session().spend(u.re.length * (v.re.length + 10));
  const { quotient, remainder } = polynomial.polynomialDivision(u, v);
  const first = remainder.re.findIndex((part, j) => Math.hypot(part, remainder.im?.[j] ?? 0) > 1e-8);
  return tuple(
    inKind(args, 'u', vectorOf(quotient)),
    inKind(args, 'u', vectorOf(mapParts(remainder, (part) => part.subarray(first)))),
  );
}

function repeatedly(args: Arguments, step: (p: Samples) => Samples): Samples {
  let p = samplesOf(args, 'p');
  for (let left = args.integer('m', 1); left > 0; left--) {
    session().spend(50 + 5 * p.re.length);
    p = step(p);
  }
  return p;
}

const row = (array: NdArray) => array.reshaped([1, array.size]);

function matlabPolyder(args: Arguments): NdArray {
  const p = args.has('b') ? product(samplesOf(args, 'p'), samplesOf(args, 'b')) : samplesOf(args, 'p');
  return row(
    vectorOf(
      p.re.length > 1 ? polynomial.withoutLeadingZeros(polynomial.polynomialDerivative(p)) : { re: Float64Array.of(0) },
    ),
  );
}

export const polynomials: Builtin[] = [
  numpy('polyval', 'p, x', (args) => valueAt(termsIn(args, 'p'), args.value('x'))),
  numpy('numpy.polynomial.polynomial.polyval', 'x, c', (args) =>
    valueAt(termsIn(args, 'c').toReversed(), operate('*', toNumeric(args.value('x')), 1)),
  ),
  numpy('poly1d', 'c_or_r, r?', (args) => {
    const given = coefficientsOf(args, 'c_or_r');
    return new Polynomial(
      args.flag('r') ? poly(given) : vectorOf(polynomial.withoutLeadingZeros(given.samples()), given.type),
    );
  }),
  numpy('poly1d#c poly1d#coef poly1d#coeffs poly1d#coefficients', 'p', (args) => coefficientsOf(args, 'p').copy(), {
    isAttribute: true,
  }),
  numpy('poly1d#order poly1d#o', 'p', (args) => count(coefficientsOf(args, 'p').size - 1), { isAttribute: true }),
  numpy('poly1d#r poly1d#roots', 'p', (args) => roots(samplesOf(args, 'p')), { isAttribute: true }),
  numpy('roots', 'p', (args) => roots(samplesOf(args, 'p'))),
  numpy('poly', 'seq_of_zeros', (args) =>
    args.array('seq_of_zeros').size === 0 ? 1 : poly(args.array('seq_of_zeros')),
  ),
  numpy('polyfit', 'x, y, deg, *, w?', (args) => polyfit(args, 'deg', args.array('y'))),
  numpy('polyder poly1d#deriv', 'p, m?', (args) =>
    inKind(args, 'p', vectorOf(repeatedly(args, polynomial.polynomialDerivative), coefficientsOf(args, 'p').type)),
  ),
  numpy('polyint poly1d#integ', 'p, m?, k?', (args) =>
    inKind(
      args,
      'p',
      vectorOf(
        repeatedly(args, (p) => polynomial.polynomialIntegral(p, args.number('k', 0))),
        inexactType(coefficientsOf(args, 'p').type),
      ),
    ),
  ),
  ofTwo('polyadd', polynomial.polynomialSum),
  ofTwo('polysub', (a, b) => polynomial.polynomialSum(a, b, -1)),
  ofTwo('polymul', (a, b) => product(polynomial.withoutLeadingZeros(a), polynomial.withoutLeadingZeros(b))),
  numpy('polydiv', 'u, v', polydiv),

  matlab('polyval', 'p, x', (args) => valueAt(termsIn(args, 'p'), args.value('x'))),
  matlab('roots', 'p', (args) => row(roots(samplesOf(args, 'p'))).transposed()),
  matlab('poly', 'r', (args) => row(poly(args.array('r')))),
  matlab('polyfit', 'x, y, n', (args) => row(polyfit(args, 'n', flat(args.array('y'))))),
  matlab('polyder', 'p, b?', matlabPolyder),
  matlab('polyint', 'p, k?', (args) =>
    row(vectorOf(polynomial.polynomialIntegral(samplesOf(args, 'p'), args.number('k', 0)))),
  ),
];
