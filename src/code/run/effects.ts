/**
 * What a piece of code may read and change, judged by names alone. It errs on the side of "may": it decides which
 * statements can be left out, and what becomes unknown when a condition cannot be followed.
 */
import type { Builtin } from '../library/builtin';
import { isWriterName } from '../library/files/door';
import { customaryModules, findBare, findBuiltin, isNamespace, methodsNamed } from '../library/table';
import type { Rules } from '../languages/rules';
import type { Expression, FunctionDefinition, Parameter, Statement, Syntax } from '../syntax/tree';
import { contains, dottedName, rootOf, targetsOf, walk, type Node } from '../syntax/walk';
import { isOutputName } from './foreign';
import { Inventory, localsOf, sharedNames } from './inventory';

/** The state of the generators of noise, as if it were a variable. */
export const noise = '#noise';

/** What the script has written, and how far it has read each open file, as if that were a variable. */
export const disk = '#files';

export class Effects {
  readonly reads = new Set<string>();
  /** Variables that are given another value. */
  readonly writes = new Set<string>();
  /** Variables whose arrays, lists or fields are written into. */
  readonly mutates = new Set<string>();
  /** Variables that are handed to a function that we cannot see into. */
  readonly handed = new Set<string>();
  readonly calls = new Set<FunctionDefinition>();
  /** Whether it may define names that it does not spell, as `load` does. */
  opens = false;
}

/** What a call of a function does to the names outside it. */
interface Summary extends Effects {
  changesArguments: boolean;
  /** The positions of the parameters that are references and are assigned to. */
  assigned: Set<number>;
}

const addAll = <Item>(to: Set<Item>, items: Iterable<Item>): void => {
  for (const item of items) to.add(item);
};

/** The names that are given an open file, or a reader of one. Any use of such a name may move through the file. */
function openFilesIn(statements: Statement[]): Set<string> {
  const names = new Set<string>();
  walk(statements, (node) => {
    for (const { target, value } of node.kind === 'with' ? node.items : node.kind === 'assign' ? [node] : []) {
      const callee = value.kind === 'call' ? value.callee : undefined;
      const opens =
        (callee?.kind === 'name' || callee?.kind === 'member') && /^(open|reader|DictReader)$/.test(callee.name);
      if (opens && target?.kind === 'name') names.add(target.name);
    }
  });
  return names;
}

export class Survey {
  readonly inventory: Inventory;
  private readonly openFiles: Set<string>;
  private readonly known = new Map<Node, Effects>();
  private readonly summaries = new Map<FunctionDefinition, Summary | undefined>();

  constructor(
    statements: Statement[],
    private readonly rules: Rules,
  ) {
    this.openFiles = rules.language === 'python' ? openFilesIn(statements) : new Set();
    this.inventory = new Inventory(statements, (call) => !!this.builtinOf(call)?.isFresh);
  }

  /** With those of every function that it may call. */
  of(node: Node): Effects {
    let effects = this.known.get(node);
    if (!effects) this.known.set(node, (effects = this.ofAll([node])));
    return effects;
  }

  ofAll(nodes: Node[]): Effects {
    const effects = this.direct(nodes);
    for (const definition of effects.calls) {
      const summary = this.summary(definition) ?? new Effects();
      for (const part of ['reads', 'writes', 'mutates', 'handed'] as const) addAll(effects[part], summary[part]);
      addAll(effects.calls, summary.calls);
      effects.opens ||= summary.opens;
    }
    return effects;
  }

  /** Undefined while it is being worked out, in a recursion. */
  private summary(definition: FunctionDefinition): Summary | undefined {
    if (this.summaries.has(definition)) return this.summaries.get(definition);
    this.summaries.set(definition, undefined);
    const { parameters, body } = definition;
    const inner = this.direct([...parameters.flatMap(({ fallback }) => fallback ?? []), ...body]);
    const locals = localsOf(definition, this.rules);
    const isSealed = this.rules.language === 'matlab' && definition.name !== '';
    const outer = new Set(body.flatMap((each) => (each.kind === 'outer' ? each.names : [])));
    const isFree = (name: string) =>
      !locals.has(name) && (!isSealed || outer.has(name) || name === noise || name === disk);
    const changed = [...inner.mutates, ...inner.handed];
    const isMethod = this.inventory.owners.has(definition);
    const byReference = parameters.flatMap(({ name, type }, at) =>
      (type?.isReference || this.rules.language === 'fortran') && (inner.writes.has(name) || inner.mutates.has(name))
        ? at
        : [],
    );
    const summary = Object.assign(new Effects(), {
      changesArguments:
        !this.rules.copiesArrays &&
        (parameters.some(({ name }) => changed.includes(name)) ||
          (isMethod && [...changed, ...inner.writes].some(isFree))),
      assigned: new Set(byReference),
      opens: inner.opens && !isSealed,
    });
    for (const part of ['reads', 'writes', 'mutates', 'handed'] as const)
      addAll(summary[part], [...inner[part]].filter(isFree));
    // An R function reads the outer variable until it has given its own a value.
    if (this.rules.language === 'r') addAll(summary.reads, inner.reads);
    // A static variable, or a default that is written into, lasts from one call to the next.
    const keepsDefault = ({ name, fallback }: Parameter) =>
      this.rules.language === 'python' &&
      !!fallback &&
      !/^(name|number|text|unary)$/.test(fallback.kind) &&
      changed.includes(name);
    if (parameters.some(keepsDefault) || contains(body, (node) => node.kind === 'declare' && node.scope === 'static'))
      for (const part of [summary.reads, summary.mutates]) part.add(`#state of ${definition.name}`);
    addAll(summary.calls, inner.calls);
    this.summaries.set(definition, summary);
    return summary;
  }

