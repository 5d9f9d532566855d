import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.mjs';
import { inputOptions } from '../../src/analyses/input-options';
import { analyses } from '../../src/analyses/registry';
import { formatCount } from '../../src/core/format';
import { limits } from '../../src/core/limits';

const paths = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const pages = new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
const sections = [...pages.values()].flatMap((page) => page.split(/^(?=## )/m));
const undocumented = (names, text) => names.filter((name) => !new RegExp(`\`(--)?${name}[\`=]`).test(text));

/** The names in the first column of each table that is headed "Option". */
function listedOptions(section) {
  const rows = [...section.matchAll(/^\| Option .*\n.*\n((?:\|.*\n)+)/gm)].flatMap(([, table]) =>
    table.trim().split('\n'),
  );
  return rows.flatMap((row) => [...row.split('|')[1].matchAll(/`(\w+)`/g)].map(([, name]) => name));
}

test.each(analyses)('the section on $id names its options, and no others', ({ id, options }) => {
  const section = sections.find(
    (text) => text.split('\n')[0].startsWith('## ') && text.split('\n')[0].includes(`\`${id}\``),
  );
  expect(section).toBeDefined();
  expect(undocumented(Object.keys(options), section)).toEqual([]);
  expect(listedOptions(section).filter((name) => !(name in options || name in inputOptions))).toEqual([]);
});

test('the command line’s page lists exactly the input options', () => {
  expect(listedOptions(pages.get('docs/command-line.md')).sort()).toEqual(Object.keys(inputOptions).sort());
});

test('the page of limits has each one, with its figure', () => {
  const rows = [...pages.get('docs/limits.md').matchAll(/\| ([\d,]+) \|.*`(\w+)` \|$/gm)];
  const stated = Object.fromEntries(rows.map(([, figure, name]) => [name, figure]));
  expect(stated).toEqual(Object.fromEntries(Object.entries(limits).map(([name, limit]) => [name, formatCount(limit)])));
});

test.each(paths)('every link and picture in %s leads to a file', (path) => {
  const targets = [...pages.get(path).matchAll(/\]\(([\w./-]+\.\w+)[#)]/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(path), target)))).toEqual([]);
});
