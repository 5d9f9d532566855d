import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.mjs';
import { inputOptions } from '../../src/analyses/input-options';
import { analyses } from '../../src/analyses/registry';
import { runAnalysis } from '../../src/analyses/run';
import { families } from '../../src/code/library/families';
import { elementFunctions } from '../../src/code/library/element-functions';
import { formatCount } from '../../src/core/format';
import { languageName } from '../../src/core/language';
import { limits } from '../../src/core/limits';
import { signalOf } from '../support/formulas';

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

test.each(paths)('every link to a heading in %s finds it', (path) => {
  const anchorsIn = (page) =>
    [...page.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...pages.get(path).matchAll(/\]\(([\w./-]*)#([\w-]+)\)/g)];
  const isFound = ([, file, anchor]) =>
    anchorsIn(readFileSync(join(root, file ? join(dirname(path), file) : path), 'utf8')).includes(anchor);
  expect(links.filter((link) => !isFound(link)).map(([link]) => link)).toEqual([]);
});

const scripts = [...pages].flatMap(([path, page]) =>
  [...page.matchAll(/```python\n([^`]*)\n```\n[^`>]*(?:`\w+`[^`>]*)?> (.*)/g)].map(([, code, answer]) => ({
    path,
    code,
    answer,
  })),
);

test('each script in the manual is an example, and its last line gives the answer that is quoted', () => {
  expect(scripts.map(({ path }) => path)).toEqual(expect.arrayContaining(['README.md', 'docs/scripts.md']));
  for (const { code, answer } of scripts) {
    expect(readFileSync(join(root, 'examples/denoise.py'), 'utf8')).toContain(code);
    const source = { kind: 'text', name: 'a.py', text: code, selection: [{ start: code.length, end: code.length }] };
    expect(runAnalysis({ analysis: 'spectrum', sources: [source], options: {} }).report.summary).toContain(answer);
  }
});

const [, formulaRows] = /^\| Written in .*\n.*\n((?:\|.*\n)+)/m.exec(pages.get('docs/formulas.md'));

test.each([...formulaRows.matchAll(/`([^`]+)`/g)].map(([, text]) => text).filter((text) => !/^\\?\w+$/.test(text)))(
  'the formula %s is read',
  (text) => {
    expect(signalOf(text).re.length).toBeGreaterThan(1);
  },
);

/** "numpy.fft.fft" is under "numpy.fft", and "array#sum" under "methods of array". */
function functionsIn(language) {
  const groups = new Map();
  const listed = families.flat().filter((entry) => !entry.isUnlisted && entry.languages.includes(language));
  for (const name of listed.flatMap(({ names }) => names).sort()) {
    const [, owner, mark, own] = /^(?:([\w.]*)([.#]))?([A-Za-z][\w!]*)$/.exec(name) ?? [];
    const group = mark === '#' ? `methods${owner && ` of ${owner}`}` : (owner ?? '');
    if (own) groups.set(group, new Set(groups.get(group)).add(own));
  }
  return [...groups.keys()].sort().map((group) => `| ${group} | \`${[...groups.get(group)].join(' ')}\` |`);
}

test('the list of known functions is that of the table', async () => {
  const languages = ['python', 'matlab', 'c', 'javascript', 'julia', 'r', 'rust', 'go', 'java', 'csharp', 'fortran'];
  const page = [
    '# Known functions',
    'This page is generated from the table of built-ins. Calls that only print or plot are known, and passed over.',
    '## Every language',
    'Each is also known by the language’s own spelling, such as `sinf`, `Math.Sin` or `np.arcsin`.',
    `\`${[...elementFunctions.keys()].sort().join(' ')}\``,
    ...languages.flatMap((language) => [
      `## ${languageName(language)}`,
      ['| In | Names |', '|---|---|', ...functionsIn(language)].join('\n'),
    ]),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot(join(root, 'docs/functions.md'));
});