  private builtinOf({ callee }: Syntax<'call'>): Builtin | undefined {
    const [root, ...members] = dottedName(callee)?.split('.') ?? [];
    if (root === undefined) return undefined;
    const path = this.pathOf(root);
    if (path === undefined) return undefined;
    const name = [path, ...members].join('.');
    return members.length || path !== root
      ? findBuiltin(this.rules.language, name)
      : findBare(this.rules.language, name);
  }

  /** The name in a library that a name of the script stands for; undefined for the script's own. */
  private pathOf(name: string): string | undefined {
    const inventory = this.inventory as Inventory | undefined;
    // While the inventory is taken, only a qualified name is trusted.
    if (!inventory) return customaryModules.get(name) === 'numpy' ? 'numpy' : undefined;
    if (inventory.defined.has(name)) return undefined;
    return (
      inventory.imports.get(name) ?? (this.rules.language === 'python' ? customaryModules.get(name) : undefined) ?? name
    );
  }

  private direct(nodes: Node[]): Effects {
    const effects = new Effects();
    const { reads, writes, mutates, calls } = effects;
    const assign = (target: Expression, inPlace: boolean): void => {
      for (const each of targetsOf(target)) {
        const root = rootOf(each);
        if (root.kind !== 'name') addAll(mutates, sharedNames(each));
        else if (root === each) writes.add(root.name);
        else if (!this.rules.copiesArrays && contains(each, (part) => part.kind === 'call' && part.callee === root))
          mutates.add(`${root.name}()`);
        if (
          root.kind === 'name' &&
          (root !== each ||
            inPlace ||
            this.inventory.references.has(root.name) ||
            this.inventory.addressed.has(root.name))
        )
          mutates.add(root.name);
      }
    };
    const plainTargets = new Set<Node>();
    walk(nodes, (node) => {
      // prettier-ignore
      switch (node.kind) {
        case 'name':
          if (plainTargets.has(node)) break;
          reads.add(node.name);
          if (this.openFiles.has(node.name)) for (const part of [reads, mutates]) addAll(part, [node.name, disk]);
          if (this.inventory.iteratorNames.has(node.name)) mutates.add(node.name);
          addAll(calls, this.inventory.functionsOf(node.name));
          if (this.rules.language === 'matlab' && this.pathOf(node.name)) this.addChanges(findBare('matlab', node.name), [], effects);
          break;
        case 'handle': reads.add(node.name); addAll(calls, this.inventory.functionsOf(node.name)); break;
        case 'member': addAll(calls, this.inventory.functionsOf(`.${node.name}`)); break;
        case 'assign':
          if (!node.operator && !node.inPlace) addAll(plainTargets, targetsOf(node.target));
          assign(node.target, !!node.inPlace || (!!node.operator && !this.rules.declares));
          break;
        case 'binary': addAll(calls, this.rules.language === 'c' ? this.inventory.functionsOf(`operator${node.operator}`) : []); break;
        case 'increment': assign(node.target, false); break;
        case 'declare':
          for (const { target, type } of node.declarators) {
            addAll(plainTargets, targetsOf(target));
            assign(target, false);
            if (type) addAll(calls, this.inventory.functionsOf(type.name));
          }
          break;
        case 'each': addAll(plainTargets, targetsOf(node.target)); assign(node.target, false); break;
        case 'with': for (const { target } of node.items) if (target) assign(target, false); break;
        case 'delete': for (const target of node.targets) assign(target, false); break;
        case 'call': this.addCall(node, effects); break;
        case 'lambda': calls.add(node.definition); this.addHeading(node.definition, effects); return false;
        case 'function':
          writes.add(node.definition.name);
          this.addHeading(node.definition, effects);
          return false;
        case 'class': writes.add(node.name); break;
        case 'import':
          for (const name of node.names?.map(({ as }) => as) ?? [node.as ?? node.module.split('.')[0]]) writes.add(name);
          effects.opens ||= !!node.names?.some(({ name }) => name === '*');
          break;
        case 'include': effects.opens = true; break;
        case 'expression': effects.opens ||= this.mayRunScript(node.expression); break;
        case 'invalid': addAll(writes, node.assigns); addAll(mutates, node.assigns); break;
      }
      return true;
    });
    if (!this.rules.copiesArrays && (mutates.size > 0 || effects.handed.size > 0)) {
      const own = new Inventory(nodes, (call) => !!this.builtinOf(call)?.isFresh);
      for (const part of [mutates, effects.handed]) for (const name of part) addAll(part, own.sourcesOf(name));
    }
    return effects;
  }

