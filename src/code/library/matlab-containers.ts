/** MATLAB's structs and cells, and the functions that apply a function. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { inRows, rowsOf, sidesOf } from '../values/cells';
import { broadcastShape, broadcastTo } from '../values/axes';
import { isTrue, itemsOf, simplified, toArray, toInteger } from '../values/convert';
import { commonGrid } from '../values/grids';
import { joinBlocks } from '../values/index-matlab';
import { NdArray, type Shape } from '../values/ndarray';
import { isScalar, known, List, results, share, Struct, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { matlab, type Builtin, type Context } from './builtin';
import { itemsIn, listArgument, structArgument, tabulated, toText } from './items';

export const cellOf = (items: Value[], rows = 1): List => inRows(items.map(share), 'cell', rows);
const several = (values: Value[]): Value => (values.length === 1 ? values[0] : results(...values.map(share)));

/** A cell array among the values gives one struct for each of its items. */
function struct(values: Value[]): Value {
  if (values.length % 2 !== 0) throw new Fault('struct takes names and values in pairs.');
  const cells = values.flatMap((value) => (value instanceof List && value.form === 'cell' ? known(value) : []));
  const length = cells.find(({ items }) => items.length !== 1)?.items.length ?? 1;
  if (cells.some(({ items }) => items.length !== 1 && items.length !== length))
    throw new Fault('The cell arrays differ in size.');
  const structs = tabulated(length, (at) => {
    const fields = tabulated(values.length / 2, (k): [string, Value] => {
      const value = values[2 * k + 1];
      return [
        toText(values[2 * k]),
        share(value instanceof List && value.form === 'cell' ? value.items[at % value.items.length] : value),
      ];
    });
    return new Struct(new Map(fields));
  });
  return length === 1 ? structs[0] : new List(structs);
}

function withField(args: Arguments, value: Value | undefined): Struct {
  const fields = new Map([...structArgument(args).fields].map(([name, each]) => [name, share(each)]));
  if (value === undefined) fields.delete(args.text('name'));
  else fields.set(args.text('name'), share(value));
  return new Struct(fields);
}

function cell({ rest }: Arguments): List {
  const sides = rest.flatMap((each) => (isScalar(each) ? [each] : itemsOf(each))).map(toInteger);
  const [rows = 0, columns = rows] = sides;
  if (sides.length > 2) throw new Fault('A cell array of three dimensions cannot be followed.');
  return cellOf(
    tabulated(Math.max(0, rows * columns), () => NdArray.zeros([0, 0])),
    rows,
  );
}

/** The elements by columns, and their shape. */
function elementsOf(given: Value): { items: Value[]; shape: Shape } {
  const value = known(given);
  if (value instanceof List || typeof value === 'string')
    return {
      items: itemsIn(value),
      shape: value instanceof List && value.rows > 1 ? sidesOf(value) : [1, itemsOf(value).length],
    };
  if (value instanceof Struct) return { items: [value], shape: [1, 1] };
  const array = toArray(value);
  return { items: itemsIn(array.reshaped([1, array.size], 'F')), shape: array.shape };
}

/** `cellfun` and `arrayfun`. */
function applyToEach(args: Arguments, context: Context): Value {
  const flag = args.rest.findIndex(
    (each) => typeof each === 'string' && /^(uni(form(output)?)?|un|errorhandler)$/i.test(each),
  );
  if (flag >= 0 && (flag + 2 !== args.rest.length || /^e/i.test(args.rest[flag] as string)))
    throw new Fault(`Of the options of ${args.callee}, only UniformOutput can be followed.`);
  const inputs = flag < 0 ? args.rest : args.rest.slice(0, flag);
  const [callee, wanted] = [args.value('func'), Math.max(1, args.results)];
  if (inputs.some((each) => each instanceof Symbolic)) return context.apply(callee, inputs);
  const columns = inputs.map(elementsOf);
  if (columns.length === 0 || columns.some(({ items }) => items.length !== columns[0].items.length))
    throw new Fault(`${args.callee} needs arrays of one size.`);
  const [{ items, shape }] = columns;
  const rows = items.map((_, at) => {
    const result = context.apply(
      callee,
      columns.map((column) => column.items[at]),
      wanted,
    );
    return result instanceof List && result.form === 'results' ? result.items : [result];
  });
  const grid = commonGrid(
    inputs.filter((each) => each instanceof NdArray),
    shape,
  );
  return several(
    tabulated(wanted, (output) => {
      const values = rows.map((row) => row[output] ?? null);
      if (flag >= 0 && !isTrue(args.rest[flag + 1])) return cellOf(values, shape[0]);
      if (!values.every((each) => isScalar(known(each)) || each instanceof Symbolic))
        throw new Fault(`Each result in ${args.callee} must be one number, unless UniformOutput is false.`);
      return simplified(toArray(new List(values)).reshaped(shape, 'F').with({ grid }));
    }),
  );
}

function expanded(args: Arguments, context: Context): Value {
  const operands = [args.array('a'), args.array('b')];
  const shape = broadcastShape(operands.map((each) => each.shape));
  return context.apply(
    args.value('func'),
    operands.map((each) => simplified(broadcastTo(each, shape).copy())),
  );
}

export const matlabContainers: Builtin[] = [
  matlab('struct', '...rest', ({ rest }) => struct(rest), { takesUnknowns: true }),
  matlab(
    'isfield',
    'self, name',
    (args) => {
      const value = args.value('self');
      const structs = value instanceof List && value.form !== 'cell' ? value.items : [value];
      return structs.some((each) => each instanceof Struct && each.fields.has(args.text('name')));
    },
    { isFresh: true },
  ),
  matlab(
    'fieldnames',
    'self',
    (args) => cellOf([...structArgument(args).fields.keys()].map(String), structArgument(args).fields.size),
    {
      isFresh: true,
    },
  ),
  matlab('struct2cell', 'self', (args) =>
    cellOf([...structArgument(args).fields.values()], structArgument(args).fields.size),
  ),
  matlab('getfield', 'self, name', (args) => {
    const value = structArgument(args).fields.get(args.text('name'));
    if (value === undefined) throw new Fault(`The struct has no field “${excerpt(args.text('name'))}”.`);
    return share(value);
  }),
  matlab('setfield', 'self, name, value', (args) => withField(args, args.value('value'))),
  matlab('rmfield', 'self, name', (args) => withField(args, undefined)),
  matlab('cell', '...rest', cell),
  matlab('num2cell', 'a', (args) => {
    if (args.array('a').rank > 2) throw args.fault('a', 'must be a matrix');
    return cellOf(elementsOf(args.value('a')).items, elementsOf(args.value('a')).shape[0]);
  }),
  matlab('cell2mat', 'self', (args) =>
    simplified(joinBlocks(rowsOf(listArgument(args)).map((row) => row.map(toArray)))),
  ),
  matlab('cellfun arrayfun', 'func, ...rest', applyToEach),
  matlab('bsxfun', 'func, a, b', expanded),
  matlab('feval', 'func, ...rest', (args, context) => context.apply(args.value('func'), args.rest, args.results)),
  matlab(
    'deal',
    '...rest',
    ({ rest, results: wanted }) => {
      if (rest.length !== 1 && rest.length !== wanted)
        throw new Fault('deal needs one value, or as many as it has results.');
      return several(tabulated(Math.max(1, wanted), (at) => rest[at % rest.length]));
    },
    { takesUnknowns: true },
  ),
];
