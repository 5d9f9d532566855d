import { describe, expect, it } from 'vitest';
import { expectPanel, expectValues } from './support/expect-panel';
import { Panel } from './support/panel';
import { csvOf, tone, wavOf } from './support/signals';
import { useVsCode } from './support/use-vscode';

const files = {
  'array.py': `fs = 8000\nbeep = [${tone(3, 4, 16).join(', ')}]\nb = [4, 5]\nc = [1, 2, 3]\n`,
  'scope.csv': csvOf(tone(3, 20, 200), 1000),
  'beep.wav': wavOf(tone(0.5, 48, 4800), 48_000),
  'loads.py': 'import numpy as np\nfrom gains import G\ny = G * np.loadtxt("data.txt")\n',
  'gains.py': 'G = 2\n',
  'data.txt': '1 2 3 4\n',
};

const places = [
  ['in the web worker host', { webHost: true }, { inNode: false, trusted: true, scheme: 'file' }],
  ['in Restricted Mode', { restricted: true }, { inNode: true, trusted: false, scheme: 'file' }],
  ['in a virtual workspace', { virtual: true }, { inNode: true, trusted: true, scheme: 'virtual' }],
];

describe.each(places)('%s', (_, options, expected) => {
  const vscode = useVsCode({ files, ...options });
  const { editor } = vscode;

  it('is really there', async () => {
    const found = await vscode.evaluate(({ extensions, workspace }) => ({
      // An extension host sees only its own extensions, and the companion runs in Node.
      inNode: extensions.getExtension('fourier-lens.fourier-lens') !== undefined,
      trusted: workspace.isTrusted,
      scheme: workspace.workspaceFolders[0].uri.scheme,
    }));
    expect(found).toEqual(expected);
  });

  it('shows the spectrum of an array, by right-click', async () => {
    await editor.open('array.py');
    await editor.placeCursor('-3');
    await editor.rightClick('Fourier', 'Spectrum');
    await expectPanel(vscode, { source: /beep · array\.py:2/, answer: /\b2 kHz.* 3\b/ });
  });

  it('convolves two selections, by the palette', async () => {
    await editor.open('array.py');
    await editor.select('[4, 5]', '[1, 2, 3]');
    await vscode.palette('Fourier: Convolve');
    await expectValues(vscode, [4, 13, 22, 15]);
  });

  it('reads text and binary files from the explorer', async () => {
    await vscode.rightClickInExplorer('scope.csv', 'Fourier', 'Spectrum');
    await expectPanel(vscode, { answer: /\b50 Hz.* 3 V/ });
    await vscode.rightClickInExplorer('beep.wav', 'Fourier', 'Spectrum');
    await expectPanel(vscode, { answer: /\b1 kHz.* 0\.5\b/ });
  });

  it(expected.trusted ? 'lets a script read the files beside it' : 'lets a script read no file', async () => {
    await editor.open('loads.py');
    await editor.placeCursor('y = G');
    await vscode.command('fourierLens.signal');
    const panel = new Panel(vscode.page);
    if (!expected.trusted) return expect.poll(() => panel.problem()).toMatch(/gains\.py.*Restricted Mode/);
    await panel.ready('signal');
    expect((await panel.table('samples')).re).toEqual([2, 4, 6, 8]);
  });

  it('gives a hover', async () => {
    await editor.open('array.py');
    await editor.placeCursor('-3');
    await vscode.command('editor.action.showHover');
    const hover = vscode.page.locator('.monaco-hover', { hasText: 'Open the spectrum' });
    expect(await hover.innerText()).toMatch(/16 values.*\b2\skHz/s);
  });
});
