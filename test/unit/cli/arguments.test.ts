import { expect, test } from 'vitest';
import { parseCommandLine } from '../../../src/cli/arguments.node';

const file = [{ path: 'a.csv' }];

test.each([
  ['spectrum --rate 100 a.csv', { rate: '100' }, file],
  ['spectrum a.csv --rate=100', { rate: '100' }, file],
  ['--rate 100 spectrum a.csv', { rate: '100' }, file],
  ['fft --shift a.csv', { shift: 'true' }, file],
  ['--shift fft a.csv', { shift: 'true' }, file],
  ['fft --shift false a.csv', { shift: 'false' }, file],
  ['fft --shift -', { shift: 'true' }, [{ path: '-' }]],
  ['convolve --swap a.csv b.csv', { swap: 'true' }, [...file, { path: 'b.csv' }]],
  ['spectrum --json a.csv --range -1:2', { range: '-1:2' }, file],
  ['series --from -pi --to=-1 --text -x^2', { from: '-pi', to: '-1' }, [{ text: '-x^2' }]],
  ['series --let a=2 --text -h', { let: 'a=2' }, [{ text: '-h' }]],
  ['spectrum --rate= a.csv', { rate: '' }, file],
])('%s', (words, options, inputs) => {
  const line = parseCommandLine(words.split(' '));
  expect([line.options, line.inputs, line.lacksValue]).toEqual([options, inputs, undefined]);
});

test('the flags that are no options take their values in the same way', () => {
  const words = 'fft a.py --at 3:4 --language python --out a.svg --out b.csv --plot magnitude --table result';
  expect(parseCommandLine(words.split(' '))).toMatchObject({
    cursors: ['3:4'],
    language: 'python',
    outputs: ['a.svg', 'b.csv'],
    plot: 'magnitude',
    table: 'result',
  });
});

test('a flag is never the value of another', () => {
  const { lacksValue, switches } = parseCommandLine(['spectrum', '--rate', '--json']);
  expect([lacksValue, [...switches]]).toEqual(['rate', ['json']]);
});
