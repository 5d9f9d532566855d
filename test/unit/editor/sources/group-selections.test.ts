import { expect, it } from 'vitest';
import { groupSelections } from '../../../../src/editor/sources/group-selections';

/** The texts of each input, for selections marked «so». They are handed over last first, as order must not matter. */
function inputsOf(marked) {
  const text = marked.replace(/[«»]/g, '');
  const selections = [...marked.matchAll(/«([^»]*)»/g)].map((match, index) => {
    const start = match.index - 2 * index;
    return { start, end: start + match[1].length, text: match[1], line: text.slice(0, start).split('\n').length - 1 };
  });
  return groupSelections(selections.reverse()).map((spans) => spans.map(({ start, end }) => text.slice(start, end)));
}

it.each([
  ['two arrays on neighbouring lines are two inputs', 'a = «[1, 2]»\nb = «[3, 4]»', [['[1, 2]'], ['[3, 4]']]],
  ['two bare lists are two inputs', '«1 2 3»\n«4 5»', [['1 2 3'], ['4 5']]],
  ['two names are two inputs', 'conv(«a», «b»)', [['a'], ['b']]],
  ['two compact polynomials are two inputs', '«1+x»\n«1-x»', [['1+x'], ['1-x']]],
  ['two cursors are two inputs', '[«»1]\n[«»2]', [[''], ['']]],
  ['a column is one input', '0,«5»\n1,«6»\n2,«7»', [['5', '6', '7']]],
  ['a column of two numbers is one input', '0,«-5.5e-3»\n1,«6»', [['-5.5e-3', '6']]],
  ['a column keeps its empty cells', '0,«5»\n1,«»\n2,«7»', [['5', '', '7']]],
  ['a box of two columns with a header is one input', '«t v» x\n«0 1» x\n«1 2» x', [['t v', '0 1', '1 2']]],
  ['numbers picked out of one line are one input', '«1», x, «2», y, «3»', [['1', '2', '3']]],
  ['a whole line is taken without its line break', '«1, 2\r\n»3', [['1, 2']]],
])('%s', (_, marked, expected) => {
  expect(inputsOf(marked)).toEqual(expected);
});
