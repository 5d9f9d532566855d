// Against the real js-debug, debugpy and lldb adapters. Each array is a tone of 1,234 cycles in 100,000 elements:
// its peak lies at 0.01234 cycles a sample, with the height given, only if every element arrives in order.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findCompiler, findLldbAdapter, pythonWith } from '../../scripts/lib/test-tools.mjs';
import { expectClose } from '../support/numbers';
import { Panel } from './support/panel';
import { useVsCode } from './support/use-vscode';

const programs = {
  'tone.js': `const double = (values) => values.set(values.map((x) => 2 * x));
function main() {
  const typed = Float64Array.from({ length: 100000 }, (_, j) => 2 * Math.cos(2 * Math.PI * 0.01234 * j));
  const plain = Array.from(typed, (x) => 1.5 * x);
  const words = [1, 2, 'three'];
  for (var pass = 0; pass < 2; pass++) {
    double(typed); // stop
  }
  return [plain, words];
}
main();`,
  'tone.py': `import numpy as np
def main():
    phasor = 5 * np.exp(-2j * np.pi * 0.01234 * np.arange(100000))
    array = 0.4 * phasor.real
    plain = [1.5 * float(x) for x in array]
    channels = np.stack([array, 2 * array], axis=1)
    len, type = 100000, 'tone'
    for _ in range(2):
        array *= 2  # stop
main()`,
  'tone.cpp': `#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>
typedef int16_t q15_t;
int main() {
  const int count = 100000;
  double array[count];
  std::vector<float> vector(count);
  std::vector<std::complex<double>> phasor(count);
  q15_t fixed[] = {16384, 0, -16384, 0};
  std::array<uint8_t, 3> bytes = {1, 200, 3};
  for (int j = 0; j < count; j++) {
    phasor[j] = std::polar(5.0, -2 * M_PI * 0.01234 * j);
    array[j] = 0.4 * phasor[j].real();
    vector[j] = 1.5 * array[j];
  }
  const double *pointer = array;
  for (int pass = 0; pass < 2; pass++) {
    int factor = 2; // stop
    for (double &x : array) x *= factor;
  }
  return 0;
}`,
};

const vscode = useVsCode({ files: programs });
const panel = () => new Panel(vscode.page);

function needed(tool, name) {
  if (!tool) throw new Error(`This test needs ${name}; see docs/development.md.`);
  return tool;
}

/** Launches a program, with the adapter given unless VS Code has one, and waits at the line marked "stop". */
async function debugTo(file, configuration, adapter = undefined) {
  await vscode.editor.open(file);
  const line = programs[file].split('\n').findIndex((text) => text.endsWith(' stop'));
  await vscode.evaluate(
    async (
      { debug, window, workspace, DebugAdapterExecutable, DebugStackFrame, Location, Position, SourceBreakpoint },
      given,
    ) => {
      const createDebugAdapterDescriptor = () => new DebugAdapterExecutable(given.adapter[0], given.adapter.slice(1));
      const factory =
        given.adapter &&
        debug.registerDebugAdapterDescriptorFactory(given.configuration.type, { createDebugAdapterDescriptor });
      debug.removeBreakpoints(debug.breakpoints);
      debug.addBreakpoints([
        new SourceBreakpoint(new Location(window.activeTextEditor.document.uri, new Position(given.line, 0))),
      ]);
      const stopped = new Promise((resolve) =>
        debug.onDidChangeActiveStackItem((item) => item instanceof DebugStackFrame && resolve()),
      );
      await debug.startDebugging(workspace.workspaceFolders[0], {
        name: 'tone',
        request: 'launch',
        ...given.configuration,
      });
      await stopped;
      factory?.dispose();
    },
    { configuration, adapter, line },
  );
  await vscode.command('workbench.debug.action.focusVariablesView');
}

async function rightClickVariable(name) {
  const view = vscode.page.locator('.debug-variables');
  const row = view.locator('.expression .name').filter({ hasText: new RegExp(`^${name}\\b`) });
  // VS Code unfolds only the innermost scope, which may be a loop's.
  const folded = view.locator('[aria-level="1"][aria-expanded="false"]').filter({ hasText: /^Local/ });
  await expect
    .poll(async () => {
      if (await folded.count()) await folded.first().click();
      return row.count();
    })
    .toBeGreaterThan(0);
  await vscode.menu(() => row.first().click({ button: 'right' }), 'Analyze with Fourier Lens');
}

