import { describe, expect, it } from 'vitest';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

/** One second at 64 Hz: 3 V at 8 Hz in the first column, 0.5 V at 20 Hz in the second. */
const rows = Array.from({ length: 64 }, (_, j) =>
  [j / 64, 3 * Math.cos((Math.PI * j) / 4), 0.5 * Math.cos((5 * Math.PI * j) / 8)].join(),
);
const markup = '<img src=x onerror=alert(1)>';

const vscode = useVsCode({
  files: {
    'tones.csv': ['time (s),left (V),right (V)', ...rows].join('\n'),
    'markup.csv': [`time (s),${markup},other`, ...rows].join('\n'),
    'code.py': 'fs = 8\nx = [1, 2, 3, 4]\nh = [1, -1]\nbad = [1, 2, oops!, 4]\n',
    'wave.py': 'import numpy as np\nfs = 100\nt = np.arange(200) / fs\ny = gain * np.sin(2*np.pi*5*t)\n',
  },
});

async function analyse(analysis, file, cursor = undefined, options = {}) {
  await vscode.editor.open(file);
  if (cursor) await vscode.editor.placeCursor(cursor);
  await vscode.command(`fourierLens.${analysis}`, options);
  return new Panel(vscode.page);
}

async function strongestPeak(panel) {
  const { frequency, amplitude } = await panel.table('peaks');
  return [frequency[0], amplitude[0]].map((value) => Number(value.toPrecision(6)));
}

describe('what was read', () => {
  it('is named, with links to the source and to the definitions used, and the editor keeps the focus', async () => {
    const panel = await analyse('spectrum', 'code.py', '1, 2, 3');
    await panel.ready();
    expect(await vscode.evaluate(({ window }) => window.activeTextEditor?.viewColumn)).toBe(1);
    expect(await panel.inputs()).toEqual(['x · code.py:2 · 4 real samples · 8 Hz from fs']);
    await panel.click(/^x · code/);
    await expect.poll(async () => (await vscode.editor.state()).selected).toContain('[1, 2, 3, 4]');
    await panel.click('fs = 8');
    await expect.poll(async () => (await vscode.editor.state()).selected).toContain('fs');
  });

  it('stays text when a header holds markup', async () => {
    const panel = await analyse('spectrum', 'markup.csv', undefined, { overlay: 'other' });
    await panel.ready();
    expect((await panel.inputs())[0]).toContain('<img src=x onerror=alert');
    expect((await panel.plot('amplitude').legend())[0]).toContain('<img src=x onerror=alert');
    expect(await panel.frame.locator('img').count()).toBe(0);
  });

  it('gives way to a refusal whose place a click reveals', async () => {
    const panel = await analyse('spectrum', 'code.py', '1, 2, oops');
    expect(await panel.problem()).toContain('oops');
    expect(await panel.state()).toBe('failed');
    await panel.click(/^Line 4, column/);
    await expect.poll(async () => (await vscode.editor.state()).selected).toMatch(/oops|!/);
  });
});

