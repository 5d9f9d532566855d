/** Imports: of a library that is in the table, of a file beside the script, or of something that is not known. */
import { excerpt } from '../../core/format';
import { parseProgram } from '../languages';
import { isNamespace } from '../library/table';
import { Fault } from '../syntax/fault';
import type { Statement, StatementOf } from '../syntax/tree';
import { Unknown, type Site } from '../values/unknown';
import { Namespace, Struct, type Value } from '../values/value';
import { Flow, LostControl, type Compiler, type Executor } from './compiler';
import { declareTarget } from './declarations';
import { Survey } from './effects';
import { isOutputName, UnknownName } from './foreign';
import { getMember } from './members';
import { compileTarget } from './places';
import { functionKey, Scope } from './scope';

/** Libraries whose names cannot collide with a user's in a way that changes a number. */
const standardModules = /^(os|sys|typing|pathlib|argparse|dataclasses|__future__|abc|re|json|tkinter|datetime|enum)\b/;

/** Undefined if there is no such file, and an Unknown if there is one that cannot be had. */
function readBeside(
  { machine, rules }: Compiler,
  path: string,
): { source: Site['source']; body: Statement[] } | Unknown | undefined {
  try {
    if (!machine.hasFile(path)) return undefined;
    const text = new TextDecoder().decode(machine.readFile(path));
    machine.spend(20 * text.length);
    return {
      source: { text, name: path },
      body: parseProgram(text, { language: rules.language, fileName: path }).body,
    };
  } catch (error) {
    if (error instanceof Fault) return new Unknown(error.message, machine.site);
    throw error;
  }
}

/** Runs a file as a module of its own, whose variables become fields. */
function runModule(
  compiler: Compiler,
  name: string,
  { source, body }: { source: Site['source']; body: Statement[] },
): Value {
  const { machine, rules } = compiler;
  const scope = new Scope('module');
  const frame = scope.frame!;
  const module = new Struct(new Map(), 'module');
  machine.modules.set(name, module);
  frame.slots[scope.declare('__name__').slot] = name;
  machine.frames.push(frame);
  try {
    compiler
      .with({
        source,
        scope,
        survey: new Survey(body, rules),
        watch: undefined,
        inLoop: false,
        remarks: false,
        lists: false,
      })
      .block(body)(frame);
  } catch (error) {
    if (!(error instanceof LostControl)) throw error;
    machine.modules.set(name, error.unknown);
  }
  for (const { name, slot } of scope.variables.values())
    if (frame.slots[slot] !== undefined) module.fields.set(name, frame.slots[slot]);
  return machine.modules.get(name)!;
}

function moduleNamed(compiler: Compiler, path: string, site: Site): Value {
  const { machine, rules } = compiler;
  const [root] = path.split('.');
  if (machine.modules.has(path)) return machine.modules.get(path)!;
  if (isNamespace(rules.language, path)) return new Namespace(path);
  const isLibrary = isNamespace(rules.language, root) || isOutputName(root) || standardModules.test(root);
  const stem = rules.language === 'python' ? path.replace(/^\./, '').replaceAll('.', '/') : path;
  const names =
    rules.language === 'python'
      ? [`${stem}.py`, `${stem}/__init__.py`]
      : /^\.\.?\//.test(path)
        ? [path, `${path}.js`, `${path}.ts`]
        : [];
  for (const name of isLibrary ? [] : names) {
    const file = readBeside(compiler, name);
    if (file instanceof Unknown) return new Unknown(file.cause, site);
    if (file) return runModule(compiler, path, file);
  }
  return new UnknownName(path, site, `The module ${excerpt(path)} is not one that can be followed.`);
}

export function compileImport(compiler: Compiler, node: StatementOf<'import'>): Executor {
  const { machine, rules, scope } = compiler;
  if (rules.language !== 'python' && rules.language !== 'javascript') return () => Flow.next;
  const site = compiler.site(node);
  const [root] = node.module.split('.');
  const bindings = (node.names ?? [{ name: undefined, as: node.as ?? root }]).map(({ name, as }) => {
    const target = { kind: 'name' as const, name: as, start: node.start, end: node.end };
    return {
      name,
      store: (rules.declares ? declareTarget : compileTarget)(compiler.with({ lists: name !== undefined }), target),
    };
  });
  return (frame) => {
    const module = moduleNamed(compiler, node.names || node.as ? node.module : root, site);
    for (const { name, store } of bindings) {
      if (name !== '*') store(frame, name === undefined ? module : getMember(machine, module, name, name, site));
      else if (module instanceof Struct)
        module.fields.forEach(
          (value, key) =>
            String(key).startsWith('_') || (scope.module.frame!.slots[scope.module.resolve(String(key)).slot] = value),
        );
      else if (module instanceof Namespace) scope.module.starred.unshift(module);
      else if (
        module instanceof Unknown &&
        !module.isOutput &&
        !standardModules.test(root) &&
        !isNamespace(rules.language, root)
      )
        machine.obscure(module);
    }
    return Flow.next;
  };
}

/** MATLAB's function of this name, from the file beside the script. */
export function functionFile(compiler: Compiler, name: string): Value | undefined {
  const { machine } = compiler;
  if (!machine.settings.readNeighbour) return undefined;
  if (!machine.modules.has(name)) {
    const file = readBeside(compiler, `${name}.m`);
    if (file instanceof Unknown) return file;
    const [first] = file?.body ?? [];
    const module = file && first?.kind === 'function' ? runModule(compiler, name, file) : undefined;
    machine.modules.set(
      name,
      (module instanceof Struct &&
        first.kind === 'function' &&
        module.fields.get(functionKey(first.definition.name))) ||
        null,
    );
  }
  return machine.modules.get(name) ?? undefined;
}

/** A MATLAB script that another runs by its name, in the same variables. */
export function compileScriptCall(compiler: Compiler, name: string): Executor | undefined {
  const file = compiler.machine.settings.readNeighbour ? readBeside(compiler, `${name}.m`) : undefined;
  if (!file || file instanceof Unknown || file.body[0]?.kind === 'function') return undefined;
  return compiler
    .with({ source: file.source, survey: new Survey(file.body, compiler.rules), watch: undefined, remarks: false })
    .block(file.body);
}
