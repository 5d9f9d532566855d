/** Works out what the pointed value needs: which statements are left out, and where the run can stop. */
import type { Rules } from '../languages/rules';
import type { Expression, FunctionDefinition, Statement } from '../syntax/tree';
import { blocksOf, childrenOf, contains, walk, type Node } from '../syntax/walk';
import type { Effects, Survey } from './effects';

/** The nodes from a top-level statement down to one within it. */
export function pathTo(statements: Statement[], target: Node): Node[] {
  const parents = new Map<Node, Node>();
  const around = statements.filter(({ start, end }) => start <= target.start && target.end <= end);
  walk(around, (node) => childrenOf(node).forEach((child) => parents.set(child, node)));
  const path = [target];
  for (let parent = parents.get(target); parent; parent = parents.get(parent)) path.push(parent);
  return path.reverse();
}

export const isLoop = ({ kind }: Node): boolean => kind === 'each' || kind === 'loop';
export const definitionOf = (node: Node): FunctionDefinition | undefined =>
  node.kind === 'function' || node.kind === 'lambda' ? node.definition : undefined;

/** Whether a jump in it may leave it. */
export function jumpsOut(node: Node, kinds = ['return', 'break', 'continue']): boolean {
  if (node.kind === 'invalid') return !!node.jumps;
  if (kinds.includes(node.kind)) return true;
  const inner = isLoop(node)
    ? ['return']
    : node.kind === 'switch' && node.fallsThrough
      ? kinds.filter((kind) => kind !== 'break')
      : kinds;
  const left = inner.filter((kind) => kinds.includes(kind));
  return blocksOf(node as Statement).some((block) => block.some((each) => jumpsOut(each, left)));
}

/** Whether the function is called from at most one place, which itself runs at most once. */
function runsOnce(definition: FunctionDefinition, statements: Statement[], survey: Survey, depth = 0): boolean {
  const { name } = definition;
  if (name === '' || survey.inventory.owners.has(definition) || depth > 8) return /^[mM]ain$/.test(name);
  const mentions: Node[] = [];
  walk(
    statements,
    (node) => void ((node.kind === 'name' || node.kind === 'handle') && node.name === name && mentions.push(node)),
  );
  if (mentions.length !== 1) return mentions.length === 0;
  const path = pathTo(statements, mentions[0]);
  const call = path.at(-2);
  if (
    call?.kind !== 'call' ||
    call.callee !== mentions[0] ||
    path.some((node) => isLoop(node) || node.kind === 'comprehension')
  )
    return false;
  return path.every((node) => !definitionOf(node) || runsOnce(definitionOf(node)!, statements, survey, depth + 1));
}

export interface Slice {
  skipped: Set<Statement>;
  /** Once this has run, the pointed statement will not run again. */
  last: Node | undefined;
}

class Slicer {
  readonly skipped = new Set<Statement>();
  readonly needed = new Set<string>();
  private readonly kept = new Set<Statement>();

  constructor(
    private readonly survey: Survey,
    private readonly rules: Rules,
    private readonly required: Set<Node>,
    /** The function around the pointed statement, every call of which is needed. */
    private readonly pointed: FunctionDefinition | undefined,
  ) {}

  need({ reads }: Effects): void {
    for (const name of reads) this.needed.add(name);
  }

  /** Goes backwards through statements. If they are `straight`, they run once and in order. */
  block(statements: Statement[], straight: boolean, mayForget = false): void {
    for (const statement of statements.toReversed()) {
      if (
        this.kept.has(statement) ||
        this.matters(statement) ||
        (!straight && jumpsOut(statement, ['return', 'break', 'continue', 'throw', 'yield']))
      ) {
        this.skipped.delete(statement);
        this.kept.add(statement);
        this.statement(statement, straight, mayForget);
      } else this.skipped.add(statement);
    }
  }

