import { expect, it, vi } from 'vitest';
import { registerAssistantTool } from '../../../src/editor/assistant-tool';

const lm = vi.hoisted((): { registerTool?: () => never } => ({}));
vi.mock('vscode', () => ({ lm }));

it('does without the tool where the editor has no way to register it, or refuses to', () => {
  const startWorker = vi.fn();
  expect(registerAssistantTool(startWorker)).toBeUndefined();
  lm.registerTool = () => {
    throw new Error('CANNOT use API proposal: lmTools');
  };
  expect(registerAssistantTool(startWorker)).toBeUndefined();
});
