/** Functions with a body: one result, or a chain of `if … return`. */
import { info } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { realConstant } from '../../formula/graph/graph';
import { commonExtent } from '../meaning/operators';
import { refusing } from '../meaning/reader';
import { atom, isClosure, type Closure, type Value } from '../meaning/value';
import { integerType } from '../syntax/vocabulary';
import { stored, valueAt } from './assigned-value';
import { assignmentsOf } from './assignments';
import { functionHeader } from './headers';
import { positionOf, type Position } from './history';
import { headOf, type Block, type Statement } from './outline';
import { Scope } from './scope';
import { lineOf, placeOfStatement, quote } from './wording';

/** A decorator, other than those that leave a function's values alone. */
const wrapper = /^@(?![\w.]*(jit|vectorize|cache|method|property)\b)/;

export function functionValue(header: Statement, user: Position, scope: Scope): Closure {
  const { program, reader } = scope;
  const block = header.opens!;
  const { name = 'The function', parameters, result } = functionHeader(header, program.dialect);
  const atHeader = scope.siteAt(positionOf(header), header.sheet);
  const outer = {
    scope,
    position: { index: Math.max(user.index, Math.min(block.last, program.statements.length) + 1), block: header.block },
  };
  const returnType = /^(?:(?:static|inline|public|private)\s+)*(\w+)\s+\w+\s*\(/.exec(headOf(header))?.[1];
  return {
    parameters: parameters.map(({ name, fallback }) => ({
      name,
      fallback: fallback && (() => valueAt(fallback, atHeader)),
    })),
    apply(values) {
      const above = program.statements[header.index - 1];
      if (program.dialect.language === 'python' && above && wrapper.test(headOf(above)))
        scope.warn(`“${quote(above)}” may change what ${name} returns, and is left out.`, above);
      const args = new Map(
        parameters.map(({ name, type }, at) => [program.key(name), stored(values[at], type, atHeader)]),
      );
      const inside = new Scope(program, reader, scope.freed, { block, args, outer });
      const value =
        result === undefined ? returned(block, inside) : inside.lookup(result, { index: block.last + 1, block });
      if (value && !isClosure(value)) return stored(value, returnType, atHeader);
      const cause = reader.unknowns.get(result ?? '')?.reason ?? 'Only assignments and “if … return” are understood.';
      throw new Refusal(`${name}, on ${lineOf(header, program)}, cannot be followed to a result. ${cause}`, {
        place: placeOfStatement(header),
      });
    },
  };
}

function childrenOf(block: Block, { program }: Scope): Statement[] {
  return program.statements.slice(block.first + 1, block.last + 1).filter((statement) => statement.block === block);
}

/** The expression that a statement returns. Some languages return their last one without saying so. */
function returnedSpan(statement: Statement, isLast: boolean, { program }: Scope): Span | undefined {
  const keyword = /^return\b/.exec(headOf(statement))?.[0];
  if (keyword) return { start: statement.start + keyword.length, end: statement.end };
  if (!isLast || statement.opens || !/^(rust|julia|r)$/.test(program.dialect.language)) return undefined;
  return assignmentsOf(statement, program.dialect)[0]?.value ?? statement;
}

/** The value that the block returns, from its statement `from` on. */
function returned(block: Block, scope: Scope, children = childrenOf(block, scope), from = 0): Value | undefined {
  const { program, reader } = scope;
  for (let at = from; at < children.length; at++) {
    const statement = children[at];
    const site = scope.siteAt(positionOf(statement), statement.sheet);
    const span = returnedSpan(statement, at === children.length - 1, scope);
    if (span) return valueAt(span, site);
    const arm = statement.opens;
    if (!arm || arm.kind === 'function') continue;
    const endsBlock =
      children.slice(at + 1, at + 50).every(({ opens }) => opens?.chain) &&
      /^(rust|julia|r)$/.test(program.dialect.language);
    if (
      !endsBlock &&
      !program.statements.slice(arm.first + 1, arm.last + 1).some((each) => /^return\b/.test(headOf(each)))
    )
      continue;
    const keyword = /^(?:else\s*if|elif|if|else)\b/.exec(headOf(statement))?.[0];
    if (!keyword) return undefined;
    if (keyword === 'else') return returned(arm, scope);
    const test = valueAt({ start: statement.start + keyword.length, end: statement.end }, site);
    const decided = realConstant(test.node);
    if (decided === 0) continue;
    const then = returned(arm, scope);
    if (decided !== undefined) return then;
    const otherwise = reader.step(() => returned(block, scope, children, at + 1));
    if (!then || !otherwise) return undefined;
    const node = reader.graph.apply('where', test.node, then.node, otherwise.node);
    const extent = refusing(site, () => commonExtent([test, then, otherwise], statement));
    return { ...atom(node, `where(${test.text}, ${then.text}, ${otherwise.text})`), extent };
  }
  return undefined;
}

/** The argument of the call being followed; with no call, the default value, or else a free name. */
export function parameterValue(name: string, header: Statement, scope: Scope): Value {
  const { program, reader, call } = scope;
  const argument = call?.block === header.opens ? call?.args.get(program.key(name)) : undefined;
  if (argument) return argument;
  const { name: owner = 'a function', parameters } = functionHeader(header, program.dialect);
  const { fallback, type } = parameters.find((parameter) => program.key(parameter.name) === program.key(name))!;
  const place = placeOfStatement(header);
  if (fallback) {
    reader.say({ ...info(`${name} takes its default value in ${owner}; a caller may pass another.`), place });
    return valueAt(fallback, scope.siteAt(positionOf(header), header.sheet));
  }
  reader.unknowns.set(name, { reason: `${name} is an argument of ${owner}.`, place, varies: true });
  return { ...atom(reader.graph.symbol(name), name), integer: integerType.test(type) };
}
