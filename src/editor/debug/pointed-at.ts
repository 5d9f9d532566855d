/** What the user points at in a paused program: a row of the Variables view, or an expression. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import type { PanelInput } from '../panel-input';
import { DebugInput, pausedFrame } from './debug-input';
import type { DebugValue } from './debuggee';
import { readChildren } from './read-children';
import { isNativeDebugger, readExpression, refusingFailure } from './read-expression';
import { isPointerType } from './read-native';

/** What the context menus of the Variables and Watch views pass. Only a scope has `expensive`. */
interface VariableArgument {
  container?: { expensive?: boolean };
  variable?: DebugValue & { name: string; value: string; evaluateName?: string };
}

function pausedDebuggerType(): string {
  const frame = pausedFrame();
  if (!frame)
    throw new Refusal('Pause the program in the debugger first: its values can be read only while it is stopped.');
  return frame.session.type;
}

function expressionInput(expression: string, debuggerType: string): PanelInput {
  return new DebugInput(expression, debuggerType, (debuggee) => readExpression(debuggee, expression));
}

/** Undefined if the user declines to give a pointer's count. */
export async function variableInput(argument: unknown): Promise<PanelInput | undefined> {
  const { container, variable } = (argument ?? {}) as VariableArgument;
  if (!variable) throw new Refusal('Right-click an array in the Variables view.');
  const type = pausedDebuggerType();
  const expression = variable.evaluateName ?? (container?.expensive === undefined ? undefined : variable.name);
  if (expression === undefined) {
    // A member's bare name might be another variable's, and its handle lasts only for this stop.
    const frame = pausedFrame();
    return new DebugInput(variable.name, type, (debuggee) => {
      if (pausedFrame() !== frame)
        throw new Refusal(
          'This debugger gives no expression for the variable, so it cannot be followed from stop to stop.',
        );
      return refusingFailure(variable.name, readChildren(debuggee, variable.name, variable, variable.value));
    });
  }
  if (!isNativeDebugger(type) || !isPointerType(variable.type)) return expressionInput(expression, type);
  const count = await vscode.window.showInputBox({
    prompt: 'How many elements does the pointer lead to?',
    placeHolder: 'A number, or an expression such as n',
  });
  return count?.trim() ? expressionInput(`${expression}, ${count.trim()}`, type) : undefined;
}

/** Asks for the expression unless it is given, suggesting the selected text. */
export async function typedExpressionInput(given: unknown): Promise<PanelInput | undefined> {
  const type = pausedDebuggerType();
  const editor = vscode.window.activeTextEditor;
  const expression =
    typeof given === 'string'
      ? given
      : await vscode.window.showInputBox({
          prompt: `An expression for an array${isNativeDebugger(type) ? ', or a pointer and a count: buffer, 256' : ''}`,
          value: editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : undefined,
        });
  return expression?.trim() ? expressionInput(expression.trim(), type) : undefined;
}
