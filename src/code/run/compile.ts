/** Hands each kind of node to the part that compiles it, and sets the watch on the pointed one. */
import type { Span } from '../../core/source';
import type { Expression, Statement, Syntax } from '../syntax/tree';
import { dottedName, targetsOf } from '../syntax/walk';
import { Unknown, type Site } from '../values/unknown';
import { isScalar, List, type Value } from '../values/value';
import { compileIf, compileSwitch, compileTry, scoped } from './branches';
import { compileCall } from './calls';
import { compileClass, compileFunctionStatement } from './classes';
import { Flow, operation, type Compiler, type Evaluator, type Executor, type Surroundings, type Use } from './compiler';
import { compileAddress, compileCast, compileConstruct, compileDeclare, compileSizeof } from './declarations';
import { compileFunction } from './functions';
import { compileElement, compileSlice } from './indices';
import { compileList, compileMatrix, compileRecord, compileTemplate, numberOf } from './literals';
import { markingIterator, usingIterator } from './iterators';
import { compileComprehension, compileEach, compileLoop } from './loops';
import type { Machine } from './machine';
import { getMember } from './members';
import { compileImport, functionFile } from './modules';
import { compileBinary, compileConditional, compileUnary } from './operators';
import { compileAssignment, compileIncrement } from './places';
import { compileRange } from './ranges';
import * as simple from './statements';
import { compileFallback, compileName, compileOverride } from './variables';

const constant =
  (value: Value): Evaluator =>
  () =>
    value;

function compileMember(compiler: Compiler, node: Syntax<'member'>): Evaluator {
  const { machine } = compiler;
  const [site, written] = [compiler.site(node), dottedName(node) ?? node.name];
  return operation(compiler, node, [compiler.expression(node.object, 'qualifier')], ([object]) =>
    getMember(machine, object, node.name, written, site),
  );
}

function compileIndex(
  compiler: Compiler,
  node: Expression,
  object: Expression,
  indices: Expression[],
  braces?: boolean,
): Evaluator {
  const [whole, element] = [
    compiler.expression(object, 'operand'),
    compileElement(compiler, node, object, indices, braces),
  ];
  return (frame) => element(frame, whole(frame));
}

/** A `#define` is listed with its line, and `let` can give it another value. */
function compileMacro(compiler: Compiler, { name, definition, body }: Syntax<'macro'>): Evaluator {
  const [evaluate, override] = [compiler.expression(body), compileOverride(compiler, name)];
  let isListed = !definition;
  return (frame) => {
    const value = override ? override(evaluate(frame)) : evaluate(frame);
    if (!isListed && isScalar(value))
      compiler.machine.definitions.set(name, { name, site: compiler.site(definition!), value });
    isListed = true;
    return value;
  };
}

/** MATLAB's `[a, b] = f(x)` tells f how many results it takes. */
function compileRightSide(compiler: Compiler, { target, value }: Syntax<'assign'>): Evaluator {
  const takesSeveral =
    compiler.rules.language === 'matlab' &&
    (target.kind === 'matrix' || target.kind === 'list') &&
    value.kind === 'call';
  if (takesSeveral && value !== compiler.watch?.probe.expression)
    return compileCall(compiler, value, targetsOf(target).length);
  const evaluate = compiler.expression(value);
  if (compiler.rules.language === 'python') return markingIterator(compiler, value, evaluate);
  if (compiler.rules.language !== 'matlab' || target.kind === 'matrix' || target.kind === 'list') return evaluate;
  return (frame) => {
    const result = evaluate(frame);
    return result instanceof List && result.form === 'results' ? (result.items[0] ?? null) : result;
  };
}