describe('controls', () => {
  it('pick and overlay columns, and keep the input options from tab to tab', async () => {
    const panel = await analyse('spectrum', 'tones.csv');
    await panel.ready();
    expect(await strongestPeak(panel)).toEqual([8, 3]);
    expect(await panel.control('rate').getAttribute('placeholder')).toBe('64');
    await panel.after(() => panel.set('column', 'right'));
    await panel.after(() => panel.set('rate', '128'));
    expect(await strongestPeak(panel)).toEqual([40, 0.5]);

    await panel.click(/^Options/);
    await panel.frame.getByLabel('Overlay').click();
    await panel.after(() => panel.frame.getByRole('menuitemcheckbox', { name: 'left' }).click());
    expect(await panel.plot('amplitude').legend()).toEqual(['right', 'left']);

    await panel.after(() => panel.openTab('Signal'));
    expect((await panel.inputs())[0]).toMatch(/^right · .* 128 Hz/);
    await panel.after(() => panel.click('Reset all options'));
    expect((await panel.inputs())[0]).toMatch(/^left · .* 64 Hz/);
  });

  it('refuse a bad value over the last good result, and recover', async () => {
    const panel = await analyse('spectrum', 'tones.csv');
    await panel.ready();
    await panel.set('rate', '-1');
    expect(await panel.problem()).toMatch(/rate.*stale/is);
    expect(await strongestPeak(panel)).toEqual([8, 3]);
    await panel.after(() => panel.set('rate', ''));
  });

  it('give a free name a slider, and let the formula be edited', async () => {
    const panel = await analyse('spectrum', 'wave.py', 'np.sin');
    await panel.ready();
    expect(await strongestPeak(panel)).toEqual([5, 1]);
    await panel.after(() => panel.frame.getByRole('slider', { name: 'gain' }).press('End'));
    expect(await strongestPeak(panel)).toEqual([5, 10]);
    await panel.after(() => panel.set('formula', 'gain * np.cos(2*np.pi*12*t) / 4'));
    expect(await strongestPeak(panel)).toEqual([12, 2.5]);
    await panel.after(() => panel.click('Revert'));
    expect(await strongestPeak(panel)).toEqual([5, 10]);
  });

  it('move a slider to the value of an expression typed beside it', async () => {
    vscode.write('smooth.py', 'y = exp(sin(x))\n');
    const panel = await analyse('series', 'smooth.py', 'exp');
    await panel.ready();
    await panel.after(() => panel.set('degree', '2*3'));
    expect(await panel.frame.getByRole('slider').inputValue()).toBe('6');
  });

  it('show a table by the page', async () => {
    const panel = await analyse('signal', 'tones.csv');
    await panel.ready();
    await panel.click('Next page');
    // 3·cos(πj/4) from j = 12.
    expect((await panel.table('samples')).re.slice(0, 3)).toEqual(
      [-3, -Math.sqrt(4.5), 0].map((v) => expect.closeTo(v, 12)),
    );
    await panel.frame.getByLabel('Page', { exact: true }).first().fill('99');
    await vscode.page.keyboard.press('Enter');
    expect((await panel.table('samples')).re).toHaveLength(64 - 5 * 12);
  });
});

describe('the focus', () => {
  const hasFocus = (element) => element.evaluate((own) => own.matches(':focus'));

  it('stays in a field that moves to another row', async () => {
    const panel = await analyse('spectrum', 'tones.csv');
    await panel.ready();
    await panel.after(() => panel.set('range', '0:0.5'));
    expect(await hasFocus(panel.control('range'))).toBe(true);
    await panel.after(() => panel.set('range', ''));
    expect(await hasFocus(panel.control('range'))).toBe(true);
  });

  it('passes from Revert to the formula, and from Reset all options to Options', async () => {
    const panel = await analyse('spectrum', 'wave.py', 'np.sin', { formula: 'cos(t)', window: 'hann' });
    await panel.ready();
    await panel.after(() => panel.button('Revert').press('Enter'));
    expect.soft(await hasFocus(panel.control('formula'))).toBe(true);
    if (!(await panel.button('Reset all options').isVisible())) await panel.click(/^Options/);
    await panel.after(() => panel.button('Reset all options').press('Enter'));
    expect(await hasFocus(panel.button(/^Options/))).toBe(true);
  });
});

it('keeps a page number that is being typed while a result arrives', async () => {
  vscode.write('ramp.py', `x = [${Array.from({ length: 40 }, (_, j) => j).join(', ')}]\n`);
  const panel = await analyse('signal', 'ramp.py', '1, 2');
  await panel.ready();
  await panel.frame.getByLabel('Page', { exact: true }).fill('3');
  await panel.after(() => vscode.editor.replace('24, 25', '24, -25'));
  await vscode.page.keyboard.press('Enter');
  expect((await panel.table('samples')).re.slice(0, 2)).toEqual([24, -25]);
});

