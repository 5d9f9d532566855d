import type { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { misread, type Pasted } from './pasted';

/** By the marks that each program leaves in its printouts: how to have it print everything. */
const advice: [RegExp, string][] = [
  [/tensor\(/, 'In PyTorch, print x.tolist(), or first call torch.set_printoptions(profile="full").'],
  [/more items?/, 'In Node, print JSON.stringify(Array.from(x)), or console.dir(x, { maxArrayLength: null }).'],
  [/Length: \d|rows x \d/, 'In pandas, print x.to_string() or x.to_csv().'],
  [/max\.print|^\s*(?:num|int) \[/, 'In R, call dput(x), or first set options(max.print = 1e7).'],
  [/[⋮⋱⋯]|\d-element|Matrix\{/, 'In Julia, call show(x) or println(x).'],
  [/\$\d+ = |\d\.\.\.\}|\}\.\.\.|<repeats/, 'In gdb, enter “set print elements unlimited” and print again.'],
  [/\[0\] = /, 'In lldb, enter “settings set target.max-children-count 1000000” and print again.'],
  [/array\(|\[[^,]*\.\.\./, 'In numpy, print x.tolist(), or first call np.set_printoptions(threshold=sys.maxsize).'],
];

/** Dots that stand for values left out, unlike those that spread an array in JavaScript. */
export const ellipsis = /\.\.\.(?![A-Za-z_$[(])|[…⋮⋱⋯]/;

export function abbreviated(pasted: Pasted, span: Span): Refusal {
  const { text } = pasted;
  const sample = [
    text.slice(0, 300),
    text.slice(Math.max(0, span.start - 20), span.start + 100),
    text.slice(-300),
  ].join('\n');
  const how =
    advice.find(([mark]) => mark.test(sample))?.[1] ?? 'Print or write out all of them, as with x.tolist() in numpy.';
  return misread(pasted, `This printout is abbreviated: values were omitted here. ${how}`, span);
}
