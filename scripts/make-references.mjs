// Runs scripts of test/fixtures/scripts in their real languages, and stores the numeric variables of each beside it, as
// NAME.EXTENSION.json. With no arguments it runs them all. It needs python3 (or the program in PYTHON) with numpy, scipy,
// pandas and soundfile, octave-cli with the signal package, gcc and g++.
// A name that starts with _ in Python, or ends with _ in another language, is left out.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { variablesOfProgram } from './references/compiled.mjs';
import { variablesOfScript } from './references/javascript.mjs';

const folder = join(import.meta.dirname, '../test/fixtures/scripts');
const helper = (name) => join(import.meta.dirname, 'references', name);

function lastLineOf(file, program, ...args) {
  const output = execFileSync(program, args, { cwd: dirname(file), encoding: 'utf8', maxBuffer: 2 ** 26 });
  return JSON.parse(output.trimEnd().split('\n').at(-1));
}

/** Each gives `{ name: { shape, type, re, im? } }`: values in row-major order, and as texts where JSON has no number. */
const runners = {
  '.c': variablesOfProgram,
  '.cpp': variablesOfProgram,
  '.js': variablesOfScript,
  '.py': (file) => lastLineOf(file, process.env.PYTHON ?? 'python3', '-B', helper('variables.py'), file),
  '.m': (file) => lastLineOf(file, 'octave-cli', '--quiet', '--norc', '--no-history', helper('variables.m'), file),
};

/** Where Octave does not do what MATLAB documents, a Python script of the same name in references/twins gives the values. */
function fromTwin(file) {
  const twin = helper(join('twins', basename(file).replace(/\.m$/, '.py')));
  if (extname(file) !== '.m' || !existsSync(twin)) return undefined;
  const asMatrix = (variable) => ({ ...variable, shape: [1, 1, ...variable.shape].slice(-2), type: 'double' });
  return Object.fromEntries(Object.entries(runners['.py'](twin)).map(([name, variable]) => [name, asMatrix(variable)]));
}

const named = process.argv.slice(2).map((file) => resolve(file));
const all = readdirSync(folder).flatMap((name) => (extname(name) in runners ? join(folder, name) : []));
for (const file of named.length > 0 ? named : all) {
  const variables = Object.entries(fromTwin(file) ?? (await runners[extname(file)](file)));
  const lines = variables.map(([name, variable]) => `${JSON.stringify(name)}:${JSON.stringify(variable)}`);
  writeFileSync(`${file}.json`, `{\n${lines.join(',\n')}\n}\n`);
  console.log(`${file}: ${variables.length} variables`);
}