  private matters(statement: Statement): boolean {
    const isDeclaration =
      /^(alias|outer|function)$/.test(statement.kind) || (this.rules.declares && statement.kind === 'class');
    if (isDeclaration || this.required.has(statement)) return true;
    const { writes, mutates, handed, opens, calls } = this.survey.of(statement);
    if (this.pointed && calls.has(this.pointed)) return true;
    const sharesNeeded = (name: string) =>
      this.needed.has(name) ||
      (!this.rules.copiesArrays && [...this.survey.inventory.kinOf(name)].some((each) => this.needed.has(each)));
    const isDefining = () => contains(statement, ({ kind }) => kind === 'function' || kind === 'alias');
    // A `goto` may lead back, to run again what is above it.
    const goesTo = () => contains(statement, (node) => node.kind === 'invalid' && !!node.goesTo);
    return (
      opens ||
      (this.rules.declares && goesTo()) ||
      [...writes].some((name) => this.needed.has(name)) ||
      [...mutates, ...handed].some(sharesNeeded) ||
      (statement.kind === 'block' && isDefining())
    );
  }

  private statement(statement: Statement, straight: boolean, mayForget: boolean): void {
    const blocks = blocksOf(statement);
    if (blocks.length === 0) {
      const assignment =
        statement.kind === 'expression' && statement.expression.kind === 'assign' ? statement.expression : undefined;
      if (mayForget && assignment?.target.kind === 'name' && !this.required.has(statement))
        this.needed.delete(assignment.target.name);
      return this.need(this.survey.of(statement));
    }
    const inner = new Set<Node>(blocks.flat());
    this.need(this.survey.ofAll(childrenOf(statement).filter((child) => !inner.has(child))));
    // Off the way to the pointed statement, a jump decides what the rest of the block does.
    const isStraight = straight && this.required.has(statement) && !/^(each|loop|switch|try)$/.test(statement.kind);
    // What may raise an error decides whether a handler runs.
    const mayThrow = ({ body }: FunctionDefinition) => contains(body, ({ kind }) => kind === 'throw');
    for (const each of statement.kind === 'try' ? statement.body : [])
      if ([...this.survey.of(each).calls].some(mayThrow)) this.kept.add(each);
    for (let size = -1; size !== this.needed.size;) {
      size = this.needed.size;
      for (const block of blocks) this.block(block, isStraight);
      if (!isLoop(statement) && statement.kind !== 'switch' && statement.kind !== 'try') break;
    }
  }
}

/** `path` leads to the pointed statement, and `expression` is what is evaluated there. */
export function sliceFor(
  statements: Statement[],
  path: Node[],
  expression: Expression,
  survey: Survey,
  rules: Rules,
): Slice {
  const functions = path.slice(0, -1).flatMap((node) => definitionOf(node) ?? []);
  const isOnce = functions.every((definition) => runsOnce(definition, statements, survey));
  const callers = functions.length ? statements.filter((each) => survey.of(each).calls.has(functions[0])) : [];
  const slicer = new Slicer(survey, rules, new Set([...path, ...callers]), functions[0]);
  slicer.need(survey.of(expression));
  const last = isOnce ? (path.find(isLoop) ?? path.at(-1)) : callers.at(-1);
  const upTo = (block: Statement[], end: Node | undefined): Statement[] => {
    const rest = end ? block.slice(block.indexOf(end as Statement) + 1 || block.length) : [];
    // Outside Python a function is known before its text.
    const dropped = rest.filter(({ kind }) => kind !== 'function' || rules.language === 'python');
    for (const statement of dropped) slicer.skipped.add(statement);
    return block.filter((statement) => !slicer.skipped.has(statement));
  };
  for (const definition of functions.toReversed()) {
    if (isOnce)
      slicer.block(
        upTo(
          definition.body,
          path.find((node) => definition.body.includes(node as Statement)),
        ),
        true,
      );
    else slicer.need(survey.of({ kind: 'lambda', definition, start: 0, end: 0 }));
  }
  const isDefinition = !!definitionOf(path.at(-1)!);
  if (isDefinition)
    slicer.need(survey.of({ kind: 'lambda', definition: definitionOf(path.at(-1)!)!, start: 0, end: 0 }));
  const isHeld = functions.length > 0 && path[0].kind !== 'function' && path[0].kind !== 'class';
  const end = isDefinition
    ? undefined
    : functions.length
      ? isHeld && !callers.length
        ? path[0]
        : callers.at(-1)
      : path[0];
  slicer.block(upTo(statements, end), true, !rules.declares);
  return { skipped: slicer.skipped, last: isDefinition ? undefined : last };
}
