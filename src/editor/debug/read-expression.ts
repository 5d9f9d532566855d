import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { type Debuggee, evaluate } from './debuggee';
import { readChildren } from './read-children';
import { readNative } from './read-native';
import { readPrinted } from './read-printed';

export function isNativeDebugger(type: string): boolean {
  return /lldb|gdb|^cpp(vs)?dbg$|^cortex-debug$|^platformio/.test(type);
}

function readWhole(debuggee: Debuggee, expression: string): Promise<Source | undefined> | undefined {
  if (/python|debugpy/i.test(debuggee.type)) return readPrinted(debuggee, expression, 'python');
  if (/^(pwa-)?(node|chrome|msedge|extensionHost)/.test(debuggee.type))
    return readPrinted(debuggee, expression, 'javascript');
  return isNativeDebugger(debuggee.type) ? readNative(debuggee, expression) : undefined;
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
    return readChildren(debuggee, expression, evaluated, evaluated.result);
  };
  return refusingFailure(expression, read());
}
