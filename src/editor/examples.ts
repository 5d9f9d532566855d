import * as vscode from 'vscode';
import type { PanelServices } from './panel/services';
import { columnFor } from './reveal';
import { TextInput } from './sources/text-input';

interface Example {
  label: string;
  analysis: string;
  language: string;
  /** A ‸ marks the cursor of each input. */
  text: string;
}

const examples: Example[] = [
  {
    label: 'Two tones in numpy',
    analysis: 'spectrum',
    language: 'python',
    text: `import numpy as np

# Change any number: the panel follows.
fs = 8000
f0 = 440
t = np.arange(0, 0.1, 1/fs)
y = ‸2*np.sin(2*np.pi*f0*t) + 0.5*np.sin(2*np.pi*3*f0*t)
`,
  },
  {
    label: 'A low-pass filter in C',
    analysis: 'response',
    language: 'c',
    text: `#define FS 48000

/* Binomial taps, whose gain is cos(pi f / FS) to the eighth power. */
static const float taps[] = {‸1/256.0, 8/256.0, 28/256.0, 56/256.0, 70/256.0, 56/256.0, 28/256.0, 8/256.0, 1/256.0};
`,
  },
  {
    label: 'A convolution',
    analysis: 'convolve',
    language: 'javascript',
    text: `const pulse = [‸0, 0, 4, 4, 4, 4, 4, 4, 0, 0];
const kernel = [‸1, 2, 1];
`,
  },
  {
    label: 'Gibbs’s overshoot',
    analysis: 'series',
    language: 'plaintext',
    text: 's‸ign(sin(x))\n',
  },
  {
    label: 'How fast a series converges',
    analysis: 'convergence',
    language: 'plaintext',
    text: '1 / (‸2 + cos(x))\n',
  },
];

/** Opens the example as an untitled document, which can be edited and thrown away. */
async function open({ language, text }: Example): Promise<TextInput[]> {
  const pieces = text.split('‸');
  const document = await vscode.workspace.openTextDocument({ language, content: pieces.join('') });
  const editor = await vscode.window.showTextDocument(document, columnFor(document.uri));
  const cursors = pieces.slice(1).map((_, index) => {
    const lines = pieces
      .slice(0, index + 1)
      .join('')
      .split('\n');
    return new vscode.Position(lines.length - 1, lines[lines.length - 1].length);
  });
  editor.selection = new vscode.Selection(cursors[0], cursors[0]);
  return cursors
    .map((cursor) => document.offsetAt(cursor))
    .map((at) => TextInput.at(document, [{ start: at, end: at }]));
}

export const exampleInputs: PanelServices['exampleInputs'] = examples.map((example) => ({
  label: example.label,
  analysis: example.analysis,
  open: () => open(example),
}));