// prettier-ignore
function compileExpression(compiler: Compiler, node: Expression, use: Use): Evaluator {
  switch (node.kind) {
    case 'number': return constant(numberOf(compiler, node));
    case 'text': return constant(node.value);
    case 'template': return compileTemplate(compiler, node);
    case 'name': return compiler.scope.isMember(node.name)
      ? compileMember(compiler, { ...node, kind: 'member', object: { ...node, name: 'this' } })
      : usingIterator(compiler, node, compileName(compiler, node.name, node, use));
    case 'handle': return compileFallback(compiler, node.name, node, 'callee');
    case 'member': return compileMember(compiler, node);
    case 'index': return compileIndex(compiler, node, node.object, node.indices, node.braces);
    case 'slice': return compileSlice(compiler, node);
    case 'range': return compileRange(compiler, node);
    case 'call': return compileCall(compiler, node);
    case 'group': return compiler.expression(node.inner, use);
    case 'unary':
      if (node.operator === 'address') return compileAddress(compiler, node);
      if (node.operator !== 'dereference') return compileUnary(compiler, node);
      if (compiler.rules.language !== 'c') return compiler.expression(node.operand);
      return compileIndex(compiler, node, node.operand, [{ ...node, kind: 'number', value: 0, imaginary: false, integer: true }]);
    case 'binary': return compileBinary(compiler, node);
    case 'conditional': return compileConditional(compiler, node);
    case 'assign': return compileAssignment(compiler, node, compileRightSide(compiler, node));
    case 'increment': return compileIncrement(compiler, node);
    case 'sequence': return operation(compiler, node, node.items.map((item) => compiler.expression(item)), (values) => values.at(-1)!);
    case 'list': return compileList(compiler, node);
    case 'numbers': case 'spread': case 'designated': case 'repeated': return compileList(compiler, { ...node, kind: 'list', form: 'list', items: [node] });
    case 'matrix': return compileMatrix(compiler, node);
    case 'record': return compileRecord(compiler, node);
    case 'comprehension': return compileComprehension(compiler, node);
    case 'lambda': return compileFunction(compiler, node.definition);
    case 'cast': return compileCast(compiler, node);
    case 'construct': return compileConstruct(compiler, node);
    case 'sizeof': return compileSizeof(compiler, node);
    case 'macro': return compileMacro(compiler, node);
    case 'block': {
      const inner = scoped(compiler);
      const [body, result] = [inner.block(node.body), node.result ? inner.expression(node.result) : constant(null)];
      const jump = new Unknown('A jump out of a block that gives a value cannot be followed.', compiler.site(node));
      return (frame) => (body(frame) === Flow.next ? result(frame) : jump);
    }
    case 'unsupported': return constant(new Unknown(`${node.what} cannot be followed.`, compiler.site(node)));
  }
}

// prettier-ignore
function compileStatement(compiler: Compiler, node: Statement): Executor {
  switch (node.kind) {
    case 'expression': return simple.compileExpressionStatement(compiler, node);
    case 'declare': return compileDeclare(compiler, node);
    case 'if': return compileIf(compiler, node);
    case 'each': return compileEach(compiler, node);
    case 'loop': return compileLoop(compiler, node);
    case 'switch': return compileSwitch(compiler, node);
    case 'try': return compileTry(compiler, node);
    case 'with': return simple.compileWith(compiler, node);
    case 'block': return (node.open ? compiler : scoped(compiler)).block(node.body);
    case 'function': return compileFunctionStatement(compiler, node);
    case 'class': return compileClass(compiler, node);
    case 'alias': compiler.scope.aliases.set(node.name, node.type); return () => Flow.next;
    case 'import': return compileImport(compiler, node);
    case 'include': return () => ((compiler.machine.opaque = new Unknown(node.cause, compiler.site(node))), Flow.next);
    case 'outer': return simple.compileOuter(compiler, node);
    case 'delete': return simple.compileDelete(compiler, node);
    case 'return': return simple.compileReturn(compiler, node);
    case 'yield': return simple.compileYield(compiler, node);
    case 'break': return () => Flow.break;
    case 'continue': return () => Flow.continue;
    case 'throw': return simple.compileThrow(compiler, node);
    case 'invalid': return simple.compileInvalid(compiler, node);
  }
}

export function compilerFor(machine: Machine, surroundings: Surroundings): Compiler {
  const { watch, observer, source } = surroundings;
  const compiler: Compiler = {
    ...surroundings,
    machine,
    with: (changes) => compilerFor(machine, { ...surroundings, ...changes }),
    site: ({ start, end }: Span): Site => ({ source, start, end }),
    functionFile: (name) => functionFile(compiler, name),
    block: (nodes) => simple.compileBlock(compiler, nodes),

    expression(node, use = 'value') {
      const evaluate = compileExpression(compiler, node, use);
      const isPointed = node === watch?.probe.expression && watch.probe.when === 'within';
      if (!watch || (!isPointed && !(node === watch.probe.element && (watch.approach.traced || watch.loop))))
        return evaluate;
      return (frame) => {
        const value = evaluate(frame);
        if (node === watch.probe.element) watch.catchElement(value);
        if (isPointed) watch.catch(value);
        return value;
      };
    },

    statement(node) {
      if (observer) return observer(compiler, node, compileStatement(compiler, node));
      if (node !== watch?.probe.statement) return compileStatement(compiler, node);
      const { when, expression, foreign } = watch.probe;
      const pointed = compiler.with({ remarks: !foreign });
      const before =
        when === 'before' ? compiler.with({ remarks: true, ...foreign }).expression(expression) : undefined;
      const execute = before && node === watch.slice.last ? () => Flow.next : compileStatement(pointed, node);
      const after =
        when === 'after' ? compiler.expression(expression, node.kind === 'function' ? 'callee' : 'value') : undefined;
      return (frame) => {
        if (before) {
          const { rules } = machine;
          machine.rules = foreign?.rules ?? rules;
          const value = before(frame);
          machine.rules = rules;
          watch.catch(value);
        }
        const flow = execute(frame);
        if (after) watch.catch(after(frame));
        return flow;
      };
    },
  };
  return compiler;
}
