import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

const code = 'fs = 8\nif fs:\n    x = [1, 2, 3, 4]\nother = [5, 5, 5, 5, 5, 5]\n';
const vscode = useVsCode({ files: { 'live.py': code } });

async function analyse(analysis, options = {}) {
  await vscode.editor.open('live.py');
  await vscode.editor.placeCursor('1, 2, 3');
  await vscode.command(`fourierLens.${analysis}`, options);
  const panel = new Panel(vscode.page);
  await panel.ready(analysis);
  return panel;
}

async function followingSignal(options = {}) {
  const panel = await analyse('signal', options);
  await panel.click('Follow the cursor');
  await panel.frame.getByRole('button', { name: 'Follow the cursor', pressed: true }).waitFor();
  return panel;
}

const samples = async (panel) => (await panel.table('samples')).re;
const clipboard = () => vscode.evaluate(({ env }) => env.clipboard.readText());

describe('while the code is edited', () => {
  it('follows the source and its definitions, keeping zoom and options', async () => {
    const panel = await analyse('spectrum', { scale: 'dB' });
    await panel.plot('amplitude').press('+');
    const { x } = await panel.plot('amplitude').axes();
    await panel.after(() => vscode.editor.replace('1, 2, 3, 4', '3, 0, -3, 0'));
    expect(await panel.table('peaks')).toMatchObject({
      frequency: [expect.closeTo(2, 9)],
      amplitude: [expect.closeTo(3, 9)],
    });
    expect(await panel.plot('amplitude').axes()).toMatchObject({ x, yTitle: 'Amplitude (dB)' });
    await panel.after(() => vscode.editor.replace('fs = 8', 'fs = 12'));
    expect((await panel.table('peaks')).frequency).toEqual([expect.closeTo(3, 9)]);
  });

  it('keeps the last good result, marked stale, with no pop-up', async () => {
    const panel = await analyse('signal');
    await vscode.editor.replace('3, 4', '3 +* , 4');
    expect(await panel.problem()).toContain('stale');
    expect([await panel.state(), await samples(panel)]).toEqual(['stale', [1, 2, 3, 4]]);
    expect(await vscode.notifications.count()).toBe(0);
    await panel.after(() => vscode.editor.replace('+* ', '* 3'));
    expect(await samples(panel)).toEqual([1, 2, 9, 4]);
  });

  it('shows the last of 200 rapid edits', async () => {
    const panel = await analyse('signal');
    await vscode.evaluate(async ({ Range, window }) => {
      for (let value = 100; value < 300; value++) {
        const digits = new Range(2, 12, 2, value === 100 ? 13 : 15);
        await window.activeTextEditor.edit((edit) => edit.replace(digits, String(value)));
      }
    });
    await expect.poll(() => samples(panel)).toEqual([1, 299, 3, 4]);
  });

  it('follows the cursor from array to array when asked to', async () => {
    const panel = await followingSignal();
    await vscode.editor.placeCursor('5, 5');
    await expect.poll(() => samples(panel)).toEqual([5, 5, 5, 5, 5, 5]);
    await vscode.editor.placeCursor('3, 4');
    await expect.poll(() => samples(panel)).toEqual([1, 2, 3, 4]);
  });

  it('follows the cursor back to an array after a command has shown something else', async () => {
    const panel = await followingSignal();
    await vscode.editor.placeCursor('5, 5');
    await expect.poll(() => samples(panel)).toEqual([5, 5, 5, 5, 5, 5]);
    await vscode.editor.select('2, 3');
    await vscode.command('fourierLens.signal');
    await expect.poll(() => samples(panel)).toEqual([2, 3]);
    await vscode.editor.placeCursor('5, 5');
    await expect.poll(() => samples(panel)).toEqual([5, 5, 5, 5, 5, 5]);
  });

  it('keeps the rate given for an array while the cursor that it follows stays there', async () => {
    const panel = await followingSignal({ rate: 80 });
    await vscode.editor.placeCursor('3, 4');
    for (const value of [5, 6, 7]) await panel.after(() => vscode.editor.replace(']\nother', `, ${value}]\nother`));
    expect((await panel.inputs())[0]).toMatch(/7 real samples · 80 Hz/);
  });

  it('draws a pinned result under the next, and compares in a second panel', async () => {
    const panel = await analyse('signal');
    await panel.click(/^Pin/);
    await panel.button('Remove the pinned result').waitFor();
    await panel.after(() => vscode.editor.replace('[1,', '[9,'));
    await panel.plot('signal').press('Home');
    expect(await panel.plot('signal').readout()).toEqual(['t 0 s', 'x 9', 'x (pinned) 1']);
    await panel.after(() => panel.click('Remove the pinned result'));
    expect(await panel.plot('signal').legend()).toEqual([]);

    await panel.click('Open a second panel');
    const second = new Panel(vscode.page, 1);
    await second.ready();
    await second.after(() => second.openTab('FFT'));
    expect((await second.table('result')).re[0]).toBe(18);
    expect(await samples(panel)).toEqual([9, 2, 3, 4]);
  });
});

