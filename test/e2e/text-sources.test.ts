import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectPanel, expectValues } from './support/expect-panel';
import { Panel } from './support/panel';
import { csvOf, tone } from './support/signals';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode();
const { editor } = vscode;

const twoArrays = 'a = [1, 2, 3, 4]\nb = [\n  5, 6,\n  7, 8,\n]\nprint(a)\n';

describe('what is pointed at', () => {
  it('is a selection, by right-click', async () => {
    await editor.open('beep.c', `#define FS 8000\nconst short beep[] = {${tone(700, 4, 16)}};\nint other = 5;\n`);
    await editor.select(`{${tone(700, 4, 16)}}`);
    await editor.rightClick('Fourier', 'Spectrum');
    await expectPanel(vscode, {
      source: /beep\.c:2 · 16 real samples · 8 kHz from FS/,
      answer: /\b2 kHz.* 700\b/,
    });
  });

  it('is the array around the cursor, by the palette', async () => {
    await editor.open('cursor.py', twoArrays);
    await editor.placeCursor('7, 8');
    await vscode.palette('Fourier: FFT');
    await expectValues(vscode, [26, -2, -2, -2]);
  });

  it('is the formula at the cursor, in hertz', async () => {
    await editor.open('tone.py');
    await editor.placeCursor('np.sin');
    await editor.rightClick('Fourier', 'Spectrum');
    await expectPanel(vscode, { source: /4,000 real samples.* 8 kHz/, answer: /\b440 Hz.* 2\b/ });
    await editor.replace('f0 = 440', 'f0 = 1250');
    await expectPanel(vscode, { answer: /\b1\.25 kHz/ });
  });

  it('is the whole of a data file when nothing is selected', async () => {
    await editor.open('whole.csv', csvOf(tone(3, 20, 200), 1000));
    await editor.rightClick('Fourier', 'Spectrum');
    await expectPanel(vscode, { source: /200 real samples · 1 kHz/, answer: /\b50 Hz.* 3 V/ });
  });

  it('is a column selection, as one input', async () => {
    await editor.open('box.txt', '10 1 70\n20 4 80\n30 2 60\n40 8 90\n');
    await vscode.evaluate(
      ({ Selection, window }) => void (window.activeTextEditor.selection = new Selection(0, 3, 0, 3)),
    );
    for (const step of ['Right', 'Down', 'Down', 'Down']) await vscode.command(`cursorColumnSelect${step}`);
    await editor.rightClick('Fourier', 'FFT');
    await expectValues(vscode, [15, -1, -9, -1]);
  });

  it('is refused with its place, which a click selects', async () => {
    await editor.open('typo.txt', '[1, 2,\n 3, 4.5.6, 6]');
    await editor.rightClick('Fourier', 'Spectrum');
    await expectPanel(vscode, { problem: /4\.5\.6/ });
    await vscode
      .panelFrame()
      .getByText(/line 2/i)
      .click();
    await expect.poll(async () => (await editor.state()).selected).toBe('4.5.6');
  });
});

describe('the panel keeps to its text', () => {
  async function showSelected(name) {
    await editor.open(name, twoArrays);
    await editor.select('[1, 2, 3, 4]');
    await vscode.palette('Fourier: Signal');
    await expectValues(vscode, [1, 2, 3, 4]);
  }

  it('through edits above it and in it', async () => {
    await showSelected('edits.py');
    await editor.replace('a =', 'z = [9, 9]\nlonger =');
    await editor.replace('3, 4', '3, 4, 50');
    await expectValues(vscode, [1, 2, 3, 4, 50]);
  });

  it('and says when it is deleted, until that is undone', async () => {
    await showSelected('deleted-line.py');
    await vscode.command('editor.action.deleteLines');
    await expectPanel(vscode, { problem: /no longer in deleted-line\.py/ });
    await vscode.command('undo');
    await editor.replace('4]', '40]');
    await expectValues(vscode, [1, 2, 3, 40]);
  });

  it('when its file changes on disk, open or closed, until the file is deleted', async () => {
    await showSelected('on-disk.py');
    vscode.write('on-disk.py', twoArrays.replace('2', '22'));
    await expectValues(vscode, [1, 22, 3, 4]);
    await vscode.evaluate(({ window }) => window.tabGroups.close(window.tabGroups.all[0].tabs));
    const path = vscode.write('on-disk.py', twoArrays.replace('2', '222'));
    await expectValues(vscode, [1, 222, 3, 4]);
    rmSync(path);
    await expectPanel(vscode, { problem: /on-disk\.py has been deleted/ });
  });

  it('and says when an untitled document is closed', async () => {
    await vscode.evaluate(async ({ window, workspace }) => {
      await window.showTextDocument(await workspace.openTextDocument({ content: '[4, 5, 6]' }));
    });
    await vscode.palette('Fourier: Signal');
    await expectValues(vscode, [4, 5, 6]);
    await vscode.command('workbench.action.revertAndCloseActiveEditor');
    await expectPanel(vscode, { problem: /Untitled-1 has been closed/ });
  });

  it('across a reload of the window', async () => {
    await showSelected('reload.py');
    await editor.replace('a = [1', '# A new line.\na = [10');
    await expectValues(vscode, [10, 2, 3, 4]);
    await vscode.command('workbench.action.files.saveAll');
    await vscode.reload();
    await expectValues(vscode, [10, 2, 3, 4]);
    await editor.replace('3, 4', '30, 4');
    await expectValues(vscode, [10, 2, 30, 4]);
  });
});

it('inserts a result below the whole statement that the cursor is in', async () => {
  await editor.open('insert.py', 'b = np.array([\n  5, 6,\n  7, 8,\n]\n)\nprint(b)\n');
  await editor.placeCursor('5, 6');
  await vscode.palette('Fourier: Signal');
  await expectValues(vscode, [5, 6, 7, 8]);
  await new Panel(vscode.page).export('Insert result below the source');
  await expect.poll(async () => (await editor.state()).text).toMatch(/^b = [^)]*\)\n\w+ = .*5.*8.*\nprint\(b\)\n$/s);
});

it('inserts under a name that the code does not use, and never a stale result', async () => {
  await editor.open('taken.py', 'samples = [5, 6]\n');
  await editor.placeCursor('5, 6');
  await vscode.palette('Fourier: Signal');
  await expectValues(vscode, [5, 6]);
  const panel = new Panel(vscode.page);
  await panel.after(() => panel.export('Insert result below the source'));
  expect((await editor.state()).text).toBe('samples = [5, 6]\nsamples2 = [5.0, 6.0]\n');
  await editor.replace('6]', '6 +*]');
  await expectPanel(vscode, { problem: /stale/ });
  await panel.export('Insert result below the source');
  await panel.frame.getByText('so it was not inserted').waitFor();
  expect((await editor.state()).text).toBe('samples = [5, 6 +*]\nsamples2 = [5.0, 6.0]\n');
});

it('offers no insertion among the rows of a table', async () => {
  await editor.open('column.txt', '3\n1\n4\n1\n');
  await vscode.palette('Fourier: Signal');
  await expectValues(vscode, [3, 1, 4, 1]);
  await new Panel(vscode.page).click('Copy or insert');
  await expect
    .poll(() => vscode.panelFrame().getByRole('menuitem').allTextContents())
    .toEqual(['Copy result', 'Copy summary']);
});
