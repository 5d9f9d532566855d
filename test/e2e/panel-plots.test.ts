import { expect, it } from 'vitest';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

/** One second at 1 kHz: 100 Hz at 2 V for the first half, and 250 Hz at 1 V for the second. */
const steps = Array.from({ length: 1000 }, (_, j) =>
  [j / 1000, j < 500 ? 2 * Math.cos((Math.PI * j) / 5) : Math.cos((Math.PI * j) / 2)].join(),
);

const vscode = useVsCode({
  files: {
    'steps.csv': ['time (s),v (V)', ...steps].join('\n'),
    'spike.csv': ['spike', ...Array.from({ length: 1_000_000 }, (_, j) => (j === 500_400 ? 90 : (j * j) % 7))].join(
      '\n',
    ),
    'notch.m': 'b = [1 -1.99 1];\na = [1 -1.98005 0.990025];\n',
    'eight.json': '[1, 2, 3, 4, 5, 6, 7, 8]',
  },
});

async function analyse(analysis, file, options = {}) {
  await vscode.editor.open(file);
  await vscode.command(`fourierLens.${analysis}`, options);
  const panel = new Panel(vscode.page);
  await panel.ready(analysis);
  return panel;
}

const span = ({ x }) => x[1] - x[0];

/** Drags a box near the top of a plot, tall enough to zoom y. */
async function zoomToBox(plot) {
  await plot.drag(0.2, 0.6, 0.05, 0.35);
  await plot.element.getByRole('button', { name: 'Reset zoom' }).waitFor();
}

it('zooms by dragging, pans, reads a point and resets', async () => {
  const panel = await analyse('spectrum', 'steps.csv');
  const plot = panel.plot('amplitude');
  const whole = await plot.axes();
  expect([whole.xTitle, whole.yTitle]).toEqual(['Frequency (Hz)', 'Amplitude (V)']);

  await plot.drag(0.2, 0.45);
  await panel.button('Reset zoom').waitFor();
  const zoomed = await plot.axes();
  expect(span(zoomed) / span(whole)).toBeCloseTo(0.29, 1);
  // The crosshair starts on the strongest peak: half a second of 2 V is 1 V over the whole second.
  await vscode.page.mouse.move(0, 0);
  await expect.poll(() => plot.readout()).toEqual([]);
  await plot.press('ArrowRight');
  expect(await plot.readout()).toEqual(['Frequency 100 Hz', 'Amplitude 1 V']);

  await vscode.page.keyboard.down('Shift');
  await plot.drag(0.7, 0.4);
  await vscode.page.keyboard.up('Shift');
  await expect.poll(async () => (await plot.axes()).x[0]).toBeGreaterThan(zoomed.x[0] + 0.3 * span(zoomed));
  expect(span(await plot.axes())).toBeCloseTo(span(zoomed), 9);

  await panel.click('Reset zoom');
  expect(await plot.axes()).toEqual(whole);
});

it('shows one sample among a million at its true place, and its neighbours once zoomed in by keyboard', async () => {
  const plot = (await analyse('signal', 'spike.csv')).plot('signal');
  expect((await plot.axes()).y[1]).toBeGreaterThanOrEqual(90);
  const { width } = await plot.stage.boundingBox();
  // The middle of the plotting area, which leaves 58 px on the left and 12 px on the right.
  await plot.hover((58 + (width - 70) / 2) / width, 0.08);
  await expect.poll(() => plot.readout()).toEqual(['Sample 500400', 'Value 90']);
  await plot.press(...Array(12).fill('+'), 'ArrowRight');
  expect(await plot.readout()).toEqual(['Sample 500401', `Value ${500_401 ** 2 % 7}`]);
  await plot.press('0');
  expect(span(await plot.axes())).toBeGreaterThan(999_999);
});

it('analyses the range dragged on the time plot', async () => {
  const panel = await analyse('spectrum', 'steps.csv');
  await panel.after(() => panel.plot('signal').drag(0.62, 0.95));
  const [from, to] = (await panel.control('range').inputValue()).split(':').map(Number);
  expect([from > 0.5, to - from > 0.3, to < 1]).toEqual([true, true, true]);
  const { frequency, amplitude } = await panel.table('peaks');
  expect([frequency[0], amplitude[0]]).toEqual([expect.closeTo(250, 1), expect.closeTo(1, 2)]);
  await panel.after(() => panel.click('Analyse all of it'));
  expect((await panel.inputs())[0]).toContain('1,000 real samples');
});

it('analyses exactly the samples under the band on an axis of whole numbers', async () => {
  const panel = await analyse('signal', 'eight.json');
  const plot = panel.plot('signal');
  const [axes, { width }] = [await plot.axes(), await plot.stage.boundingBox()];
  const across = (sample) => (58 + ((width - 70) * (sample - axes.x[0])) / span(axes)) / width;
  await panel.after(() => plot.drag(across(1.3), across(4.3)));
  expect((await panel.table('samples')).re).toEqual([3, 4, 5]);
});

it('abandons a drag on Escape', async () => {
  const plot = (await analyse('spectrum', 'steps.csv')).plot('amplitude');
  const whole = await plot.axes();
  await plot.hover(0.3);
  await vscode.page.mouse.down();
  await plot.hover(0.6);
  await plot.element.locator('.band').waitFor();
  await vscode.page.keyboard.press('Escape');
  await vscode.page.mouse.up();
  await plot.element.locator('.band').waitFor({ state: 'hidden' });
  expect(await plot.axes()).toEqual(whole);
});