it('survives hiding and a window reload, with its options and zoom', async () => {
  const panel = await analyse('spectrum');
  await panel.after(() => panel.set('rate', 80));
  await panel.plot('amplitude').press('+');
  const before = [await panel.summary(), await panel.plot('amplitude').axes()];

  await vscode.evaluate(async ({ window, workspace }) => {
    await window.showTextDocument(await workspace.openTextDocument(), 2);
  });
  await vscode.page.locator('iframe.webview:visible').waitFor({ state: 'detached' });
  await vscode.command('workbench.action.closeActiveEditor');
  await panel.ready();
  expect([await panel.summary(), await panel.plot('amplitude').axes()]).toEqual(before);

  await vscode.reload();
  await panel.ready();
  expect([await panel.summary(), await panel.plot('amplitude').axes()]).toEqual(before);
  await panel.after(() => vscode.editor.replace('3, 4]', '3, 4, 5]'));
  expect((await panel.inputs())[0]).toMatch(/5 real samples · 80 Hz/);
});

it('offers examples when it is empty', async () => {
  await vscode.palette('Fourier: Open a New Panel');
  const panel = new Panel(vscode.page);
  await panel.button('A convolution').waitFor();
  expect(await panel.accessibilityFaults()).toEqual([]);
  await panel.click('A convolution');
  await panel.ready('convolve');
  expect((await panel.table('result')).re).toEqual([0, 0, 4, 12, 16, 16, 16, 16, 12, 4, 0, 0]);
});

describe('out again', () => {
  it('copies the result and a numpy script, with no notification', async () => {
    const panel = await analyse('fft');
    await panel.export('Copy result');
    expect((await clipboard()).replace(/\s|\.0/g, '')).toMatch(/10\+0j,-2\+2j,-2\+0j,-2-2j/);
    await panel.export('Copy as numpy');
    await expect.poll(clipboard).toContain('np.fft.fft(');
    expect(await vscode.notifications.count()).toBe(0);
  });

  it('inserts the result below the source, at its indentation, as one edit to undo', async () => {
    const panel = await analyse('correlate');
    await panel.export('Insert result below the source');
    const lines = (await vscode.editor.state()).text.split('\n');
    expect(lines[3].replaceAll('.0', '')).toMatch(/^ {4}\w+ = .*\[4, 11, 20, 30, 20, 11, 4\]/);
    await vscode.editor.open('live.py');
    await vscode.command('undo');
    await expect.poll(async () => (await vscode.editor.state()).text).toBe(code);
  });

  async function saved(button, fileName) {
    await button.click();
    const field = vscode.page.locator('.quick-input-widget input');
    await expect.poll(() => field.inputValue()).toContain(fileName);
    await vscode.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const path = join(vscode.folder, fileName);
    await expect.poll(() => existsSync(path) && readFileSync(path).length > 0).toBe(true);
    return readFileSync(path);
  }

  it('saves a table as CSV and JSON, and a plot as PNG', async () => {
    const panel = await analyse('signal');
    expect(String(await saved(panel.button('Save CSV'), 'x-samples.csv'))).toMatch(/0\.125,2\r?\n.*0\.25,3/);
    expect(JSON.parse(await saved(panel.button('Save JSON'), 'x-samples.json')).re).toEqual([1, 2, 3, 4]);
    const png = await saved(panel.button('Save as PNG'), 'x-signal.png');
    const { width } = await panel.plot('signal').stage.boundingBox();
    expect(png.toString('latin1', 1, 4)).toBe('PNG');
    expect(png.readUInt32BE(16)).toBeGreaterThan(2 * width);
  });

  it('saves the whole butterfly diagram as PNG, with something drawn for every value', async () => {
    const panel = await analyse('explain');
    const diagram = panel.frame.locator('.plot:has(.butterflies)');
    const id = await diagram.getAttribute('data-plot');
    const png = await saved(diagram.getByRole('button', { name: 'Save as PNG' }), `x-${id}.png`);
    const { width, height, boxes } = await diagram.locator('.butterflies svg').evaluate((image) => ({
      width: image.width.baseVal.value,
      height: image.height.baseVal.value,
      boxes: [...image.querySelectorAll('.value')].map((text) => {
        const { x, y, width, height } = text.getBBox();
        return [x, y, width, height];
      }),
    }));
    // At twice the size shown, within a margin of 12 px and under a title of 18 px.
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Math.floor(2 * (width + 24)), 2 * (height + 42)]);
    const areas = boxes.map(([x, y, ...size]) => [x + 12, y + 30, ...size].map((length) => 2 * length));
    const isInked = await vscode.page.evaluate(
      async ({ bytes, areas }) => {
        const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
        const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
        context.drawImage(picture, 0, 0);
        return areas.map((area) => new Set(new Uint32Array(context.getImageData(...area).data.buffer)).size > 1);
      },
      { bytes: [...png], areas },
    );
    // Four inputs and two stages of four values.
    expect(isInked).toEqual(Array(12).fill(true));
  });
});
