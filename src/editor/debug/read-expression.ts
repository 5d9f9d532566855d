import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { type Debuggee, evaluate, unlessDeclined, type Variable, variablesOf } from './debuggee';
import { readChildren } from './read-children';
import { readNative } from './read-native';
import { readPrinted } from './read-printed';
import { readJava, readMatlab } from './read-string';

export function isNativeDebugger(type: string): boolean {
  return /lldb|gdb|^cpp(vs)?dbg$|^cortex-debug$|^platformio/.test(type);
}

function readWhole(debuggee: Debuggee, expression: string): Promise<Source | undefined> | undefined {
  if (/python|debugpy/i.test(debuggee.type)) return readPrinted(debuggee, expression, 'python');
  if (/^(pwa-)?(node|chrome|msedge|extensionHost)/.test(debuggee.type))
    return readPrinted(debuggee, expression, 'javascript');
  if (debuggee.type === 'java') return readJava(debuggee, expression);
  if (debuggee.type === 'matlab') return readMatlab(debuggee, expression);
  return isNativeDebugger(debuggee.type) ? readNative(debuggee, expression) : undefined;
}

/** Julia's adapter gives children only to the variables that it lists. The innermost scope comes first. */
async function listedVariable(debuggee: Debuggee, name: string): Promise<Variable | undefined> {
  const reply = await debuggee.request('scopes', { frameId: debuggee.frameId });
  for (const scope of (reply as { scopes?: { variablesReference: number }[] } | undefined)?.scopes ?? []) {
    const found = (await variablesOf(debuggee, scope.variablesReference)).find((each) => each.name === name);
    if (found) return found;
  }
  return undefined;
}

/** Puts an adapter's own complaint, whose last line names the cause, in a Refusal. */
export async function refusingFailure(name: string, reading: Promise<Source>): Promise<Source> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof Refusal || !(error instanceof Error)) throw error;
    const lines = error.message.trim().split('\n');
    const cause = lines.findLast((line) => /error/i.test(line)) ?? lines[0];
    throw new Refusal(`The debugger could not read ${excerpt(name)} here: ${excerpt(cause, 200)}`);
  }
}

/** Every element of the array that an expression gives, or a note of how many are missing. */
export function readExpression(debuggee: Debuggee, expression: string): Promise<Source> {
  const read = async (): Promise<Source> => {
    const whole = await readWhole(debuggee, expression);
    if (whole) return whole;
    const evaluated = await evaluate(debuggee, expression);
    if (evaluated.variablesReference > 0) return readChildren(debuggee, expression, evaluated, evaluated.result);
    const listed = debuggee.type === 'julia' && (await unlessDeclined(listedVariable(debuggee, expression)));
    if (listed) return readChildren(debuggee, expression, listed, listed.value);
    // Some adapters give an error as an ordinary result, so that is shown.
    throw new Refusal(
      `${excerpt(expression)} is not an array of numbers: the debugger gives “${excerpt(evaluated.result, 200)}”.`,
    );
  };
  return refusingFailure(expression, read());
}
