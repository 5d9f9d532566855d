import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { expectNotification, expectPanel, expectValues } from './support/expect-panel';
import { tone } from './support/signals';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode({ settings: { 'editor.hover.delay': 50 } });
const { editor } = vscode;

describe('two inputs', () => {
  const text = 'a = [1, 2, 3]\nnoise = [9, 9]\nb = [4, 5]\n';
  const product = [4, 13, 22, 15];

  it('come from two selections', async () => {
    await editor.open('two.py', text);
    await editor.select('[1, 2, 3]', '[4, 5]');
    await editor.rightClick('Fourier', 'Convolve');
    await expectValues(vscode, product);
  });

  it('come from one selection that holds two arrays', async () => {
    await editor.open('one.py', text);
    await editor.select('noise = [9, 9]\nb = [4, 5]');
    await vscode.palette('Fourier: Convolve');
    await expectValues(vscode, [36, 81, 45]);
  });

  it('come from Use as Second Input in another file, which follows its edits and serves once', async () => {
    const status = vscode.page.locator('.statusbar-item', { hasText: 'Second input: kernel.m:1' });
    await editor.open('kernel.m', 'h = [4 50];\n');
    await editor.select('[4 50]');
    await editor.rightClick('Fourier', 'Use as Second Input');
    await status.waitFor();
    await editor.replace('50', '5');
    await editor.open('first.py', text);
    await editor.placeCursor('2, 3');
    await vscode.palette('Fourier: Signal');
    await expectValues(vscode, [1, 2, 3]);
    await editor.rightClick('Fourier', 'Convolve');
    await expectValues(vscode, product);
    await status.waitFor({ state: 'hidden' });
  });

  it("come from a list of the document's other arrays and of recent inputs", async () => {
    const chooseSecond = () =>
      vscode
        .panelFrame()
        .getByRole('button', { name: /second input/i })
        .first()
        .click();
    await editor.open('recent.txt', '[1, -1]');
    await vscode.palette('Fourier: Signal');
    await expectValues(vscode, [1, -1]);
    await editor.open('pick.py', text);
    await editor.placeCursor('2, 3');
    await editor.rightClick('Fourier', 'Convolve');
    await chooseSecond();
    const labels = vscode.page.locator('.quick-input-list .label-name');
    await expect.poll(async () => (await labels.allInnerTexts()).slice(0, 3)).toEqual(['noise', 'b', 'recent.txt:1']);
    await vscode.pick('b');
    await expectValues(vscode, product);
    await chooseSecond();
    // The last list stays on show until the new one, which has the input just used, is ready.
    await labels.getByText('pick.py:3').waitFor();
    await vscode.pick('recent.txt:1');
    await expectValues(vscode, [1, 1, 1, -3]);
  });
});

describe('commands', () => {
  it('keep the submenu short, with every analysis behind More…', async () => {
    await editor.open('more.txt', '[10, -2+2j, -2, -2-2j]');
    await editor.rightClick('Fourier', 'More…');
    await vscode.pick('Inverse FFT');
    await expectValues(vscode, [1, 2, 3, 4]);
    expect(manifest.contributes.menus['fourierLens.menu'].length).toBeLessThan(10);
    expect(await vscode.notifications.count()).toBe(0);
  });

  it('have a key for the spectrum', async () => {
    await editor.open('key.txt', `[${tone(3, 4, 8)}]`);
    await editor.cursorPoint();
    await vscode.page.keyboard.press('ControlOrMeta+K');
    await vscode.page.keyboard.press('Shift+F');
    await expectPanel(vscode, { answer: /\b0\.25 cycles.* 3\b/ });
  });

  it('take options from their argument, over those of the settings', async () => {
    await vscode.configure('fourierLens.defaultOptions', { fft: { norm: 'forward' } });
    await editor.open('options.txt', '[2, 4, 6, 8]');
    await vscode.palette('Fourier: FFT');
    await expectValues(vscode, [5, -1, -1, -1]);
    await vscode.command('fourierLens.fft', { norm: 'ortho' });
    await expectValues(vscode, [10, -2, -2, -2]);
    await vscode.configure('fourierLens.defaultOptions', undefined);
  });

  it('say what is wrong with an argument', async () => {
    await editor.open('wrong.txt', '[2, 4, 6, 8]');
    await vscode.command('fourierLens.spectrum', 'hann');
    await expectNotification(vscode, /object of options/);
    await vscode.command('fourierLens.spectrum', { window: 'han' });
    await expectPanel(vscode, { problem: /hamming.*han/ });
  });

  it.each([
    ['Two tones in numpy', /\b440 Hz/],
    // cos⁸(πf / 48 kHz) = 2^(−1/2) at f = 4,465 Hz.
    ['A low-pass filter in C', /\b4\.4[56]\d* kHz/],
    ['A convolution', /4, 12, 16, 16, 16, 16, 12, 4/],
    ['Gibbs’s overshoot', /\b1\.27/],
    // The poles of 1/(2 + cos x) are at a distance of arccosh 2 = 1.317 from the real axis.
    ['How fast a series converges', /\b1\.3[12]/],
  ])('offer "%s" when nothing is open', async (label, answer) => {
    await vscode.palette('Fourier: Spectrum');
    await vscode.panelFrame().getByRole('button', { name: label }).click();
    await expectPanel(vscode, { answer });
  });
});

describe('the hover', () => {
  const text = `fs = 8000\nbeep = [${tone(3, 4, 16).join(', ')}]\nshort = [1, 2, 3, 4, 5]\n`;
  const hoversAt = (line) =>
    vscode.evaluate(async ({ commands, Position, window }, at) => {
      const { uri } = window.activeTextEditor.document;
      return (await commands.executeCommand('vscode.executeHoverProvider', uri, new Position(at, 12))).length;
    }, line);

  it('sums an array up, with a picture and a link to the panel', async () => {
    await editor.open('hover (1).py', text);
    await editor.placeCursor('-3');
    const { x, y } = await editor.cursorPoint();
    const hover = vscode.page.locator('.monaco-hover', { hasText: 'Open the spectrum' });
    // After a context menu the editor ignores the pointer until the next click, and it may while it draws a new file.
    await vscode.page.mouse.click(x, y);
    const rest = async () => {
      if (await hover.isVisible()) return true;
      await vscode.page.mouse.move(x + 40, y + 200);
      await vscode.page.mouse.move(x + 4, y, { steps: 2 });
      return false;
    };
    await expect.poll(rest, { interval: 3000 }).toBe(true);
    expect(await hover.innerText()).toMatch(/beep · 16 values · 8\skHz · −3 to 3\s.*\b2\skHz/s);
    await expect.poll(() => hover.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    await hover.getByText('Open the spectrum').click();
    await expectPanel(vscode, { source: /beep/, answer: /\b2 kHz.* 3\b/ });
  });

  it('is quiet on short arrays, and when it is turned off', async () => {
    await editor.open('quiet.py', text);
    expect([await hoversAt(1), await hoversAt(2)]).toEqual([1, 0]);
    await vscode.configure('fourierLens.hover.enabled', false);
    expect(await hoversAt(1)).toBe(0);
    await vscode.configure('fourierLens.hover.enabled', undefined);
  });
});
