// The numeric variables of a script in JavaScript whose declarations start a line.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const leavesOf = (value) => (isList(value) ? [...value].flatMap(leavesOf) : [value]);
const shapeOf = (value) => (isList(value) ? [value.length, ...shapeOf(value[0])] : []);
const scalarTypes = { number: 'float64', bigint: 'int', boolean: 'bool' };

function described(value) {
  const leaves = leavesOf(value);
  if (!leaves.every((leaf) => (typeof leaf) in scalarTypes)) return undefined;
  const typed = value.constructor.name.replace(/Big|Clamped|Array/g, '').toLowerCase();
  const plain = (leaf) => (typeof leaf === 'bigint' || !Number.isFinite(Number(leaf)) ? String(leaf) : Number(leaf));
  const type = Array.isArray(value) ? 'list' : (scalarTypes[typeof value] ?? typed);
  return { shape: shapeOf(value), type, re: leaves.map(plain) };
}

export function variablesOfScript(file) {
  const text = readFileSync(file, 'utf8');
  const names = [...text.matchAll(/^(?:const|let|var) (\w*[^\W_]\b|\[[\w, ]+\])/gm)].flatMap(([, target]) =>
    target.match(/\w+/g),
  );
  const quiet = new Proxy({}, { get: () => () => {} });
  const values = runInNewContext(`${text}\n;({ ${names} })`, { console: quiet, structuredClone });
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => (described(value) ? [[name, described(value)]] : [])),
  );
}
