/** The names of a program: which it defines, which hold functions, and which may share memory. Scopes are not told apart. */
import type { Rules } from '../languages/rules';
import type { Expression, FunctionDefinition, Syntax } from '../syntax/tree';
import { childrenOf, contains, rootOf, targetsOf, walk, type Node } from '../syntax/walk';

/** The variables whose memory the value of an expression may share. Arithmetic makes new values, but for pointers and lists. */
function sourcesIn(expression: Expression, isFresh: IsFresh): string[] {
  const names: string[] = [];
  walk(expression, (node) => {
    if (node.kind === 'name') names.push(node.name);
    // What a call gives may be a part of what its function returns, for which "f()" stands.
    if (node.kind === 'call' && node.callee.kind === 'name' && !isFresh(node)) {
      names.push(`${node.callee.name}()`, ...node.args.flatMap(({ value }) => sourcesIn(value, isFresh)));
      return false;
    }
    if (node.kind === 'index') names.push(...sourcesIn(node.object, isFresh));
    if (node.kind === 'call' && isFresh(node)) return false;
    if (node.kind === 'binary')
      return (
        /^(\+|-|&&|\|\||\?\?)$/.test(node.operator) ||
        (node.operator === '*' && childrenOf(node).some(({ kind }) => kind === 'list'))
      );
    return node.kind !== 'index' && node.kind !== 'sizeof';
  });
  return names;
}

export const sharedNames = (expression: Expression): string[] => sourcesIn(expression, () => false);

type IsFresh = (call: Syntax<'call'>) => boolean;

const namesOf = (target: Expression): string[] =>
  targetsOf(target).flatMap((each) => (each.kind === 'name' ? each.name : []));

/** The names that are a function's own. */
export function localsOf(
  { parameters, results = [], body }: FunctionDefinition,
  { declares, language }: Rules,
): Set<string> {
  const locals = new Set([
    ...parameters.flatMap(({ name, pattern }) => (pattern ? namesOf(pattern) : name)),
    ...results,
  ]);
  const outer: string[] = [];
  const bind = (names: string[]) => names.forEach((name) => locals.add(name));
  const assignsLocals = !declares && language !== 'fortran';
  // A variable of an inner block may have the name of one outside the function, so only the outermost count.
  if (!assignsLocals)
    for (const each of body)
      if (each.kind === 'declare' && each.scope !== 'extern')
        bind(each.declarators.flatMap(({ target }) => namesOf(target)));
  walk(assignsLocals ? body : [], (node) => {
    // prettier-ignore
    switch (node.kind) {
      case 'assign': if (!node.outer && !node.inPlace) bind(namesOf(node.target)); break;
      case 'each': bind(namesOf(node.target)); break;
      case 'declare': bind(node.declarators.flatMap(({ target }) => namesOf(target))); break;
      case 'with': bind(node.items.flatMap(({ target }) => (target ? namesOf(target) : []))); break;
      case 'import': bind(node.names?.map(({ as }) => as) ?? [node.as ?? node.module.split('.')[0]]); break;
      case 'outer': outer.push(...node.names); break;
      case 'function': bind([node.definition.name]); return false;
      case 'class': bind([node.name]); return false;
    }
    return node.kind !== 'lambda';
  });
  for (const name of outer) locals.delete(name);
  return locals;
}

function append<Item>(lists: Map<string, Set<Item>>, key: string, items: Item[]): void {
  const list = lists.get(key) ?? new Set();
  for (const item of items) list.add(item);
  lists.set(key, list);
}

export class Inventory {
  /** Every name that the program gives a value, other than by importing it. */
  readonly defined = new Set<string>();
  readonly imports = new Map<string, string>();
  /** C++'s references, an assignment to which changes another variable, and the names whose address is taken. */
  readonly references = new Set<string>();
  readonly addressed = new Set<string>();
  /** The expressions that give a name a Python iterator, and those names. */
  readonly iterators = new Set<Node>();
  readonly iteratorNames = new Set<string>();
  /** Whether some `try` has a handler. */
  catches = false;
  private readonly methodNames = new Map<string, Set<string>>();
  /** For each method, the name of its class. */
  readonly owners = new Map<FunctionDefinition, string>();
  /** By name, and a method also by ".name". */
  private readonly functions = new Map<string, Set<FunctionDefinition>>();
  /** For each name, those that its value may be a part of; and the same links both ways. */
  private readonly sources = new Map<string, Set<string>>();
  private readonly links = new Map<string, Set<string>>();
  private readonly kin = new Map<string, Set<string>>();
  private readonly held = new Map<string, FunctionDefinition[]>();

  constructor(
    nodes: Node[],
    private readonly isFresh: IsFresh,
  ) {
    walk(nodes, (node) => this.take(node));
    for (const [name, sources] of this.sources) {
      const own = [...sources].filter((source) => this.defined.has(source));
      append(this.links, name, own);
      for (const source of own) append(this.links, source, [name]);
    }
  }

  /** The names that may share memory with this one, itself included. */
  kinOf(name: string): Set<string> {
    let kin = this.kin.get(name);
    if (kin) return kin;
    kin = new Set([name]);
    for (const each of kin) for (const other of this.links.get(each) ?? []) kin.add(other);
    for (const each of kin) this.kin.set(each, kin);
    return kin;
  }

