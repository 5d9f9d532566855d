/** The vector functions of R and Fortran, and the sums of plain mathematics. */
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { count, isTrue, toArray, toInteger, toScalar } from '../values/convert';
import { float64 } from '../values/element-type';
import { primitive } from '../values/elementwise';
import { asStretchOf } from '../values/grids';
import { NdArray } from '../values/ndarray';
import { isScalar, List, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { definer, type Builtin, type Context, type Traits } from './builtin';
import { extreme, median, moments, tabulated } from './items';
import * as vectors from './vectors';
import { alike, flat, termsOf, vectorOf } from './vectors';

const [r, fortran, plain] = [definer('r'), definer('fortran'), definer('plain')];
const fresh: Traits = { isFresh: true };

/** R takes any start of a keyword for the whole, and these are the usual ones. */
const lengthKeywords = ['length.out', 'length', 'len'];

function lengthOut(args: Arguments): number | undefined {
  const name = lengthKeywords.find((each) => args.has(each));
  return name === undefined ? undefined : Math.ceil(args.number(name));
}

function seq(args: Arguments): Value {
  const length = args.has('along.with') ? termsOf(args.value('along.with')).length : lengthOut(args);
  const isAlone = length === undefined && !args.has('to') && !args.has('by');
  if (isAlone && args.array('from').size > 1) return vectors.positions(args.array('from').size);
  const [first, last, by] = ['from', 'to', 'by'].map((name) => (args.has(name) ? args.number(name) : undefined));
  const [from, to] = isAlone ? [1, first] : [first, last];
  const falls = length === undefined && (to ?? 1) < (from ?? 1);
  if (length === undefined && by !== undefined && ((to ?? 1) - (from ?? 1)) * by < 0)
    throw args.fault('by', 'has the wrong sign');
  return vectors.spaced({ from, to, length, step: by ?? (falls ? -1 : undefined) });
}

function rep(args: Arguments): Value {
  const [vector, each] = [vectorOf(args.value('x')), Math.floor(args.number('each', 1))];
  const times = args.has('times') ? [...args.reals('times')].map(Math.floor) : [1];
  if (times.length === 1) return vectors.repeated(vector, each, lengthOut(args) ?? vector.size * each * times[0]);
  if (times.length !== vector.size || each !== 1 || lengthOut(args) !== undefined)
    throw args.fault('times', 'does not fit the vector');
  const sources = times.flatMap((repeats, at) => tabulated(repeats, () => at));
  return vectors.picked(vector, sources.length, (j) => sources[j]);
}

const isMissing = (term: Value): boolean => isScalar(term) && Number.isNaN(toScalar(term).re);

/** Of all the values of its arguments, or of the first alone. */
const summary = (name: string, gathers: boolean, reduce: (terms: Value[]) => Value): Builtin =>
  r(
    name,
    gathers ? 'x, ...rest, na.rm?' : 'x, *, na.rm?',
    (args) => {
      const terms = [args.value('x'), ...args.rest].flatMap((each) =>
        each instanceof Symbolic ? [each] : termsOf(each),
      );
      const present = terms.filter((term) => !isMissing(term));
      return present.length < terms.length && !args.flag('na.rm') ? NaN : reduce(present);
    },
    fresh,
  );

/** Results that are vectors become the columns of a matrix. */
function sapply(args: Arguments, context: Context): Value {
  const [x, callee] = [args.value('X'), args.value('FUN')];
  if (x instanceof Symbolic) return context.apply(callee, [x, ...args.rest]);
  const values = termsOf(x).map((item) => context.apply(callee, [item, ...args.rest]));
  return alike(values, x).transposed();
}

function end(args: Arguments, side: 'head' | 'tail'): Value {
  const [vector, n] = [vectorOf(args.value('x')), args.integer('n', 6)];
  const length = n < 0 ? Math.max(0, vector.size + n) : Math.min(n, vector.size);
  const first = side === 'head' ? 0 : vector.size - length;
  return asStretchOf(vector.sliced(0, first, length), vector, first, 1).copy();
}

function matrix(args: Arguments): Value {
  const vector = flat(args.value('data'));
  const rows = args.integer('nrow', Math.ceil(vector.size / args.integer('ncol', 1)));
  const columns = args.integer('ncol', Math.ceil(vector.size / rows));
  return vectors.repeated(vector, 1, rows * columns).reshaped([rows, columns], args.flag('byrow') ? 'C' : 'F');
}

const unchanged = ([x]: string[]) => `(${x})`;
const asVector = (value: Value): Value => (isScalar(value) || value instanceof Symbolic ? value : flat(value));

function lengthOf(value: Value, { graph }: Context): Value {
  return value instanceof Symbolic
    ? new Symbolic(graph.symbol('#size'))
    : count(value instanceof List ? value.items.length : toArray(value).size);
}

/** In mathematics a vector has one sum; along which side of a matrix is for a language to say. */
const plainTerms = (value: Value): Value[] => termsOf(value instanceof List ? value : vectorOf(value));

export const rAndFortran: Builtin[] = [
  r('seq seq.int', 'from?, to?, by?, length.out?, along.with?, *, length?, len?', seq, fresh),
  r('seq_len', 'length.out', (args) => vectors.positions(args.integer('length.out')), fresh),
  r('seq_along', 'x', (args) => vectors.positions(termsOf(args.value('x')).length), fresh),
  r('rep rep.int', 'x, times?, length.out?, each?, *, length?, len?', rep, fresh),
  r('rep_len', 'x, length.out', rep, fresh),
  r('rev', 'x', (args) => vectors.reversed(flat(args.value('x'))), fresh),
  r(
    'sort',
    'x, decreasing?',
    (args) =>
      vectors.ordered(alike(termsOf(args.value('x')).filter((term) => !isMissing(term))), args.flag('decreasing')),
    fresh,
  ),
  r('diff', 'x, lag?', (args) => vectors.differences(vectorOf(args.value('x')), args.integer('lag', 1)), fresh),
  r('append', 'x, values', (args) => vectors.joined([args.value('x'), args.value('values')]), fresh),
  r('head', 'x, n?', (args) => end(args, 'head'), fresh),
  r('tail', 'x, n?', (args) => end(args, 'tail'), fresh),
  r(
    'which',
    'x',
    (args) => alike(termsOf(args.value('x')).flatMap((term, at) => (!isMissing(term) && isTrue(term) ? at + 1 : []))),
    fresh,
  ),
  r('length', 'x', (args, context) => lengthOf(args.value('x'), context), fresh),
  r('numeric double integer', 'length?', (args) => NdArray.zeros([Math.floor(args.number('length', 0))]), fresh),
  r('matrix', 'data, nrow?, ncol?, byrow?', matrix, fresh),
  r('array as.vector unlist', 'data', (args) => asVector(args.value('data')), { spell: unchanged }),
  r('list', '...rest', ({ rest }) => new List(rest)),
  r('as.numeric as.double', 'x', (args) => cast(asVector(args.value('x')), float64), { ...fresh, spell: unchanged }),
  r('as.integer', 'x', (args) => primitive('trunc', cast(asVector(args.value('x')), float64)), {
    ...fresh,
    spell: ([x]) => `trunc(${x})`,
  }),
  r('print invisible', 'x, ...rest, **others', (args) => args.raw('x') ?? null, { takesUnknowns: true }),
  r('library require', '...rest, **others', () => null, { takesUnknowns: true }),
  r('sapply', 'X, FUN, ...rest', sapply, fresh),
  r('vapply', 'X, FUN, FUN.VALUE, ...rest', sapply, fresh),
  r(
    'lapply',
    'X, FUN',
    (args, context) => new List(termsOf(args.value('X')).map((item) => context.apply(args.value('FUN'), [item]))),
  ),
  summary('sum', true, (terms) => vectors.total('+', terms)),
  summary('prod', true, (terms) => vectors.total('*', terms)),
  summary('max', true, (terms) => extreme(terms, 1)),
  summary('min', true, (terms) => extreme(terms, -1)),
  summary('mean', false, vectors.mean),
  summary('median', false, median),
  summary('var', false, (terms) => moments(terms, 1).variance),
  summary('sd', false, (terms) => Math.sqrt(moments(terms, 1).variance)),

  fortran(
    'size',
    'array, dim?',
    (args, context) => {
      if (!args.has('dim')) return lengthOf(args.value('array'), context);
      const length = args.array('array').shape[args.integer('dim') - 1] as number | undefined;
      if (length === undefined) throw new Fault('The array has no such dimension.');
      return count(length);
    },
    fresh,
  ),
  fortran('sum', 'array', (args) => vectors.total('+', termsOf(args.value('array'))), fresh),
  fortran('product', 'array', (args) => vectors.total('*', termsOf(args.value('array'))), fresh),
  fortran('maxval', 'array', (args) => extreme(termsOf(args.value('array')), 1), fresh),
  fortran('minval', 'array', (args) => extreme(termsOf(args.value('array')), -1), fresh),
  fortran(
    'dot_product',
    'vector_a, vector_b',
    (args) => vectors.dot(args.value('vector_a'), args.value('vector_b')),
    fresh,
  ),
  fortran(
    'cshift',
    'array, shift',
    (args) => vectors.shifted(vectorOf(args.value('array')), -args.integer('shift')),
    fresh,
  ),
  fortran(
    'reshape',
    'source, shape',
    (args) =>
      args
        .array('source')
        .copy()
        .reshaped(termsOf(args.value('shape')).map(toInteger), 'F'),
    fresh,
  ),
  fortran('kind selected_real_kind', '...rest, **others', () => count(8), fresh),

  plain('sum', 'x', (args) => vectors.total('+', plainTerms(args.value('x'))), fresh),
  plain('prod', 'x', (args) => vectors.total('*', plainTerms(args.value('x'))), fresh),
  ...(['max', 'min'] as const).map((name) =>
    plain(
      name,
      'x, ...rest',
      (args) =>
        args.rest.length
          ? args.rest.reduce((a, b) => primitive(name, a, b), args.value('x'))
          : extreme(plainTerms(args.value('x')), name === 'max' ? 1 : -1),
      { ...fresh, spell: (args) => `${name}(${args.join(', ')})` },
    ),
  ),
];
