/** Calls of the document's own functions, and of the libraries'. */
import { formatComplex, plural } from '../../core/format';
import { languageName } from '../../core/language';
import { realConstant } from '../../formula/graph/graph';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { isModule, usualName } from '../syntax/vocabulary';
import { arrayFunction } from './array-functions';
import { asOperand } from './arrays';
import { subscript } from './subscripts';
import { elementFunctions } from './functions';
import { interpret } from './interpret';
import { commonExtent } from './operators';
import { respell } from './spellings';
import { isClosure, numeral, type Closure, type Site, type Value } from './value';

const realOnly = /^(floor|ceil|trunc|round|rint|frac|mod|rem|min|max|clip|atan2|hypot|square|sawtooth|heaviside|step)$/;

export function interpretCall(written: Syntax<'call'>, site: Site): Value {
  const own = written.method ? undefined : site.lookup(written.name);
  if (own && isClosure(own)) return callClosure(own, written, site);
  if (own?.extent && written.args.length === 1)
    return subscript(asOperand({ ...own, text: written.name }, written), written.args[0], site);

  const unknown = own || written.method ? undefined : site.reader.unknowns.get(written.name);
  if (unknown) throw new Fault(unknown.reason, written);

  const dot = written.name.lastIndexOf('.');
  const [qualifier, member] = [written.name.slice(0, Math.max(dot, 0)), written.name.slice(dot + 1)];
  if (qualifier && !isLibrary(qualifier, member, written, site)) {
    const receiver: Expression = { kind: 'name', name: qualifier, start: written.start, end: written.start + dot };
    return interpretCall({ ...written, name: member, args: [receiver, ...written.args], method: true }, site);
  }
  const whole = arrayFunction(written, member, qualifier, site);
  if (whole) return whole;
  const name = usualName(member);
  if (name === undefined) {
    const hint = /^i?r?fft$/.test(member) ? ' Point at the signal itself to see its transform.' : '';
    throw new Fault(`The function “${written.name}” is not known.${hint}`, written);
  }
  const usual = respell(written, name, member, qualifier, site);
  const inComplex = /^cmath$|^cmplx$|emath$/.test(qualifier) || /^c(sqrt|log|a(sin|cos))/.test(member);
  if (usual.kind === 'call' && elementFunctions.has(usual.name)) return callLibrary(usual, inComplex, site);
  if (usual.kind === 'call' && usual.name === name)
    throw new Fault(`${name} cannot take ${plural(usual.args.length, 'argument')}.`, written);
  return interpret(usual, site);
}

/** `np.sin(x)` and, under any alias, `m.sin(x)` name a library; `x.sin()` and `signal.mean()` are methods. */
function isLibrary(qualifier: string, member: string, { args }: Syntax<'call'>, site: Site): boolean {
  if (isModule(qualifier) && (args.length > 0 || !/^sig(nal)?$/.test(qualifier))) return true;
  if (site.lookup(qualifier)) return false;
  const wanted = elementFunctions.get(usualName(member) ?? '');
  if (!wanted) return /^(linspace|arange|normal|standard_normal|uniform|randn?|random)$/.test(member);
  return site.dialect.language !== 'rust' && args.length >= wanted.parameters.length - (wanted.defaults?.length ?? 0);
}

function argumentsFor(parameters: Closure['parameters'], written: Syntax<'call'>, site: Site): Value[] {
  const { name, args, keywords } = written;
  const stray = [...keywords.keys()].find((keyword) => !parameters.some((parameter) => parameter.name === keyword));
  if (stray !== undefined) throw new Fault(`The argument “${stray}” of ${name} is not supported.`, written);
  const miscount = (): Fault =>
    new Fault(
      `${name} takes ${plural(parameters.length, 'argument')} here, not ${args.length + keywords.size}.`,
      written,
    );
  if (args.length > parameters.length) throw miscount();
  return parameters.map(({ name: parameter, fallback }, at) => {
    const given = args[at] ?? keywords.get(parameter);
    if (given) return interpret(given, site);
    if (fallback) return fallback();
    throw miscount();
  });
}

function callClosure(closure: Closure, written: Syntax<'call'>, site: Site): Value {
  const args = argumentsFor(closure.parameters, written, site);
  const text = `${written.name}(${args.map((value) => value.text).join(', ')})`;
  return { ...site.reader.deeper(written.name, () => closure.apply(args)), text, level: Infinity };
}

function callLibrary(usual: Syntax<'call'>, inComplex: boolean, site: Site): Value {
  const { graph } = site.reader;
  const { name } = usual;
  const known = elementFunctions.get(name)!;
  if (name === 'where' && usual.args.length === 3) {
    // Only the branch taken is read, so that a recursion ends and √−1 in the other one does no harm.
    const test = interpret(usual.args[0], site);
    const decided = realConstant(test.node);
    if (decided !== undefined) return interpret(usual.args[decided ? 1 : 2], site);
    return finish([test, interpret(usual.args[1], site), interpret(usual.args[2], site)]);
  }
  const parameters = known.parameters.map((parameter, at) => {
    const value = known.defaults?.[at - known.parameters.length + known.defaults.length];
    return {
      name: parameter,
      fallback: value === undefined ? undefined : () => ({ ...numeral(graph.constant(value), value), text: '' }),
    };
  });
  return finish(argumentsFor(parameters, usual, site));

  function finish(args: Value[]): Value {
    const nodes = args.map(({ node }) => (inComplex ? graph.apply('widen', node) : node));
    if (realOnly.test(name) && args.some(({ node }) => node.complex))
      throw new Fault(`${name} of complex values is not supported. Take the real part first.`, usual);
    const node = known.build(graph.apply.bind(graph), ...nodes);
    const text = `${name}(${args.flatMap((value) => value.text || []).join(', ')})`;
    const constants = nodes.flatMap((each) =>
      each.op === 'constant' && !Number.isNaN(each.value.re) ? [each.value] : [],
    );
    if (node.op === 'constant' && Number.isNaN(node.value.re) && constants.length === nodes.length) {
      const shown = `${name}(${constants.map((value) => formatComplex(value)).join(', ')})`;
      throw new Fault(`${shown} has no real value in ${languageName(site.dialect.language)}.`, usual);
    }
    const keepsType =
      /^(abs|min|max|mod|rem|clip|where)$/.test(name) &&
      !/f(abs|min|max|mod)/.test(site.text.slice(usual.start, usual.start + 10));
    return {
      node,
      text,
      level: Infinity,
      extent: commonExtent(args, usual),
      integer: keepsType && args.every(({ integer }) => integer),
    };
  }
}
