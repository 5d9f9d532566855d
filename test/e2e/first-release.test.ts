// panels.json holds what the page of commit 65e0b5b gave VS Code to keep, with FOLDER for the workspace's path.
import { expect, it } from 'vitest';
import panels from '../fixtures/first-release/panels.json';
import { expectValues } from './support/expect-panel';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode({
  files: {
    'saved.py': 'import numpy as np\nt = np.arange(64) / 64\ny = gain * np.cos(2*np.pi*8*t)\na = [1, 2, 3]\n',
    'saved.csv': 'time (s),left (V),right (V)\n0,1,3\n0.25,1,0\n0.5,1,-3\n0.75,1,0\n',
    'short.py': 'x = [2, 4, 6, 8]\n',
  },
  // Every setting of that release.
  settings: {
    'fourierLens.hover.enabled': true,
    'fourierLens.hover.minimumLength': 4,
    'fourierLens.contextMenus': false,
    'fourierLens.defaultOptions': { fft: { norm: 'ortho' } },
  },
});

/** Has VS Code keep this state for a panel, by the call to the frame around the page that `setState` makes. */
function plant(panel, state) {
  const send = (_, json) => window.__vscode_post_message__('do-update-state', json);
  return panel.frame.owner().evaluate(send, JSON.stringify(state).replace('FOLDER', encodeURI(vscode.folder)));
}

it('opens the panels that it saved, with their inputs, options, zoom and folds', async () => {
  const [one, other] = [0, 1].map((index) => new Panel(vscode.page, index));
  await vscode.editor.open('short.py');
  await vscode.editor.placeCursor('4, 6');
  await vscode.command('fourierLens.signal');
  await one.click('Open a second panel');
  await Promise.all([one.ready(), other.ready()]);
  await plant(one, panels.formula);
  await plant(other, panels.file);
  await vscode.reload();

  // The panels come back in either order.
  await expect.poll(() => vscode.page.locator('iframe.webview:visible').count()).toBe(2);
  await Promise.all([one.ready(), other.ready()]);
  const isFirst = (await one.frame.locator('body').getAttribute('data-analysis')) === 'spectrum';
  const [spectrum, fft] = isFirst ? [one, other] : [other, one];
  expect(await spectrum.summary()).toMatch(/\b8 Hz.*amplitude 4\b/);
  expect(await spectrum.control('window').inputValue()).toBe('hann');
  expect(await spectrum.plot('amplitude').axes()).toMatchObject({
    x: [expect.closeTo(7.52, 9), expect.closeTo(24.48, 9)],
    yTitle: 'Amplitude (dB)',
  });
  expect(await spectrum.frame.locator('[data-table="spectrum"]').getAttribute('open')).not.toBeNull();
  expect((await fft.table('result')).re).toEqual([0, 1.5, 0, 1.5].map((value) => expect.closeTo(value, 12)));
});

it('obeys its settings', async () => {
  await vscode.editor.open('short.py');
  await vscode.editor.placeCursor('4, 6');
  await vscode.command('editor.action.showHover');
  await vscode.page.locator('.monaco-hover', { hasText: '4 values' }).waitFor();

  const { x, y } = await vscode.editor.cursorPoint();
  await vscode.page.mouse.click(x, y, { button: 'right' });
  const items = vscode.page.locator('.monaco-menu .action-label');
  await items.getByText('Paste').first().waitFor();
  expect(await items.allInnerTexts()).not.toContain('Fourier');
  await vscode.page.keyboard.press('Escape');

  await vscode.command('fourierLens.fft');
  await expectValues(vscode, [10, -2, -2, -2]);
});
