/* global document, KeyboardEvent, MutationObserver, requestAnimationFrame */
/** What a user waits for in real VS Code. The extension host and the page read the same clock. */
import { launch } from '../../test/e2e/support/launch.mjs';
import { prepare } from '../../test/e2e/support/prepare.mjs';
import { figure, lengthLabel, ratio, table } from '../lib/scorecard.mjs';
import { csvFile } from './files.mjs';

const [warmUps, rounds] = [4, 15];
const sizes = [4096, 1e6];

async function medianOf(measure) {
  const times = [];
  for (let round = 0; round < warmUps + rounds; round++) times.push(await measure(round));
  return times.slice(warmUps).sort((a, b) => a - b)[rounds >> 1];
}

/** In the page: sets `painted` to a promise of the time at which the next finished result has been painted. */
function watchForPaint(body) {
  const before = body.dataset.result;
  const isDone = () =>
    body.dataset.result !== before && body.dataset.state === 'ready' && !body.querySelector('[aria-busy="true"]');
  globalThis.painted = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!isDone()) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
    });
    observer.observe(body, { attributes: true, subtree: true });
  });
}

function issue(vscode, command, path) {
  return vscode.evaluate(
    ({ commands, Uri }, given) => {
      const start = Date.now();
      void commands.executeCommand(given.command, given.path && Uri.file(given.path));
      return start;
    },
    { command, path },
  );
}

async function commandToPaint(vscode, command, path) {
  const body = vscode.panelFrame().locator('body[data-state="ready"]');
  return medianOf(async () => {
    const page = await body.elementHandle();
    await page.evaluate(watchForPaint);
    const start = await issue(vscode, command, path);
    return (await page.evaluate(() => globalThis.painted)) - start;
  });
}

/** The least that any extension can do: a command that posts one word to a page of its own. */
async function oneWord(vscode) {
  await vscode.evaluate(({ commands, window }) => {
    const { webview } = window.createWebviewPanel('word', 'Word', 2, { enableScripts: true });
    const script =
      'onmessage = ({ data }) => (document.body.dataset.result = document.querySelector("p").textContent = data)';
    webview.html = `<body data-state="ready"><p>word</p><script>${script}</script></body>`;
    let count = 0;
    commands.registerCommand('bench.word', () => webview.postMessage(`word ${count++}`));
  });
  const time = await commandToPaint(vscode, 'bench.word');
  await vscode.reset();
  return time;
}

/** In and out by turns, so that most of the points stay in view; from the key to the painted detail. */
function zoomToPaint(vscode) {
  const stage = vscode.panelFrame().locator('[data-plot="signal"] .stage');
  const press = async (element, key) => {
    const start = performance.now();
    element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (document.querySelector('[aria-busy="true"]'));
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - start;
  };
  return medianOf((round) => stage.evaluate(press, round === 0 || round % 2 ? '+' : '-'));
}

const stages = Array.from({ length: 196 }, (_, k) =>
  k % 4 ? `gain${k} = ${k} / 7` : `y = 0.9*y + 0.01*np.sin(${k}*t)`,
);
const listed = Array.from({ length: 1e4 - 1 }, (_, j) => Math.sin(j).toFixed(6));
/** Each ends in an array of 10^4 samples, and has a digit to edit in the same place. */
const documents = {
  'script.py': ['a = 1', 't = np.arange(10000) / 1000', 'y = a*np.sin(2*np.pi*50*t)', ...stages, 'last = y + 0*t'].join(
    '\n',
  ),
  'literal.py': `a= [1, ${listed.join(', ')}]`,
};

/** From an edit of the first line to the painted spectrum of the last. */
async function editToPaint(vscode, name) {
  await vscode.editor.open(name);
  await vscode.editor.placeCursor(documents[name].split('\n').at(-1).slice(0, 2));
  await vscode.command('fourierLens.spectrum');
  await vscode.panelFrame().getByText('10,000 real samples').waitFor();
  const body = vscode.panelFrame().locator('body[data-state="ready"]');
  const time = await medianOf(async (round) => {
    const page = await body.elementHandle();
    await page.evaluate(watchForPaint);
    const start = await vscode.evaluate(
      ({ Range, window }, digit) => {
        const now = Date.now();
        void window.visibleTextEditors[0].edit((edit) => edit.replace(new Range(0, 4, 0, 5), digit));
        return now;
      },
      String(2 + (round % 8)),
    );
    return (await page.evaluate(() => globalThis.painted)) - start;
  });
  await vscode.reset();
  return time;
}

export async function panel({ folder, scorecard }) {
  await prepare();
  const vscode = await launch({ files: documents });
  try {
    const word = await oneWord(vscode);
    const row = table('In VS Code, warm (ms)', ['Work', 'Command to painted panel', 'Zoom to painted detail']);
    row('A command that changes one word', figure(word), figure());
    const [script, literal] = [await editToPaint(vscode, 'script.py'), await editToPaint(vscode, 'literal.py')];
    row('An edit in a script of 200 lines, on 10,000 samples', figure(script), figure());
    row('An edit in a literal of 10,000 samples', figure(literal), figure());
    scorecard.atMost('Edit to panel, a script over a literal', 1.5, script / literal);
    const times = [];
    for (const size of sizes) {
      const path = csvFile(folder, size);
      await issue(vscode, 'fourierLens.spectrum', path);
      await vscode
        .panelFrame()
        .getByText(`${size.toLocaleString('en-US')} real samples`)
        .waitFor();
      const command = await commandToPaint(vscode, 'fourierLens.spectrum', path);
      times.push({ command, zoom: await zoomToPaint(vscode) });
      row(`Spectrum of a CSV of ${lengthLabel(size)} rows`, figure(command), figure(times.at(-1).zoom));
    }
    const [small, large] = times;
    row('The larger over the smaller', ratio(large.command / small.command), ratio(large.zoom / small.zoom));
    scorecard.atMost('Command to panel, 4,096 samples over one word', 3, small.command / word);
    scorecard.atMost('Command to panel, a million rows over 4,096', 10, large.command / small.command);
    scorecard.atMost('Zoom, a million points over 4,096', 2, large.zoom / small.zoom);
  } finally {
    await vscode.close();
  }
}
