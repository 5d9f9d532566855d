import { expect, it } from 'vitest';
import { fixture } from '../support/format-files';
import { expectPanel } from './support/expect-panel';
import { Panel } from './support/panel';
import { csvOf, tone } from './support/signals';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode();

const open = (name, ...viewType) =>
  vscode.evaluate(
    ({ commands, Uri, workspace }, [file, ...editor]) => {
      const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, file);
      return commands.executeCommand(editor.length > 0 ? 'vscode.openWith' : 'vscode.open', uri, ...editor);
    },
    [name, ...viewType],
  );
const tabs = () =>
  vscode.evaluate(({ window }) =>
    window.tabGroups.all.flatMap((group) => group.tabs.map(({ label, input }) => [label, input.viewType ?? 'text'])),
  );

it('opens a .mat file in its own tab, and offers its variables', async () => {
  vscode.write('run.mat', fixture('octave-v7.mat'));
  await open('run.mat');
  await expectPanel(vscode, { source: /x.*run\.mat · 12 real samples · 500 Hz/ });
  expect(await tabs()).toEqual([['run.mat', 'fourierLens.file']]);
  const panel = new Panel(vscode.page);
  await panel.set('variable', 'grid');
  await panel.set('column', 'column 2');
  await expectPanel(vscode, { source: /grid \(column 2\)/ });
  await panel.set('variable', 'z');
  await expectPanel(vscode, { source: /12 complex samples/ });
});

it('opens a SigMF recording from its description, and follows its samples', async () => {
  const write = (length) => vscode.write('a.sigmf-data', Buffer.from(Float32Array.from(tone(1, 8, length)).buffer));
  write(64);
  vscode.write('a.sigmf-meta', '{"global": {"core:datatype": "rf32_le", "core:sample_rate": 8000}}');
  await open('a.sigmf-meta');
  await expectPanel(vscode, { source: /64 real samples · 8 kHz/, answer: /\b1 kHz/ });
  write(128);
  await expectPanel(vscode, { source: /128 real samples/ });
});

it('is only offered for a table, and calls the parts of a workbook sheets', async () => {
  vscode.write('scope.csv', csvOf(tone(3, 20, 200), 1000));
  await open('scope.csv');
  expect(await tabs()).toEqual([['scope.csv', 'text']]);
  await open('scope.csv', 'fourierLens.optionalFile');
  await expectPanel(vscode, { answer: /\b50 Hz/ });
  await vscode.command('workbench.action.closeAllEditors');
  vscode.write('book.xlsx', fixture('libreoffice.xlsx'));
  await open('book.xlsx', 'fourierLens.optionalFile');
  await expectPanel(vscode, { source: /Accel.* 500 Hz/ });
  expect(await new Panel(vscode.page).control('variable').evaluate(({ labels }) => labels[0].textContent)).toBe(
    'Sheet',
  );
});

it("leaves a game engine's material to the text editor", async () => {
  vscode.write('stone.mat', '%YAML 1.1\nMaterial:\n  m_Name: stone\n');
  await open('stone.mat');
  await expect.poll(tabs).toEqual([['stone.mat', 'text']]);
});