it('asks for a second input, names both, and swaps them', async () => {
  const panel = await analyse('spectrum', 'code.py', '1, 2, 3');
  await panel.ready();
  await panel.openTab('Convolve');
  expect(await panel.problem()).toContain('two inputs');
  await panel.click('Choose second input…');
  await panel.after(() => vscode.pick('h'));
  expect((await panel.table('result')).re).toEqual([1, 1, 1, 1, -4]);
  const names = async () => (await panel.inputs()).map((line) => line.split(' ')[0]);
  expect(await names()).toEqual(['x', 'h']);
  await panel.after(() => panel.click('Swap'));
  expect(await names()).toEqual(['h', 'x']);
});

describe('an open menu', () => {
  it('copies the summary of a result that arrives under it, and returns the focus to its button', async () => {
    const panel = await analyse('signal', 'code.py', '1, 2, 3');
    await panel.ready();
    await panel.click('Copy or insert');
    await panel.after(() => vscode.editor.replace('3, 4]', '3, 4, 9]'));
    await panel.frame.getByRole('menuitem', { name: 'Copy summary' }).click();
    await panel.frame.locator('.word:not(:empty)').waitFor();
    expect(await vscode.evaluate(({ env }) => env.clipboard.readText())).toBe('5 samples over 625 ms, from 1 to 9.');
    expect(await panel.frame.locator(':focus').getAttribute('aria-label')).toBe('Copy or insert');
  });

  it('has each item on one line at the right edge of the page', async () => {
    const panel = await analyse('spectrum', 'tones.csv');
    await panel.ready();
    await panel.click('Copy or insert');
    const labels = panel.frame.locator('.menu-label');
    expect(await labels.evaluateAll((all) => all.map((label) => label.getClientRects().length))).toEqual([1, 1, 1]);
    await vscode.page.keyboard.press('Escape');
  });

  it('stays with its button as the page scrolls, and closes on a click in the editor', async () => {
    const panel = await analyse('spectrum', 'tones.csv');
    await panel.ready();
    await panel.click('Copy or insert');
    const [menu, opener] = [panel.frame.getByRole('menu'), panel.button('Copy or insert')];
    const topOf = async (element) => (await element.boundingBox()).y;
    const [menuTop, openerTop] = [await topOf(menu), await topOf(opener)];
    await panel.frame.locator('html').evaluate((page) => page.scrollBy(0, 20));
    await expect.poll(() => Promise.all([menu, opener].map(topOf))).toEqual([menuTop - 20, openerTop - 20]);
    await vscode.page.locator('.part.editor .view-line').first().click();
    await expect.poll(() => menu.count()).toBe(0);
  });
});

it('always shows warnings, and folds other notes past the first two', async () => {
  vscode.write('square.py', 'y = sign(sin(x))\n');
  const panel = await analyse('series', 'square.py', 'sign');
  await panel.ready();
  const visible = (kind) => panel.frame.locator(`.notes .${kind}:visible`).count();
  const [warnings, all] = [await panel.frame.locator('.notes .warning').count(), (await panel.notes()).length];
  expect([await visible('warning'), await visible('info')]).toEqual([warnings, 2]);
  await panel.frame.getByText(/^\d more notes?$/).press('Enter');
  await expect.poll(() => visible('note')).toBe(all);
});

/** Shows 1,024 samples of a sawtooth's 200 harmonics, then asks for 2²³. */
async function startLongJob(file = 'long.py', ...otherTerms) {
  const tones = Array.from({ length: 200 }, (_, k) => `sin(${k + 1}*x)/${k + 1}`);
  vscode.write(file, `y = ${[...tones, ...otherTerms].join(' + ')}\n`);
  const panel = await analyse('signal', file, 'sin', { n: 1024 });
  await panel.ready();
  await panel.set('n', 2 ** 23);
  return panel;
}

