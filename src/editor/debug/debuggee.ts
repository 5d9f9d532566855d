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

export interface Variable extends DebugValue {
  name: string;
  value: string;
}

export async function variablesOf(debuggee: Debuggee, variablesReference: number, page = {}): Promise<Variable[]> {
  const reply = await debuggee.request('variables', { variablesReference, ...page });
  return (reply as { variables?: Variable[] } | undefined)?.variables ?? [];
}

/** Adapters shorten a result in every context but `clipboard`. */
export async function evaluate(debuggee: Debuggee, expression: string, context = 'watch'): Promise<Evaluated> {
  const reply = await debuggee.request('evaluate', { expression, frameId: debuggee.frameId, context });
  if (typeof (reply as Partial<Evaluated> | undefined)?.result !== 'string') throw new Error('it gave no value');
  return reply as Evaluated;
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
