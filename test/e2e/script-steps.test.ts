import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expectPanel } from './support/expect-panel';
import { useVsCode } from './support/use-vscode';

const script = `import numpy as np
from scipy import signal
import device

fs = 48000
t = np.arange(4800) / fs
hum = 0.5 * np.sin(2 * np.pi * 50 * t)
mixed = hum + 2 * np.sin(2 * np.pi * 1000 * t)
sos = signal.butter(4, 120, fs=fs, output='sos')
live = device.read()
loaded = np.loadtxt('steps.txt')
`;
const vscode = useVsCode({
  files: { 'steps.py': script, 'steps.txt': '10\n0\n-10\n0\n'.repeat(16) },
  settings: { 'editor.hover.delay': 50 },
});
const { editor } = vscode;

/** The texts that decorations put after the lines, from the top down. */
const summaries = () =>
  vscode.page.locator('.part.editor .view-line span[class*="TextEditorDecorationType"]').evaluateAll((spans) =>
    spans
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((span) => span.ownerDocument.defaultView.getComputedStyle(span, '::after').content)
      .filter((content) => content !== 'none')
      .map((content) => content.slice(1, -1).replaceAll('\u00a0', ' ')),
  );

it('the hover describes a name that holds a computed array, and its link opens that name', async () => {
  await editor.open('steps.py');
  const onUnknown = await vscode.evaluate(async ({ commands, Position, window }) => {
    const { uri } = window.activeTextEditor.document;
    return (await commands.executeCommand('vscode.executeHoverProvider', uri, new Position(9, 1))).length;
  });
  expect(onUnknown).toBe(0);
  await editor.placeCursor('hum + 2');
  const { x, y } = await editor.cursorPoint();
  const hover = vscode.page.locator('.monaco-hover', { hasText: 'Open the spectrum' });
  await vscode.page.mouse.click(x, y);
  const rest = async () => {
    if (await hover.isVisible()) return true;
    await vscode.page.mouse.move(x + 40, y + 200);
    await vscode.page.mouse.move(x + 4, y, { steps: 2 });
    return false;
  };
  await expect.poll(rest, { interval: 3000 }).toBe(true);
  expect(await hover.innerText()).toMatch(/hum · 4,800 values · 48\skHz · −0\.5 to 0\.5\s.*\b50\sHz/s);
  await hover.getByText('Open the spectrum').click();
  await expectPanel(vscode, { source: /^hum/, answer: /\b50 Hz.* 0\.5\b/ });
});

it('lines get summaries once that is turned on, which follow edits and go when it is turned off', async () => {
  await editor.open('steps.py');
  expect(await summaries()).toEqual([]);
  await vscode.palette('Fourier: Toggle Line Summaries');
  await expect
    .poll(summaries)
    .toEqual([
      '4,800 · 48 kHz',
      '4,800 · 48 kHz · 50 Hz at −6 dB',
      '4,800 · 48 kHz · 1 kHz at 6 dB',
      'low-pass, 120 Hz',
      '64 · 48 kHz · 12 kHz at 20 dB',
    ]);
  await editor.replace('4, 120', '4, 300');
  await expect.poll(summaries).toContain('low-pass, 300 Hz');
  await vscode.palette('Fourier: Toggle Line Summaries');
  await expect.poll(summaries).toEqual([]);
});

it('an assistant gets an analysis of numbers, a file or a line, and of nothing outside the workspace', async () => {
  const ask = (input) =>
    vscode.evaluate(
      async ({ lm }, input) => (await lm.invokeTool('fourierLens_analyze', { input })).content[0].value,
      input,
    );
  expect(await ask({ analysis: 'multiply', text: 'a = [1, 2]\nb = [3, 4]' })).toMatch(/\| 3\n.*\| 10\n.*\| 8$/);
  expect(await ask({ file: 'steps.txt', options: { rate: 400 } })).toMatch(/^Strongest tone 100 Hz/);
  expect(await ask({ file: 'steps.py', line: 11 })).toMatch(/^Strongest tone 12 kHz/);
  expect(await ask({ file: 'steps.py', line: 9, analysis: 'response' })).toMatch(/low-pass, −3 dB at 120 Hz/);
  symlinkSync(vscode.write('../outside.txt', '1 2 3 4'), join(vscode.folder, 'steps-link.txt'));
  expect(await ask({ file: '../outside.txt' })).toMatch(/^Not analysed: .*outside/);
  expect(await ask({ file: 'steps-link.txt' })).toMatch(/^Not analysed: .*a link leads out/);
  expect(await ask({})).toBe('Not analysed: Give either file or text.');
});