describe('a slider moved during a long job', () => {
  async function moveSlider() {
    const panel = await startLongJob('free.py', 'a', 'b');
    await panel.frame.getByRole('slider', { name: 'a' }).press('End');
    return panel;
  }

  /** The sawtooth is 0 at its first sample, which leaves a + b. */
  async function sumOfParameters(panel) {
    await panel.after(() => panel.set('n', 64));
    return (await panel.table('samples')).re[0];
  }

  it('keeps its value when another is moved', async () => {
    const panel = await moveSlider();
    await panel.frame.getByRole('slider', { name: 'b' }).press('Home');
    expect(await sumOfParameters(panel)).toBe(10 + 0);
  });

  it('gives way to a value typed after it', async () => {
    const panel = await moveSlider();
    await panel.frame.getByLabel('a, exact value').fill('3');
    await vscode.page.keyboard.press('Enter');
    expect(await sumOfParameters(panel)).toBe(3 + 1);
  });

  it('does not start the job again after Cancel', async () => {
    const panel = await moveSlider();
    await panel.click('Cancel');
    expect(await panel.problem()).toContain('cancelled');
    expect(await panel.state()).toBe('stale');
    expect(await sumOfParameters(panel)).toBe(10 + 1);
  });

  it('leaves the next input alone', async () => {
    const panel = await moveSlider();
    vscode.write('defined.py', 'a = 2\ny = a * cos(x)\n');
    await panel.after(() => analyse('signal', 'defined.py', 'cos'));
    expect((await panel.table('samples')).re[0]).toBe(2);
  });
});

it('fades the rows of a table while the page asked for waits behind a long job', async () => {
  const panel = await startLongJob();
  await panel.button('Cancel').waitFor();
  await panel.click('Next page');
  const table = panel.frame.locator('[data-table="samples"] table');
  const opacity = () => table.evaluate((rows) => Number(getComputedStyle(rows).opacity));
  await expect.poll(opacity).toBeLessThan(0.7);
  expect(await panel.frame.getByLabel('Page', { exact: true }).inputValue()).toBe('2');
  expect(await table.locator('td').first().textContent()).toBe('0');
  await panel.click('Cancel');
  expect((await panel.table('samples')).x[0]).toBeCloseTo((2 * Math.PI * 12) / 1024, 12);
  await expect.poll(opacity).toBe(1);
});

it('closes in the middle of a job with no message, and the next command opens a working panel', async () => {
  const panel = await startLongJob();
  await panel.button('Cancel').waitFor();
  await vscode.evaluate(({ window }) => window.tabGroups.close(window.tabGroups.all[1].tabs));
  await vscode.page.locator('iframe.webview:visible').waitFor({ state: 'detached' });
  const next = await analyse('signal', 'long.py', 'sin', { n: 64 });
  await next.ready();
  expect((await next.inputs())[0]).toContain('64 real samples');
  expect(await vscode.notifications.count()).toBe(0);
});

it('shows a long job as busy, cancels it, and still pages through the last result', async () => {
  const panel = await startLongJob();
  await panel.click('Cancel');
  expect(await panel.problem()).toContain('cancelled');
  expect((await panel.inputs())[0]).toContain('1,024 real samples');
  // The new worker has to compute that result again for this page. The sawtooth is odd about π, its 513th sample.
  await panel.frame.getByLabel('Page', { exact: true }).fill('43');
  await vscode.page.keyboard.press('Enter');
  const { x, re } = await panel.table('samples');
  expect([x[8], re[8]]).toEqual([expect.closeTo(Math.PI, 12), expect.closeTo(0, 11)]);
});

it.each(['light', 'dark', 'contrast'])('passes axe-core and fits 380 px in the %s theme', async (theme) => {
  await vscode.setTheme(theme);
  const panel = await analyse('spectrum', 'tones.csv', undefined, { overlay: 'right', range: '0:0.9' });
  await panel.ready();
  await vscode.setPanelWidth(380);
  await panel.click(/^Options/);
  for (const tab of ['Spectrum', 'Spectrogram', 'Explain FFT']) {
    await panel.after(() => panel.openTab(tab));
    expect(await panel.accessibilityFaults()).toEqual([]);
    const overflow = () => panel.frame.locator('html').evaluate((page) => page.scrollWidth - page.clientWidth);
    await expect.poll(overflow).toBeLessThanOrEqual(0);
  }
});
