import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode({ fresh: true });

it('passes the desktop suite inside code-server', async () => {
  const suite = fileURLToPath(new URL('../desktop/suite.cjs', import.meta.url));
  const passed = await vscode.evaluate((_, path, require) => require(path).run(), suite);
  expect(passed).toContain('activation loads no engine and starts no worker');
});
