import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { narrowEdit, TrackedSpans } from '../../../../src/editor/sources/tracked-spans';

/** A text with a selection between « and », which can be edited and asked what the selection now holds. */
function track(marked) {
  let text = marked.replace(/[«»]/g, '');
  const tracked = new TrackedSpans([{ start: marked.indexOf('«'), end: marked.indexOf('»') - 1 }]);
  tracked.settle(text);
  const scene = {
    tracked,
    edit(start, end, inserted) {
      tracked.follow({ start, end, text: inserted }, text.slice(start, end).includes('\n'));
      text = text.slice(0, start) + inserted + text.slice(end);
      return scene;
    },
    replace: (before, after) => scene.edit(text.indexOf(before), text.indexOf(before) + before.length, after),
    insertAfter: (before, after) => scene.edit(...Array(2).fill(text.indexOf(before) + before.length), after),
    rewriteUnseen(other) {
      tracked.loseSight();
      text = other;
      return scene;
    },
    now() {
      if (!tracked.settle(text)) return 'lost';
      const { start, end } = tracked.extent;
      return `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
    },
  };
  return scene;
}

describe('a tracked selection', () => {
  it('moves with edits before it, and ignores those after it', () => {
    expect(track('a = «[1, 2]»; b').replace('a', 'taps').replace('b', 'c').now()).toBe('taps = «[1, 2]»; c');
  });

  it('takes in what is typed at either edge', () => {
    expect(track('[«1, 2»]').insertAfter('2', ', 3').insertAfter('[', '0, ').now()).toBe('[«0, 1, 2, 3»]');
  });

  it('leaves out a line added above or below', () => {
    expect(track('«1, 2»').insertAfter('2', '\n9').edit(0, 0, '8\n').now()).toBe('8\n«1, 2»\n9');
  });

  it('holds what is pasted over it', () => {
    expect(track('a = «[1, 2]»;').replace('[1, 2]', '[3, 4, 5]').now()).toBe('a = «[3, 4, 5]»;');
  });

  it('is lost with its text, rather than sliding onto the next array, and returns with an undo', () => {
    const scene = track('a = «[1, 2]»\nb = [3, 4]').replace('a = [1, 2]\n', '');
    expect(scene.now()).toBe('lost');
    expect(scene.edit(0, 0, 'a = [1, 2]\n').now()).toBe('a = «[1, 2]»\nb = [3, 4]');
  });

  it('follows its line when that is cut and pasted', () => {
    const scene = track('a = «[1, 2]»\nb = [3, 4]\n').replace('a = [1, 2]\n', '').insertAfter('4]\n', 'a = [1, 2]\n');
    expect(scene.now()).toBe('b = [3, 4]\na = «[1, 2]»\n');
  });

  it('is found again after an unseen change, but not where two places would fit', () => {
    expect(track('«[1, 2]»').rewriteUnseen('x\n[1, 2]').now()).toBe('x\n«[1, 2]»');
    expect(track('«[1, 2]»').rewriteUnseen('x [1, 2] [1, 2]').now()).toBe('lost');
  });

  it('keeps its text through any edits that do not touch it', () => {
    const edits = fc.array(fc.tuple(fc.boolean(), fc.nat(), fc.nat(), fc.stringMatching(/^[a\n ]{0,5}$/)));
    fc.assert(
      fc.property(edits, (list) => {
        const scene = track('before (« 1 2 3 ») after');
        for (const [inFront, at, length, inserted] of list) {
          const text = scene.now().replace(/[«»]/g, '');
          const [from, to] = inFront ? [0, text.indexOf('(')] : [text.indexOf(')') + 1, text.length];
          const start = from + (at % (to - from + 1));
          scene.edit(start, start + (length % (to - start + 1)), inserted);
        }
        expect(scene.now()).toContain('(« 1 2 3 »)');
      }),
    );
  });
});

describe('a tracked cursor', () => {
  it('stays a cursor while text is typed at it', () => {
    expect(track('[1«», 2]').insertAfter('1', '0').now()).toBe('[10«», 2]');
  });

  it('stays in an array whose values are replaced', () => {
    expect(track('[1, «»2, 3]').replace('1, 2, 3', '7').now()).toBe('[«»7]');
  });

  it('is lost with its line', () => {
    expect(track('a = [«»1]\nb = [2]').replace('a = [1]\n', '').now()).toBe('lost');
  });

  it('at the end of its line goes with that line, rather than sliding onto the array above', () => {
    const scene = track('a = [1]\nb = [2]«»').replace('\nb = [2]', '');
    expect(scene.now()).toBe('lost');
    expect(scene.edit(0, 0, 'b = [2]\n').now()).toBe('b = [2]«»\na = [1]');
  });

  it('at the start of its line stays when the line above is deleted or joined', () => {
    expect(track('a = [1]\n«»b = [2]').replace('a = [1]\n', '').now()).toBe('«»b = [2]');
    expect(track('b =\n  «»[2]').replace('\n  ', ' ').now()).toBe('b = «»[2]');
  });
});

it('narrows an edit of whole lines to what changed', () => {
  expect(narrowEdit({ start: 2, end: 13, text: 'a = [1, 75]\n' }, 'x\na = [1, 2]\n')).toEqual({
    start: 10,
    end: 11,
    text: '75',
  });
  expect(narrowEdit({ start: 0, end: 2, text: 'aaa' }, 'aa')).toEqual({ start: 2, end: 2, text: 'a' });
});
