/** The simple statements, and blocks of statements. */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import type { Expression, Statement, StatementOf } from '../syntax/tree';
import { dottedName } from '../syntax/walk';
import { itemsOf } from '../values/convert';
import { Unknown } from '../values/unknown';
import { Symbolic } from '../values/value';
import { deleteIndexed } from './access';
import { PastLimit } from './budget';
import { compileCall } from './calls';
import { Flow, LostControl, Raised, type Compiler, type Executor } from './compiler';
import { copied } from './declared-types';
import { spoil } from './foreign';
import { compileKeys } from './indices';
import { compileScriptCall } from './modules';
import { compileTarget } from './places';
import { spoilEffects } from './spoiling';
import { compileLoad } from './variables';
import { Stop } from './watch';

/** A name on its own, in MATLAB: a variable to display, a command, or another script. */
function compileBareName(compiler: Compiler, node: Extract<Expression, { kind: 'name' }>): Executor {
  const { machine, scope } = compiler;
  const load = compileLoad(compiler, scope.resolve(node.name));
  const evaluate = compiler.expression(node);
  const mayBeScript =
    compiler.survey.of({ ...node, kind: 'expression', expression: node }).opens &&
    node !== compiler.watch?.probe.expression;
  return (frame) => {
    const script = mayBeScript && load(frame) === undefined ? compileScriptCall(compiler, node.name) : undefined;
    machine.caller = { scope, frame };
    if (!script) {
      if (evaluate(frame) instanceof Symbolic && mayBeScript)
        machine.obscure(new Unknown(`“${excerpt(node.name)}” is not known.`, compiler.site(node)));
      return Flow.next;
    }
    if (machine.frames.length > limits.callDepth)
      throw new PastLimit(`${excerpt(node.name)} runs itself deeper than the limit of ${limits.callDepth}.`);
    machine.frames.push(frame);
    script(frame);
    machine.frames.pop();
    return Flow.next;
  };
}

export function compileExpressionStatement(compiler: Compiler, { expression }: StatementOf<'expression'>): Executor {
  const isPointed = expression === compiler.watch?.probe.expression;
  if (compiler.rules.language === 'matlab' && expression.kind === 'name') return compileBareName(compiler, expression);
  if (
    expression.kind === 'call' &&
    expression.args.length === 2 &&
    /^(std\.)?swap$/.test(dottedName(expression.callee) ?? '') &&
    !compiler.survey.inventory.defined.has('swap')
  ) {
    const [a, b] = expression.args.map(({ value }) => ({
      read: compiler.expression(value),
      store: compileTarget(compiler, value),
      isOverwritten: value.kind === 'name' && !compiler.scope.find(value.name)?.isPointer,
    }));
    return (frame) => {
      // An assignment to a reference writes into the value that it stands for.
      const [first, second] = [a.isOverwritten ? copied(a.read(frame)) : a.read(frame), b.read(frame)];
      a.store(frame, second);
      b.store(frame, first);
      return Flow.next;
    };
  }
  const evaluate =
    expression.kind === 'call' && !isPointed ? compileCall(compiler, expression, 0) : compiler.expression(expression);
  return (frame) => {
    evaluate(frame);
    return Flow.next;
  };
}

export function compileReturn(compiler: Compiler, node: StatementOf<'return'>): Executor {
  const { firstResult } = compiler.scope.enclosingFunction;
  const evaluate = node.value
    ? compiler.expression(node.value)
    : firstResult
      ? compileLoad(compiler, compiler.scope.resolve(firstResult))
      : undefined;
  return (frame) => {
    frame.result = evaluate?.(frame);
    return Flow.return;
  };
}

export function compileYield(compiler: Compiler, node: StatementOf<'yield'>): Executor {
  const evaluate = compiler.expression(node.value);
  return (frame) => {
    const value = evaluate(frame);
    for (const item of node.each ? itemsOf(value) : [value]) frame.yielded?.push(item);
    return Flow.next;
  };
}

export function compileThrow(compiler: Compiler, node: StatementOf<'throw'>): Executor {
  const unknown = new Unknown('The script stops here with an error of its own.', compiler.site(node));
  return () => {
    throw new Raised(unknown);
  };
}

export function compileWith(compiler: Compiler, node: StatementOf<'with'>): Executor {
  const items = node.items.map(({ value, target }) => ({
    evaluate: compiler.expression(value),
    store: target && compileTarget(compiler, target),
  }));
  const body = compiler.block(node.body);
  return (frame) => {
    for (const { evaluate, store } of items) {
      const value = evaluate(frame);
      store?.(frame, value);
    }
    return body(frame);
  };
}

export function compileDelete(compiler: Compiler, node: StatementOf<'delete'>): Executor {
  const { machine } = compiler;
  const site = compiler.site(node);
  const deletions = node.targets.flatMap((target) =>
    target.kind === 'index'
      ? { whole: compiler.expression(target.object), keys: compileKeys(compiler, target.indices) }
      : [],
  );
  return (frame) => {
    for (const { whole, keys } of deletions) {
      const value = whole(frame);
      const failure = machine.attempt(site, () => deleteIndexed(value, keys.all(frame, value)));
      if (failure) spoil(value, failure);
    }
    return Flow.next;
  };
}

export function compileOuter({ scope }: Compiler, { names, level }: StatementOf<'outer'>): Executor {
  const own = scope.enclosingFunction;
  for (const name of own.parent ? names : [])
    own.variables.set(name, (level === 'global' ? own.module : own.parent!).resolve(name));
  return () => Flow.next;
}

export function compileInvalid(compiler: Compiler, node: StatementOf<'invalid'>): Executor {
  const unknown = new Unknown(node.message, compiler.site(node.at));
  const spoilNames = spoilEffects(compiler, [node]);
  return (frame) => {
    spoilNames(frame, unknown);
    if (node.jumps) throw new LostControl(unknown);
    return Flow.next;
  };
}

/** Outside Python and R, a function can be called from above its text. */
export const isHoisted = ({ rules }: Compiler, statement: Statement): boolean =>
  statement.kind === 'function' &&
  !statement.definition.name.includes('.') &&
  !/^(python|r|julia)$/.test(rules.language);

export function compileBlock(compiler: Compiler, statements: Statement[]): Executor {
  const { watch } = compiler;
  const kept = statements.filter((statement) => !watch?.slice.skipped.has(statement));
  const ordered = [
    ...kept.filter((each) => isHoisted(compiler, each)),
    ...kept.filter((each) => !isHoisted(compiler, each)),
  ];
  const executors = ordered.map((statement): Executor => {
    const execute = compiler.statement(statement);
    if (statement !== watch?.slice.last) return execute;
    return (frame) => {
      execute(frame);
      throw new Stop();
    };
  });
  if (executors.length === 1) return executors[0];
  return (frame) => {
    for (let at = 0; at < executors.length; at++) {
      const flow = executors[at](frame);
      if (flow !== Flow.next) return flow;
    }
    return Flow.next;
  };
}
