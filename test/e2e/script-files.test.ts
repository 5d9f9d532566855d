import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

describe.each([
  ['on the desktop', {}],
  ['in the web worker host', { webHost: true }],
])('%s', (_, options) => {
  const vscode = useVsCode(options);

  async function analyse(name, code) {
    await vscode.editor.open(name, code);
    await vscode.editor.placeCursor('y = ');
    await vscode.command('fourierLens.signal');
    return new Panel(vscode.page);
  }

  it('follows the files that a script reads: written, edited without saving, and newly made', async () => {
    vscode.write('levels.csv', '1,2,3,4\n');
    const panel = await analyse('reads.m', "fs = 8;\nx = csvread('levels.csv');\ny = abs(x);\n");
    const expectSamples = (values) => expect.poll(async () => (await panel.table('samples')).re).toEqual(values);
    await panel.ready('signal');
    await expectSamples([1, 2, 3, 4]);
    vscode.write('levels.csv', '5,6,7,8\n');
    await expectSamples([5, 6, 7, 8]);
    vscode.write('abs.m', 'function y = abs(x)\ny = -x;\nend\n');
    await expectSamples([-5, -6, -7, -8]);
    expect(await panel.files()).toEqual(['levels.csv', 'abs.m']);
    await panel.click('levels.csv');
    await expect
      .poll(() => vscode.evaluate(({ window }) => window.activeTextEditor?.document.getText()))
      .toBe('5,6,7,8\n');
    await vscode.editor.replace('5,', '9,');
    await expectSamples([-9, -6, -7, -8]);
  });

  it('refuses a path out of the workspace, a link out of it and a named pipe', async () => {
    writeFileSync(join(vscode.folder, '../outside.txt'), '1 2 3\n');
    symlinkSync('../outside.txt', join(vscode.folder, 'link.txt'));
    execFileSync('mkfifo', [join(vscode.folder, 'pipe.txt')]);
    const panel = await analyse('guard.py', "import numpy as np\ny = np.loadtxt('../outside.txt')\n");
    await expect.poll(() => panel.problem()).toMatch(/outside\.txt” is not read: it is outside/);
    await vscode.editor.replace('../outside', 'link');
    await expect.poll(() => panel.problem()).toMatch(/link\.txt” is not read: .*a link/);
    await vscode.editor.replace('link', 'pipe');
    await expect.poll(() => panel.problem()).toMatch(/pipe\.txt” is not read: .*regular files/);
  });
});