  methodsOf(owner: string): Iterable<string> {
    return this.methodNames.get(owner) ?? [];
  }

  sourcesOf(name: string): Iterable<string> {
    return this.sources.get(name) ?? [];
  }

  /** The functions that a name may hold, itself or within it. */
  functionsOf(name: string): FunctionDefinition[] {
    let held = this.held.get(name);
    if (held) return held;
    const names = new Set([name]);
    for (const each of names) for (const source of this.sourcesOf(each)) names.add(source);
    this.held.set(name, (held = [...new Set([...names].flatMap((each) => [...(this.functions.get(each) ?? [])]))]));
    return held;
  }

  private flows(targets: Expression[], value: Expression | undefined): void {
    const sources = value ? sourcesIn(value, this.isFresh) : [];
    const lambdas: FunctionDefinition[] = [];
    if (value)
      walk(
        value,
        (node) =>
          void (node.kind === 'lambda'
            ? lambdas.push(node.definition)
            : node.kind === 'handle' && sources.push(node.name)),
      );
    for (const target of targets.flatMap(targetsOf)) {
      const root = rootOf(target);
      if (root.kind !== 'name') continue;
      if (root === target || target.kind !== 'member') this.defined.add(root.name);
      append(this.sources, root.name, sources);
      append(this.functions, root.name, lambdas);
      if (target.kind === 'member') append(this.functions, `.${target.name}`, lambdas);
    }
  }

  private makesIterator(value: Expression): boolean {
    if (value.kind === 'comprehension') return !!value.isGenerator;
    if (value.kind !== 'call' || value.callee.kind !== 'name') return false;
    const { name } = value.callee;
    if (!this.defined.has(name)) return /^(zip|map|filter|iter|enumerate|reversed)$/.test(name);
    return [...(this.functions.get(name) ?? [])].some(({ body }) => contains(body, ({ kind }) => kind === 'yield'));
  }

  private takeMethod(owner: string, name: string, definition: FunctionDefinition): void {
    if (definition.isStatic) return;
    this.owners.set(definition, owner);
    append(this.methodNames, owner, [name]);
  }

  private takeFunction(definition: FunctionDefinition): void {
    const { name, parameters, body, results = [] } = definition;
    for (const each of [...parameters.flatMap(({ name, pattern }) => (pattern ? namesOf(pattern) : name)), ...results])
      this.defined.add(each);
    if (name === '') return;
    this.defined.add(name);
    const [owner, own] = name.includes('.') ? name.split('.') : [undefined, name];
    for (const key of [own, `.${own}`, ...(owner ? [owner] : [])]) append(this.functions, key, [definition]);
    if (owner) this.takeMethod(owner, own, definition);
    const result: Syntax<'name'> = { kind: 'name', name: `${own}()`, start: 0, end: 0 };
    walk(body, (node) => void (node.kind === 'return' && this.flows([result], node.value)));
    append(this.sources, result.name, results);
  }

  // prettier-ignore
  private take(node: Node): void {
    switch (node.kind) {
      case 'assign':
        if (node.target.kind === 'name' && this.makesIterator(node.value)) {
          this.iterators.add(node.value);
          this.iteratorNames.add(node.target.name);
        }
        return this.flows([node.target], node.operator ? undefined : node.value);
      case 'each':
        if (node.type?.isReference) for (const name of namesOf(node.target)) this.references.add(name);
        return this.flows([node.target], node.over);
      case 'comprehension': return node.clauses.forEach(({ target, over }) => this.flows([target], over));
      case 'with': return node.items.forEach(({ target, value }) => target && this.flows([target], value));
      case 'declare':
        for (const { target, type, value } of node.declarators) {
          this.flows([target], value);
          if (type?.isReference && target.kind === 'name') this.references.add(target.name);
          if (type?.isReference && value?.kind === 'name') this.addressed.add(value.name);
        }
        return;
      case 'unary': if (node.operator === 'address' && node.operand.kind === 'name') this.addressed.add(node.operand.name); return;
      case 'call': {
        const { callee, args } = node;
        const keeps = callee.kind === 'member' && /^(append|push|extend|insert|add|set|update|emplace|unshift)/.test(callee.name);
        if (keeps) for (const { value } of args) this.flows([callee], value);
        return;
      }
      case 'function': case 'lambda': return this.takeFunction(node.definition);
      case 'class': {
        const methods = node.body.flatMap((each) => (each.kind === 'function' ? each.definition : []));
        this.defined.add(node.name);
        for (const method of methods) this.takeMethod(node.name, method.name, method);
        append(this.functions, `${node.name}()`, methods.filter(({ name }) => /^(__call__|operator)/.test(name)));
        append(this.sources, node.name, node.bases.flatMap((base) => sharedNames(base)));
        return append(this.functions, node.name, methods.filter(({ name }) => /^(constructor|__\w+__|operator.*)$/.test(name)));
      }
      case 'import':
        if (!node.names) this.imports.set(node.as ?? node.module.split('.')[0], node.as ? node.module : node.module.split('.')[0]);
        for (const { name, as } of node.names ?? []) this.imports.set(as, `${node.module}.${name}`);
        return;
      case 'try': this.catches ||= node.handlers.length > 0; return;
      case 'invalid': for (const name of node.assigns) this.defined.add(name);
    }
  }
}