  /** Decorators and defaults are evaluated where the function is defined. */
  private addHeading({ decorators = [], parameters }: FunctionDefinition, { reads }: Effects): void {
    addAll(reads, this.ofAll([...decorators, ...parameters.flatMap(({ fallback }) => fallback ?? [])]).reads);
  }

  /** In MATLAB a name on its own may be another script. */
  private mayRunScript(expression: Expression): boolean {
    return (
      this.rules.language === 'matlab' &&
      expression.kind === 'name' &&
      !!this.pathOf(expression.name) &&
      !findBare('matlab', expression.name)
    );
  }

  private addChanges(entry: Builtin | undefined, operands: Expression[], effects: Effects): void {
    const { changes = '' } = entry ?? {};
    if (changes.includes('noise')) for (const part of [effects.reads, effects.mutates]) part.add(noise);
    if (entry?.readsFiles || changes === 'files') effects.reads.add(disk);
    if (changes === 'files') return void effects.mutates.add(disk);
    effects.opens ||= changes === 'variables';
    const changed =
      changes === 'first' ? operands.slice(0, 1) : changes === '' || changes === 'variables' ? [] : operands;
    const isGenerator = (operand: Expression) => changes !== 'noise' || operand === operands[0];
    if (!this.rules.copiesArrays && (changes !== 'noise' || entry?.names.some((name) => name.includes('#'))))
      addAll(effects.mutates, changed.filter(isGenerator).flatMap(sharedNames));
    const out = operands[entry?.parameters.split(', ').indexOf('out?') ?? -1];
    if (out) addAll(effects.mutates, sharedNames(out));
  }

  private addCall(call: Syntax<'call'>, effects: Effects): void {
    const { callee, args } = call;
    const { language, copiesArrays } = this.rules;
    const positional = args.flatMap(({ name, value }) => (name === undefined ? value : []));
    const all = args.map(({ value }) => value);
    addAll(
      effects.mutates,
      args.flatMap(({ name, value }) => (name === 'out' ? sharedNames(value) : [])),
    );
    const dotted = dottedName(callee);
    const last = callee.kind === 'member' ? callee.name : (dotted ?? '');
    if (/^(exec|eval|evalin|evalc|run|execfile|source|include|load|globals)$/.test(dotted ?? '') && this.pathOf(last))
      effects.opens = true;
    if (dotted && /^(std\.)?swap$/.test(dotted))
      for (const part of [effects.writes, effects.mutates]) addAll(part, all.flatMap(sharedNames));
    const builtin = this.builtinOf(call);
    // `exist('x')` names a variable in a text.
    if (language === 'matlab')
      addAll(
        effects.reads,
        all.flatMap((each) => (each.kind === 'text' ? each.value : [])),
      );
    if (builtin) {
      this.addChanges(builtin, positional, effects);
      // A function of the script that is handed to it may write into its other arguments.
      if (contains(all, (each) => each.kind === 'lambda')) addAll(effects.handed, all.flatMap(sharedNames));
      return;
    }
    if (isWriterName(last)) for (const part of [effects.reads, effects.mutates]) part.add(disk);
    const root = rootOf(callee);
    const path = root.kind === 'name' ? this.pathOf(root.name) : undefined;
    const isOfLibrary = dotted !== undefined && path !== undefined && isNamespace(language, path);
    const operands = callee.kind === 'member' && !isOfLibrary ? [callee.object, ...all] : all;
    if (/random|\.rvs$/.test(`${path}.${dotted}`)) for (const part of [effects.reads, effects.mutates]) part.add(noise);
    const own = this.inventory.functionsOf(callee.kind === 'member' ? `.${last}` : last);
    const methods = callee.kind === 'member' && !isOfLibrary ? methodsNamed(language, last) : [];
    for (const method of methods) this.addChanges(method, operands, effects);
    for (const definition of own) {
      const summary = this.summary(definition);
      if (summary?.changesArguments ?? !copiesArrays) addAll(effects.mutates, operands.flatMap(sharedNames));
      for (const at of summary?.assigned ?? [])
        if (all[at]) for (const part of [effects.writes, effects.mutates]) addAll(part, sharedNames(all[at]));
    }
    const isSeenInto = (own.length > 0 || methods.length > 0) && !contains(all, (each) => each.kind === 'lambda');
    if (isSeenInto || (copiesArrays && language !== 'fortran') || isOutputName(last) || isOutputName(path ?? ''))
      return;
    addAll(effects.handed, [...operands, ...(callee.kind === 'name' ? [callee] : [])].flatMap(sharedNames));
  }
}
