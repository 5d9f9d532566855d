// What programs written against commit 65e0b5b rely on. api.json is recorded from its build.
import { expect, test } from 'vitest';
import { inputOptions } from '../../src/analyses/input-options';
import { findAnalysis } from '../../src/analyses/registry';
import * as api from '../../src/api';
import released from '../fixtures/first-release/api.json';
import { inputsFor, namesIn } from '../fixtures/first-release/requests.mjs';
import { expectClose } from '../support/numbers';

const missing = (names, now) => names.split(' ').filter((name) => name && !now.includes(name));
const optionsIn = (specs) =>
  Object.entries(specs).flatMap(([name, { choices = [] }]) => [name, ...choices.map((choice) => `${name}=${choice}`)]);

test('the exports and the input options are still there', () => {
  expect(Object.keys(api)).toEqual(expect.arrayContaining(released.exports));
  expect(missing(released.inputOptions, optionsIn(inputOptions))).toEqual([]);
});

test.each(Object.entries(released.analyses))('%s keeps its options and its JSON names', async (analysis, before) => {
  expect(missing(before.options, optionsIn(findAnalysis(analysis).options))).toEqual([]);
  expect(missing(before.names, namesIn(await api.analyze({ analysis, inputs: inputsFor(analysis) })))).toEqual([]);
});

test('the calls in its manual give what they gave', async () => {
  const { re, im } = api.fft({ re: [1, 2, 3] });
  expectClose([...re, ...im], [6, -1.5, -1.5, 0, Math.sqrt(0.75), -Math.sqrt(0.75)], 2);
  api.releaseMemory();
  expectClose(api.ifft({ re, im }).re, [1, 2, 3], 2);
  const report = await api.analyze({ analysis: 'spectrum', inputs: ['[3, 0, -3, 0]'], options: { rate: 4 } });
  expect(report.inputs[0]).toMatchObject({ length: 4, sampleRate: 4, axisUnit: 's' });
  expectClose([report.tables.peaks.frequency[0], report.tables.peaks.amplitude[0]], [1, 3], 4);
});

test('a refusal has its message, place and remedies', async () => {
  const refusalOf = (input, options) =>
    api.analyze({ analysis: 'fft', inputs: [input], options }).catch((error) => error);
  const typo = await refusalOf('[1, 2,\n 3, 4.5.6, 6]');
  expect(typo).toBeInstanceOf(api.Refusal);
  expect([typo.message, typo.place.line, typo.place.column]).toEqual([expect.stringContaining('4.5.6'), 2, 5]);
  expect((await refusalOf([1, 2], { norm: 'none' })).remedies).toMatchObject([{ options: { norm: null } }]);
});
