import { expect, it } from 'vitest';
import { expectPanel } from './support/expect-panel';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode();
const { editor } = vscode;

const script = `f0 = 50
import numpy as np
fs = 1000
t = np.arange(2000) / fs
x = np.zeros(len(t))
for k, gain in [(1, 2.0), (3, 0.5), (7, 4.0)]:
    x += gain * np.sin(2*np.pi*k*f0*t)
X = np.fft.rfft(x)
X[np.fft.rfftfreq(len(x), 1/fs) > 200] = 0
kept = np.fft.irfft(X)
`;

async function spectrumOfLastLine() {
  await editor.open('mask.py', script);
  await editor.placeCursor('kept');
  await editor.rightClick('Fourier', 'Spectrum');
  await expectPanel(vscode, { source: /kept.*mask\.py:10 · 2,000 real samples · 1 kHz/, answer: /\b50 Hz/ });
  return new Panel(vscode.page);
}

const near = (values) => values.map((value) => expect.closeTo(value, 9));

it('shows the last line of a script that masks a transform, and follows an edit of the first', async () => {
  const panel = await spectrumOfLastLine();
  expect(await panel.table('peaks')).toMatchObject({ frequency: near([50, 150]), amplitude: near([2, 0.5]) });
  await panel.after(() => editor.replace('f0 = 50', 'f0 = 20'));
  expect(await panel.table('peaks')).toMatchObject({ frequency: near([140, 20, 60]), amplitude: near([4, 2, 0.5]) });
});

it('shows progress in a long run, which an edit cancels', async () => {
  const panel = await spectrumOfLastLine();
  const endless = 'f0 = 50\nwhile f0 > 0: f0 += 1';
  await editor.replace('f0 = 50', endless);
  await panel.frame.getByRole('progressbar').waitFor();
  await editor.replace(endless, 'f0 = 60');
  await expectPanel(vscode, { answer: /\b60 Hz/ });
});
