import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import type { PanelInput } from '../panel-input';
import type { Debuggee } from './debuggee';

/** The frame that the Variables view shows, if the program is paused. */
export function pausedFrame(): vscode.DebugStackFrame | undefined {
  const item = vscode.debug.activeStackItem;
  return item instanceof vscode.DebugStackFrame ? item : undefined;
}

/** A request to an adapter that has gone is never answered, so each one races the end of the session. */
async function withDebuggee(
  { session, frameId }: vscode.DebugStackFrame,
  read: (debuggee: Debuggee) => Promise<Source>,
): Promise<Source> {
  let listener: vscode.Disposable | undefined;
  const ended = new Promise<never>((_, reject) => {
    listener = vscode.debug.onDidTerminateDebugSession(({ id }) => {
      if (id === session.id) reject(new Refusal('The debug session ended before the values were read.'));
    });
  });
  try {
    const request = (command: string, args: object): Promise<unknown> =>
      Promise.race([session.customRequest(command, args), ended]);
    return await Promise.race([read({ type: session.type, frameId, request }), ended]);
  } finally {
    listener?.dispose();
  }
}

/**
 * Values in a debugger, read again at each stop and on a change of frame. While the program runs, and after
 * it has ended, the values of the last stop stay.
 */
export class DebugInput implements PanelInput {
  private reading: Promise<Source> | undefined;
  private outdated = true;

  constructor(
    readonly label: string,
    private readonly debuggerType: string,
    private readonly read: (debuggee: Debuggee) => Promise<Source>,
  ) {}

  private frame(): vscode.DebugStackFrame | undefined {
    const frame = pausedFrame();
    return frame?.session.type === this.debuggerType ? frame : undefined;
  }

  load(): Promise<Source> {
    const frame = this.frame();
    if (frame && this.outdated) {
      this.outdated = false;
      this.reading = withDebuggee(frame, this.read);
    }
    return this.reading ?? Promise.reject(new Refusal('The program is not paused, so its values cannot be read.'));
  }

  watch(onChange: () => void): vscode.Disposable {
    this.outdated = true;
    return vscode.debug.onDidChangeActiveStackItem(() => {
      if (!this.frame()) return;
      this.outdated = true;
      onChange();
    });
  }

  /** An expression can have side effects, so it is never evaluated again in a later window. */
  save(): undefined {
    return undefined;
  }
}