const analyse = (expression, options = {}) =>
  vscode.command('fourierLens.analyzeExpression', { expression, ...options });

/** Sampling the tone rounds its argument, near 7,750, which costs thousands of eps; float32 costs 2^29. */
async function expectTone(amplitude, { frequency = 0.01234, epsMultiple = 1e4 } = {}) {
  await panel().ready('spectrum');
  expect((await panel().inputs())[0]).toMatch(/100,000 (real|complex) samples/);
  const peaks = await panel().table('peaks');
  expectClose([peaks.frequency[0], peaks.amplitude[0]], [frequency, amplitude], epsMultiple);
}

const next = (action) => panel().after(action);
const resume = () => vscode.command('workbench.action.debug.continue');

describe('js-debug', () => {
  const start = () =>
    debugTo('tone.js', { type: 'node', program: join(vscode.folder, 'tone.js'), runtimeExecutable: process.execPath });

  test('a typed array is read whole from the Variables view, again at the next stop, and outlives the session', async () => {
    await start();
    await rightClickVariable('typed');
    await expectTone(2);
    await next(resume);
    await expectTone(4);
    await vscode.command('companion.endDebugSessions');
    await next(() => panel().set('window', 'hann'));
    await expectTone(4);
  });

  test('an expression typed in the palette is read, and what is not numbers is refused', async () => {
    await start();
    await vscode.palette('Fourier: Analyze Debugger Expression…');
    await vscode.page.getByText('An expression for an array').waitFor();
    await vscode.page.keyboard.type('plain\n');
    await expectTone(3);
    await analyse('words');
    expect(await panel().problem()).toMatch(/not a number, at position 2/);
  });

  test('a session that ends in the middle of a read gives a message', async () => {
    await start();
    await analyse('(process.kill(process.pid, "SIGKILL"), typed)');
    expect(await panel().problem()).toMatch(/session ended|could not read/);
  });
});

test('debugpy gives whole numpy arrays, complex and 2-D too, and lists, and follows the stops', async () => {
  const python = needed(pythonWith('debugpy', 'numpy'), 'a Python with debugpy and numpy');
  await debugTo(
    'tone.py',
    { type: 'debugpy', program: join(vscode.folder, 'tone.py'), python, console: 'internalConsole' },
    [python, '-m', 'debugpy.adapter'],
  );
  await rightClickVariable('array');
  await expectTone(2);
  await next(resume);
  await expectTone(4);
  await next(() => analyse('plain'));
  await expectTone(3);
  await next(() => analyse('phasor'));
  await expectTone(5, { frequency: -0.01234 });
  await next(() => analyse('channels', { column: 2 }));
  await expectTone(4);
  await analyse('missing');
  expect(await panel().problem()).toMatch(/could not read missing here: NameError/);
});

test('lldb gives whole arrays, vectors and a pointer with a count, and follows the stops', async () => {
  const program = join(vscode.folder, 'tone');
  execFileSync(needed(findCompiler(), 'a C++ compiler'), ['-g', '-O0', `${program}.cpp`, '-o', program]);
  await debugTo('tone.cpp', { type: 'lldb-dap', program, initCommands: ['settings set target.disable-aslr false'] }, [
    needed(findLldbAdapter(), 'lldb’s debug adapter'),
  ]);
  await rightClickVariable('array');
  await expectTone(2);
  await next(resume);
  await expectTone(4);
  await next(() => analyse('vector'));
  await expectTone(3, { epsMultiple: 2 ** 29 });
  await next(() => analyse('phasor'));
  await expectTone(5, { frequency: -0.01234 });
  await next(async () => {
    await rightClickVariable('pointer');
    await vscode.page.getByText('How many elements').waitFor();
    await vscode.page.keyboard.type('count\n');
  });
  await expectTone(4);
  await next(() => analyse('fixed', { analysis: 'signal' }));
  expect((await panel().table('samples')).re).toEqual([0.5, 0, -0.5, 0]);
  await next(() => analyse('bytes', { analysis: 'signal' }));
  expect((await panel().table('samples')).re).toEqual([1, 200, 3]);
});
