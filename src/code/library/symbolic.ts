/** Formulas in pieces, and the part of sympy that writes them. */
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { itemsOf } from '../values/convert';
import { primitive } from '../values/elementwise';
import { session } from '../values/session';
import { List, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, definer, python, type Builtin } from './builtin';

/** The first piece whose condition holds; NaN where none does. */
function piecewise({ rest }: Arguments): Value {
  return rest.reduceRight<Value>((otherwise, piece) => {
    const pair = piece instanceof List ? itemsOf(piece) : [];
    if (pair.length !== 2) throw new Fault('Each piece of Piecewise must be a pair: (value, condition).');
    return primitive('where', pair[1], pair[0], otherwise);
  }, NaN);
}

/** `f on [from, to]`. The symbol #point stands for whichever name turns out to be the variable. */
function restrict(args: Arguments): Value {
  const point = new Symbolic(session().graph.symbol('#point'));
  const [above, below] = [primitive('atMost', args.value('from'), point), primitive('atMost', point, args.value('to'))];
  return primitive('where', primitive('multiply', above, below), args.value('f'), args.raw('otherwise') ?? NaN);
}

function symbols(args: Arguments): Value {
  const names = args.value('names');
  if (typeof names !== 'string') throw args.fault('names', 'must be text');
  const made = (names.match(/[^\s,]+/g) ?? []).map((name) => new Symbolic(session().graph.symbol(name)));
  return made.length === 1 ? made[0] : new List(made);
}

/** A fragment may lack its import, and `sp` is short for sympy as often as for scipy. */
const inSympy = (names: string): string => names.replace(/\S+/g, 'sympy.$& scipy.$& $&');

export const symbolic: Builtin[] = allFresh([
  definer('plain')('restrict', 'f, from, to, otherwise?', restrict, {
    spell: ([f, from, to, otherwise]) =>
      `${f} on [${from}, ${to}]${otherwise ? `, ${otherwise}${/ on \[/.test(otherwise) ? '' : ' otherwise'}` : ''}`,
  }),
  python(inSympy('Piecewise'), '...pieces', piecewise),
  python('sympy.symbols sympy.Symbol', 'names, *, real?, positive?', symbols),
  python(inSympy('And'), '...tests', ({ rest }) =>
    rest.reduce<Value>((all, test) => primitive('where', all, test, false), true),
  ),
  python(inSympy('Or'), '...tests', ({ rest }) =>
    rest.reduce<Value>((any, test) => primitive('where', any, true, test), false),
  ),
  python(inSympy('Abs'), 'x', (args) => primitive('abs', args.value('x'))),
  python(inSympy('Rational'), 'p, q', (args) => operate('/', args.value('p'), args.value('q'))),
]);