it('hands the focus to the plot when "Analyse this range" goes away', async () => {
  const panel = await analyse('signal', 'steps.csv');
  const plot = panel.plot('signal');
  await plot.press('+');
  await panel.after(() => panel.button('Analyse this range').press('Enter'));
  expect(await plot.stage.evaluate((stage) => stage === stage.ownerDocument.activeElement)).toBe(true);
});

it('reads time, frequency and level off a spectrogram', async () => {
  const panel = await analyse('spectrogram', 'steps.csv', { segment: 100 });
  const plot = panel.plot('spectrogram');
  // The keyboard starts in the middle, at 250 Hz; three segments on, only the second tone sounds.
  await plot.press('ArrowRight', 'ArrowRight', 'ArrowRight', 'End');
  const [, frequency, level] = await plot.readout();
  expect(frequency).toBe('Frequency 250 Hz');
  // A Hann window is 1.5 bins of 10 Hz wide, and holds the tone's 0.5 V².
  expect(Number(/−[\d.]+/.exec(level)[0].slice(1))).toBeCloseTo(-10 * Math.log10(0.5 / 15), 2);
});

it('keeps a spectrogram and its signal on one time axis', async () => {
  const panel = await analyse('spectrogram', 'steps.csv', { segment: 100 });
  const ranges = () => Promise.all(['spectrogram', 'signal'].map(async (id) => (await panel.plot(id).axes()).x));
  const both = (...range) => Array(2).fill(range.map((time) => expect.closeTo(time, 2)));
  expect(await ranges()).toEqual(both(0, 1));
  await panel.plot('spectrogram').press('+');
  expect(await ranges()).toEqual(both(0.25, 0.75));
  await panel.plot('signal').press('0');
  expect(await ranges()).toEqual(both(0, 1));
});

it("keeps a spectrogram's zoom within the frequencies of the next result", async () => {
  const panel = await analyse('spectrogram', 'steps.csv', { segment: 100, rate: 1000 });
  const plot = panel.plot('spectrogram');
  await zoomToBox(plot);
  expect((await plot.axes()).y[0]).toBeGreaterThan(300);
  await panel.after(() => panel.set('rate', 500));
  // The top row is centred on 250 Hz, and is 5 Hz tall.
  expect((await plot.axes()).y[1]).toBeCloseTo(252.5, 9);
});

it('forgets a zoom in y that was reset on another scale', async () => {
  const panel = await analyse('spectrum', 'steps.csv');
  const plot = panel.plot('amplitude');
  await zoomToBox(plot);
  expect((await plot.axes()).y[0]).toBeGreaterThan(0);
  await panel.after(() => panel.set('scale', 'dB'));
  await plot.press('0', '+');
  await panel.after(() => panel.set('scale', 'linear'));
  expect((await plot.axes()).y[0]).toBe(0);
});

it('lights the paths to an output of the butterfly diagram', async () => {
  const panel = await analyse('explain', 'eight.json');
  const lit = panel.frame.locator('.butterflies .lit');
  await panel.frame.getByRole('img', { name: 'X[0] = 36' }).hover();
  await expect.poll(() => lit.count()).toBe(1 + 2 + 4 + 8);
  await vscode.page.mouse.move(0, 0);
  await expect.poll(() => lit.count()).toBe(0);
  await panel.frame.getByRole('img', { name: 'X[0] = 36' }).press('ArrowDown');
  // X[1] = −4 + 4i·cot(π/8).
  expect(await panel.frame.locator('.sum').textContent()).toBe('X[1] = (−4 + 4i) + ω¹·(−4 + 4i) = −4 + 9.657i');
});

it('reads out a filter’s poles and zeros, and zooms to those of a narrow notch', async () => {
  const panel = await analyse('response', 'notch.m');
  const figure = panel.frame.locator('[data-plot=roots]');
  const marks = async () => (await figure.locator('.plane .root').last().getAttribute('d')).split('M').length - 1;
  expect(await marks()).toBe(2);
  await figure.getByRole('button', { name: 'Zoom to the poles' }).click();
  await expect.poll(marks).toBe(1);
  await figure.locator('.plane').press('ArrowRight');
  expect(await figure.getByRole('status').textContent()).toMatch(/^Zero: 0\.995 \+ 0\.09987i \(radius 1,/);
  await figure.locator('.plane').press('ArrowRight');
  expect(await figure.getByRole('status').textContent()).toMatch(/^Pole: .*radius 0\.995,/);
});

it.each([
  ['[0, 0, 0]', 0, 'Value'],
  ['[7]', 7, 'Value'],
  ['[1e300, -1.7e308, 1.7e308]', 1.7e308, 'Value (×10³⁰⁸)'],
  ['[1e-300, 3e-300]', 3e-300, 'Value (×10⁻³⁰⁰)'],
])('draws %s on an axis that holds it', async (text, value, title) => {
  vscode.write(`${value}.json`, text);
  const { y, yTitle } = await (await analyse('signal', `${value}.json`)).plot('signal').axes();
  expect([y[0] <= value, value < y[1], y.every(Number.isFinite), yTitle]).toEqual([true, true, true, title]);
});
