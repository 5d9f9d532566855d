import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tableToCsv } from '../../../src/export/csv';
import { jsonReportPieces, tableToJson, toJsonReport } from '../../../src/export/json';
import { dialectOf, formatLiteral, unusedName } from '../../../src/export/literal';
import { numpyScript } from '../../../src/export/numpy';
import { analyse, runTexts } from '../../support/analyse';
import { selectedText } from '../../../src/core/source';
import { runAnalysis } from '../../../src/analyses/run';
import { randomValues } from '../../support/numbers';

describe('tables', () => {
  const table = {
    title: 'T',
    columns: {
      x: { label: '=HYPERLINK("x")', cells: Float64Array.of(0.1 + 0.2, NaN, -1) },
      name: { label: 'a,b', unit: 'V', cells: ['@SUM(1)', '-12', '-1/2'] },
    },
  };

  test('CSV keeps every digit, and what a spreadsheet would run stays text', () => {
    expect(tableToCsv(table)).toBe(`"'=HYPERLINK(""x"")","a,b (V)"\n0.30000000000000004,'@SUM(1)\n,-12\n-1,'-1/2\n`);
  });

  test('JSON has null for what is not finite', () => {
    expect(JSON.parse(tableToJson(table)).x).toEqual([0.1 + 0.2, null, -1]);
  });

  test('a report written in pieces is the whole report', () => {
    const outcome = runTexts('signal', { re: randomValues(70_000) });
    expect(JSON.parse([...jsonReportPieces(outcome)].join(''))).toEqual(
      JSON.parse(JSON.stringify(toJsonReport(outcome))),
    );
  });
});

describe.each([
  'c',
  'cpp',
  'python',
  'javascript',
  'matlab',
  'julia',
  'r',
  'rust',
  'go',
  'java',
  'csharp',
  'fortran',
  'json',
  'plain',
])('a literal in %s', (language) => {
  const finite = fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((value) => value + 0);
  const readBack = (samples) => {
    const source = selectedText(
      formatLiteral('x', samples, language),
      'x',
      language === 'plain' ? undefined : language,
    );
    const [{ re, im }] = runAnalysis({ analysis: 'signal', sources: [source], options: {} }).samples;
    return { re: re.map((value) => value + 0), im: im?.map((value) => value + 0) };
  };

  test('reads back exactly', () => {
    fc.assert(
      fc.property(fc.array(finite, { minLength: 1, maxLength: 20 }), (values) => {
        const samples = { re: Float64Array.from(values), im: undefined };
        expect(readBack(samples)).toEqual(samples);
      }),
    );
  });

  test('reads back complex values exactly', () => {
    const samples = { re: randomValues(9, 1), im: randomValues(9, 2).map((value) => value * 1e-9) };
    expect(readBack(samples)).toEqual(samples);
  });
});

test.each([
  ['a.kt', undefined, 'val x = doubleArrayOf(1.0, 0.5)'],
  ['a.java', 'java', 'double[] x = {1.0, 0.5};'],
  ['a.rs', 'rust', 'const X: [f64; 2] = [1.0, 0.5];'],
])('a declaration for %s is in that language', (name, language, expected) => {
  expect(formatLiteral('x', { re: Float64Array.of(1, 0.5) }, dialectOf({ name, language }))).toBe(expected);
});

test('C++ is told from C by its language id, or else by its file’s name', () => {
  const sources = [{ name: 'a.cu', language: 'cuda-cpp' }, { name: 'a.hpp' }, { name: 'a.ino' }, { name: 'a.c' }];
  expect(sources.map(dialectOf)).toEqual(['cpp', 'cpp', 'cpp', 'c']);
});

test.each([
  ['gain_db = 3  # the gain', 'gain'],
  ['gain = 3', 'gain2'],
  ['GAIN = 3\ngain2 = [1]', 'gain3'],
])('a name inserted into %j leaves its variables alone', (text, expected) => {
  expect(unusedName('gain', { kind: 'text', name: 'a.py', text })).toBe(expected);
});

describe('a numpy script', () => {
  test('holds none of the user’s text', () => {
    const table = 't,"x\'); import os #"\n0,1\n1,2';
    expect(analyse('spectrum', table).inputs[0].name).toContain('import os');
    expect(numpyScript(runTexts('spectrum', table))).not.toContain('import os');
  });

  test('is refused for an analysis that has none', () => {
    expect(() => numpyScript(runTexts('signal', '[1]'))).toThrow(/no numpy script/);
  });
});
