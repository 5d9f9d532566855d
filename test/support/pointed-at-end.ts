import { run } from '../../src/code/run';
import { parseScript, type Script } from '../../src/code/run/script';
import { walk } from '../../src/code/syntax/walk';

/** The last one, since a test asks for many variables of one script. */
let script: Script | undefined;

/** A variable after the last statement of `main`, or of the script, with only what it needs being run. */
export function valueAtEnd(name, text, variable, onBuiltin?) {
  if (script?.source.text !== text || script.source.name !== name) script = parseScript({ kind: 'text', name, text });
  let { body } = script;
  if (script.rules.declares)
    walk(
      body,
      (node) => void (node.kind === 'function' && /^main$/i.test(node.definition.name) && ({ body } = node.definition)),
    );
  const statement = body.at(-1)!;
  const expression = { kind: 'name', name: variable, start: statement.end, end: statement.end } as const;
  return run(script, { statement, when: 'after', expression }, { onBuiltin }).watch.value;
}
