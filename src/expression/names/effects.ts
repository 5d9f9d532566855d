/** What one statement does to one name. */
import type { Span } from '../../core/source';
import { hasBraces } from '../syntax/dialect';
import { isModule } from '../syntax/vocabulary';
import { assignmentsOf, type Assignment } from './assignments';
import { calleesOf } from './callees';
import { functionHeader, loopHeader } from './headers';
import { headOf, type Statement } from './outline';
import type { Program } from './program';

export type Effect = { statement: Statement } & (
  | { kind: 'assigns'; assignment: Assignment }
  /** An assignment seen from after its loop, every pass of which it is part of. */
  | { kind: 'accumulates'; assignment: Assignment }
  /** `x[i] = value`, or `x.append(value)` with no subscript. */
  | { kind: 'element'; subscript: Span | undefined; value: Span | undefined }
  | { kind: 'function' | 'parameter' | 'counter' }
  /** Gives it a value that cannot be known, such as an import. */
  | { kind: 'replaces' }
  /** May change it where it stands: `sort(x)`, `scanf("%d", &n)`. */
  | { kind: 'touches'; arraysOnly: boolean }
  | { kind: 'shares'; alias: string }
  | { kind: 'global' }
);

const harmless =
  /^(plt|ax\w*|axes|pylab|console|fmt|log\w*|System|Console|np\.(save\w*|testing)|sd|sf|wavfile)\b|^(\w*print\w*|disp\w*|show|plot\w*|stem|semilog.|loglog|scatter|assert\w*|expect|len|sizeof|free|fwrite|write\w*|save\w*|if|for|while|switch|return)$|\.(plot|stem|write\w*|append|push|push_back)$/;
const mutators =
  'sort|reverse|fill|pop|shift|unshift|splice|insert|extend|remove|clear|resize|set|put|itemset|copyWithin|swap|iter_mut|append|push|push_back|add|Add|update';

const view =
  /^(?:np\.(?:asarray|reshape|ravel)\((\w+)\b.*\)|([\w.]+?)(?:\[[^\]:]*:[^\]]*\]|\.T|\.(?:reshape|ravel|view|subarray)\([^()]*\))?)$/;

/** The array whose memory the expression shares, such as the x of `x[:8]` or `x.ravel()`. */
export function viewedName(expression: string): string | undefined {
  const match = view.exec(expression);
  return match?.[1] ?? match?.[2];
}

export function effectOn(name: string, statement: Statement, program: Program): Effect | undefined {
  const { dialect } = program;
  const { opens, sheet, start, end } = statement;
  const isName = (other: string | undefined): boolean => other !== undefined && program.key(other) === name;
  const head = headOf(statement);
  if (opens?.kind === 'function') {
    const header = functionHeader(statement, dialect);
    if (header.parameters.some((parameter) => isName(parameter.name))) return { kind: 'parameter', statement };
    return isName(header.name) ? { kind: 'function', statement } : undefined;
  }
  if (opens?.kind === 'loop' && loopHeader(statement, dialect).names.some(isName))
    return { kind: 'counter', statement };
  if (/^(global|nonlocal)\b[^=]*$/.test(head)) return { kind: 'global', statement };
  const imported = /^(?:import|from|use|using)\s+(?:static\s+)?(\w*)/.exec(head);
  if (imported)
    return isModule(imported[1]) || (!head.startsWith('from') && !head.includes('{'))
      ? undefined
      : { kind: 'replaces', statement };

  const assignments = assignmentsOf(statement, dialect);
  const assignment = assignments.findLast((each) => isName(each.name));
  if (assignment?.subscript && assignment.type === undefined) {
    return {
      kind: 'element',
      statement,
      subscript: assignment.subscript,
      value: assignment.update ? undefined : assignment.value,
    };
  }
  if (assignment) return { kind: 'assigns', statement, assignment };

  const text = sheet.bare.slice(start, Math.min(end, start + 2000));
  // It cannot be found there, and would make too large a pattern.
  if (name.length > text.length) return undefined;
  const word = name.replace(/[.$]/g, '\\$&');
  const finds = (pattern: string): RegExpExecArray | null =>
    new RegExp(pattern.replaceAll('§', String.raw`(?<![\w.])${word}(?!\w)`)).exec(text);
  const appended = finds(String.raw`^§\.(append|push|push_back|add|Add)\(|^push!\(§,`);
  if (appended)
    return {
      kind: 'element',
      statement,
      subscript: undefined,
      value: { start: start + appended[0].length, end: end - 1 },
    };
  if (finds(String.raw`\bas §$|^(#\s*undef|del|clear)\b.*§`)) return { kind: 'replaces', statement };
  if (
    finds(
      String.raw`[(,]\s*(&(mut )?|out |ref )§(?!\[)|>>\s*§\s*(>>|$)(?<=cin.*)|(\+\+|--)§|§(\+\+|--)|§\s*([-+*/:]=)|^read\b.*§`,
    )
  ) {
    const isBorrowed = dialect.language === 'rust' && !text.includes('&mut') && !/[-+*/]=/.test(text);
    if (!isBorrowed) return { kind: 'touches', statement, arraysOnly: false };
  }
  // One-line blocks, such as Julia's `if c a = 2 end`.
  if ((/\send$/.test(text) || (opens && hasBraces(dialect))) && finds(String.raw`§\s*=(?![=>])`))
    return { kind: 'touches', statement, arraysOnly: false };
  if (dialect.language === 'matlab' || dialect.language === 'r') return undefined;
  // An assignment inside an expression, or a pointer or a reference through which one can be made.
  const nested = String.raw`[(>{;,&|?:]\s*§\s*=(?![=>])(?![^()]*\)\s*=>)|^\(\{[^=]*§[^=]*\}\s*=`;
  const pointer = String.raw`^(?!const\b)[^=]*(=\s*&(mut )?§$|&\s*\w+\s*=\s*§$)`;
  const mayPoint = /^(c|go)$/.test(dialect.language) || text.includes('&mut');
  if ((hasBraces(dialect) && finds(nested)) || (mayPoint && finds(pointer)))
    return { kind: 'touches', statement, arraysOnly: false };
  const argument = String.raw`[(,]\s*(§(\.data\(\)|\.begin\(\))?|&§\[0\])\s*[,)]`;
  const changes = finds(argument)
    ? [...text.matchAll(/\b(\w+)\s*\(/g)].flatMap(([, callee]) => calleesOf(program).get(callee)?.changes ?? [])
    : [];
  if (changes.length > 0) return { kind: 'touches', statement, arraysOnly: !changes.includes('anything') };

  const shared = assignments.find(
    ({ value }) => value && isName(viewedName(text.slice(value.start - start, value.end - start))),
  );
  if (shared) return { kind: 'shares', statement, alias: program.key(shared.name) };
  if (finds(String.raw`§\.(${mutators})\(|\bout\s*=\s*§|\w!\(\s*§(?<!print\w*!.*)|§\.\w+\s*[-+*/]?=(?!=)`))
    return { kind: 'touches', statement, arraysOnly: true };
  // A call whose result is dropped is made for what it does; in C, so may any call be.
  const callee = (dialect.language === 'c' ? /([\w.]+)\s*\(/ : /^(?:call |await )?([\w.]+)\s*\(/).exec(text)?.[1];
  const isHarmless = callee === undefined || harmless.test(callee);
  return !isHarmless && finds(argument) ? { kind: 'touches', statement, arraysOnly: true } : undefined;
}
