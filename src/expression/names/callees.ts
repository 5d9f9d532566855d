/** What a call of one of the document's own functions may change. */
import { assignmentsOf } from './assignments';
import { functionHeader } from './headers';
import type { Statement } from './outline';
import { countBefore, type Program } from './program';

interface Callee {
  /** Whether it writes into an array that it is given, or to a reference. */
  changes: 'arrays' | 'anything' | undefined;
}

const longestBody = 500;
const cache = new WeakMap<Program, Map<string, Callee>>();

function changesOf(header: Statement, program: Program): Callee['changes'] {
  const { dialect } = program;
  const { parameters } = functionHeader(header, dialect);
  if (parameters.length === 0) return undefined;
  const types = new Map(parameters.map(({ name, type }) => [name, type]));
  const writes = program.statements
    .slice(header.index + 1, Math.min(header.opens!.last + 1, header.index + longestBody))
    .flatMap((statement) => assignmentsOf(statement, dialect))
    .filter(({ name, type }) => types.has(name) && type === undefined);
  const isReference = (name: string): boolean => dialect.language === 'fortran' || types.get(name)!.includes('&');
  if (writes.some(({ name }) => isReference(name))) return 'anything';
  return writes.some(({ subscript, update }) => subscript ?? update) ? 'arrays' : undefined;
}

/** The document's functions, by name. */
export function calleesOf(program: Program): Map<string, Callee> {
  let callees = cache.get(program);
  if (callees) return callees;
  cache.set(program, (callees = new Map<string, Callee>()));
  for (const statement of program.statements) {
    const name = statement.opens?.kind === 'function' ? functionHeader(statement, program.dialect).name : undefined;
    if (name !== undefined) callees.set(name, { changes: changesOf(statement, program) });
  }
  return callees;
}

/** Whether any function of the document is named between two statements, other than in its own header. */
export function callsBetween(after: number, before: number, program: Program): boolean {
  return [...calleesOf(program).keys()].some((name) => {
    const mentions = program.mentions.get(program.key(name)) ?? [];
    const first = countBefore(mentions, ({ index }) => index > after);
    return mentions.slice(first, first + 2).some(({ index, opens }) => index < before && opens?.kind !== 'function');
  });
}
