// Tests that run inside the extension host, in order: under @vscode/test-electron, and in code-server.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const vscode = require('vscode');

const extension = vscode.extensions.getExtension('fourier-lens.fourier-lens');
const isLoaded = (bundle) =>
  Object.keys(require.cache).some(
    (path) => path.toLowerCase() === join(extension.extensionPath, 'dist', bundle).toLowerCase(),
  );
const workerCount = () => process.report.getReport().workers.length;
const panelTabs = () =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof vscode.TabInputWebview);

async function until(condition, what) {
  for (const deadline = Date.now() + 60_000; !condition();) {
    assert.ok(Date.now() < deadline, `Timed out waiting for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function assertClose(actual, expected) {
  assert.equal(actual.length, expected.length);
  const allowed = 8 * Number.EPSILON * Math.max(...expected.map(Math.abs));
  expected.forEach((value, index) =>
    assert.ok(Math.abs(actual[index] - value) <= allowed, `${actual} is not ${expected}`),
  );
}

const tests = {
  async 'activation loads no engine and starts no worker'() {
    await extension.activate();
    assert.ok(isLoaded('extension.js'));
    assert.ok(!isLoaded('worker.js'));
    assert.ok(!readFileSync(join(extension.extensionPath, 'dist/extension.js'), 'utf8').includes('WebAssembly'));
    assert.equal(workerCount(), 0);
  },

  async 'every command of the manifest is registered'() {
    const registered = await vscode.commands.getCommands();
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  },

  async 'activation gives other extensions the transforms'() {
    const { fft, ifft } = extension.exports;
    const spectrum = fft({ re: Float64Array.of(1, 2, 3, 4) });
    assertClose(spectrum.re, [10, -2, -2, -2]);
    assertClose(spectrum.im, [0, 2, 0, -2]);
    assertClose(ifft(spectrum).re, [1, 2, 3, 4]);
    assert.ok(isLoaded('worker.js'));
  },

  async 'a command opens a panel beside the editor, and leaves the focus where it was'() {
    const document = await vscode.workspace.openTextDocument({ content: '[3, 0, -3, 0, 3, 0, -3, 0]' });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await vscode.commands.executeCommand('fourierLens.spectrum', { rate: 8 });
    await until(() => panelTabs().some(({ label }) => label.startsWith('Spectrum')), 'the panel');
    assert.equal(panelTabs()[0].group.viewColumn, vscode.ViewColumn.Two);
    assert.equal(vscode.window.activeTextEditor?.document, document);
    assert.equal(workerCount(), 1);
  },

  async 'the next command reuses the panel, unless it asks for a new one'() {
    await vscode.commands.executeCommand('fourierLens.fft');
    await until(() => panelTabs().some(({ label }) => label.startsWith('FFT')), 'the FFT');
    assert.equal(panelTabs().length, 1);
    await vscode.commands.executeCommand('fourierLens.signal', { newPanel: true });
    await until(() => panelTabs().length === 2, 'a second panel');
  },

  async 'closing the panels ends their workers'() {
    await vscode.window.tabGroups.close(panelTabs());
    await until(() => workerCount() === 0, 'the workers to end');
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  },
};

/** Gives the names of the tests, all of which passed. */
exports.run = async () => {
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
    } catch (cause) {
      throw new Error(`Failed: ${name}\n${cause.stack}`, { cause });
    }
    console.log(`Passed: ${name}`);
  }
  return Object.keys(tests);
};
