/** A paused program, seen through the Debug Adapter Protocol. */
import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';

export interface Debuggee {
  /** The `type` of the launch configuration: "pwa-node", "debugpy", "lldb-dap", "cppdbg". */
  type: string;
  frameId: number;
  /** Rejects with a Refusal once the session has ended, and with another error when the adapter says no. */
  request(command: string, args: object): PromiseLike<unknown>;
}

/** The fields that the protocol's evaluate response and its variables have in common. */
export interface DebugValue {
  type?: string;
  variablesReference: number;
  indexedVariables?: number;
}

export interface Evaluated extends DebugValue {
  result: string;
}

/** Adapters shorten a result in every context but `clipboard`. */
export async function evaluate(debuggee: Debuggee, expression: string, context = 'watch'): Promise<Evaluated> {
  return (await debuggee.request('evaluate', { expression, frameId: debuggee.frameId, context })) as Evaluated;
}

/** Undefined when the adapter says no, so that another route can be tried. The end of the session still rejects. */
export async function unlessDeclined<Result>(attempt: PromiseLike<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
}

export function refuseTooMany(name: string, count: number): void {
  if (count <= limits.debuggerValues) return;
  throw new Refusal(
    `${excerpt(name)} has ${formatCount(count)} values, and at most ${formatCount(limits.debuggerValues)} are fetched from a debugger. Give an expression for a part of it, or save it to a file.`,
  );
}
