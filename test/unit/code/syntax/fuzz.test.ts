import { describe, expect, it } from 'vitest';
import { parseExpression, parseProgram } from '../../../../src/code/languages';
import { Fault } from '../../../../src/code/syntax/fault';
import { programs } from './programs';

const pieces = [
  ...'()[]{},;:=+-*/\\\'"`#%&|<>.!?@^~$\n\t ',
  ...'end if else for 1 0x 1e .5 x #if #endif ##'.split(' '),
];

function generator(seed) {
  return (below) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) % 65521) % below;
}

function mutated(text, random) {
  for (let count = 1 + random(4); count > 0; count--) {
    const [at, from] = [random(text.length + 1), random(text.length + 1)];
    const inserted = [pieces[random(pieces.length)], '', text.slice(from, from + random(30))][random(3)];
    text = text.slice(0, at) + inserted + text.slice(at + (random(8) === 0 ? text.length : random(4)));
  }
  return text;
}

/** The first node whose span is not within the text. */
function stray(node, length) {
  if (!node || typeof node !== 'object' || ArrayBuffer.isView(node)) return undefined;
  if ('kind' in node && !(node.start >= 0 && node.start <= node.end && node.end <= length)) return node;
  return Object.values(node).reduce((found, child) => found ?? stray(child, length), undefined);
}

describe.each(Object.entries(programs))('%s', (language, program) => {
  it('is read whole', () => {
    expect(JSON.stringify(parseProgram(program, { language }))).not.toMatch(/"invalid"/);
  });

  it('gives a tree or a fault for any damage', () => {
    const random = generator(program.length);
    for (let round = 0; round < 200; round++) {
      const text = mutated(program, random);
      expect(stray(parseProgram(text, { language }), text.length), text).toBeUndefined();
      const start = random(text.length + 1);
      try {
        parseExpression(text, { start, end: Math.min(text.length, start + random(40)) }, { language });
      } catch (error) {
        expect(error, text).toBeInstanceOf(Fault);
      }
    }
  });

  it.each(['(', '[', '{', '-', 'f(', 'x = ', 'if (x) ', 'if x\n', 'x.a', '(1,\n', 'a < ', '|', 'x ? ', 'function f\n'])(
    'meets a limit, and not the end of the stack, on %j repeated',
    (piece) => expect(parseProgram(piece.repeat(1500), { language }).body).toBeInstanceOf(Array),
  );
});
