/** What may stand around a list without changing its numbers: types, constructors and conversions. */
import type { Span } from '../../core/source';
import { matchAt, type Code } from './code';

const gap = '\\s{0,200}';
const path = '(?:\\w{1,40}(?:\\.|::)){0,4}';
const generics = '(?:(?:::)?<[\\w\\s:<>,]{0,80}>)?';
const dimensions = '(?:\\[[\\w\\s.,*+/()-]{0,40}\\] ?)';
const typedArray = '(?:Big)?(?:Float|Int|Uint)\\d\\d?(?:Clamped)?Array';
const juliaType = '(?:(?:Float|U?Int|ComplexF)\\d{0,3}|(?:Complex|Rational)\\{\\w{1,10}\\}|Any|Real|Bool)';

/** Functions whose arguments are the elements. */
const variadic = `(?:c|(?:new )?Array|(?:Array|${typedArray}|List|\\w{0,6}Stream)\\.of|Arrays\\.asList|\\w{0,8}(?:[aA]rray|[lL]ist)Of|SVector)`;
/** Functions whose first argument is the list. */
const constructor = `${path}(?:(?:as)?(?:any|f)?array|matrix(?=\\(\\[)|(?:as_)?tensor|\\w{0,6}Tensor|constant|Series|Array|${typedArray}|Vec|Vector|DVector|list|tuple|collect|from|from_vec|from_slice|arr[12]|freeze|single|double|(?:u?int|float|complex)\\d{1,3}|as\\.(?:numeric|double|vector))${generics}`;

const behind = (...patterns: string[]) => new RegExp(`(?<=((?<![\\w.])(?:${patterns.join('|')})))`, 'y');
const ahead = (...patterns: string[]) => new RegExp(patterns.join('|'), 'y');

const bracePrefix = [
  `(?:new|stackalloc) ?${path}\\w{0,40}${generics} ?(?:${dimensions}{1,4}|\\(\\w{0,8}\\))?${gap}`,
  `${dimensions}{1,4}${path}\\w{1,40} ?`,
  `\\([\\w ]{1,60}${dimensions}{1,4}\\)${gap}`,
  `${path}\\w{1,40}<[\\w\\s:<>,]{0,80}> ?`,
];
const squarePrefix = [
  `(?:vec|array|dvector)! ?`,
  juliaType,
  `(?:${typedArray}|Array)?\\(\\d{1,12}\\) `,
  '@SVector ',
  'np\\.r_',
];
const prefixes = new Map([
  ['{', behind(...bracePrefix)],
  ['[', behind(...squarePrefix)],
  ['(', behind(variadic)],
]);
const reference = behind('&(?:mut )?');
const call = behind(`(?:new )?(?:${constructor})?\\(${gap}(?:(?:data|object) ?= ?|['"][a-zA-Z]['"], ?)?`);

/** `std::vector<float> x({…})`. */
const constructorOfVariable = /(?<=> ?\w{1,80}(\())\{/y;

const typeName = `(?:['"][<>|=]?[\\w?]{1,20}['"]|${path}(?:u?(?:int|byte|short|long)|float|complex|(?:long)?double|single|half|bool|object)\\w{0,4})`;
const harmlessArgument = `(?:dtype|device|requires_grad|grad_fn|weak_type|shape|size|name|copy|order|ndmin) ?= ?(?:\\([\\d, ]{0,40}\\)|[^\\s,()]{1,40}(?: \\d')?)|${typeName}`;
const callEnd = ahead(`(?:${gap},${gap}(?:${harmlessArgument})){0,6}${gap},?${gap}\\)`);
const suffix = ahead(
  "\\.?'",
  '\\.T\\b',
  ' as (?:const|number\\[\\])',
  `\\.(?:astype|to)\\(${typeName}\\)`,
  // A view keeps the elements only if it keeps their width.
  '(?<=int(\\d\\d?)\\W{1,2})\\.view\\([\\w.\'"]{0,8}int\\1\\W?\\)',
  '\\.(?:to_vec|into|tolist|copy|float|double|ToArray|ToList)\\(\\)',
);

/** The type or function name just before a list's opening bracket: `new float[]`, `vec!`, `c`. */
export function prefixBefore(text: string, open: number): string {
  const pattern = prefixes.get(text[open]);
  return (pattern && matchAt(pattern, text, open)?.[1]) ?? '';
}

/** The span of a list with all its wrappers, none starting before `floor`, and the text of each, innermost first. */
export function withWrappers(text: string, list: Span, floor: number): { value: Span; layers: string[] } {
  let { start, end } = list;
  const layers = [prefixBefore(text, start)];
  start -= layers[0].length;
  for (let layer = 0; layer < 8; layer++) {
    start -= matchAt(reference, text, start)?.[1].length ?? 0;
    const after = matchAt(suffix, text, end);
    const opening = after
      ? undefined
      : (matchAt(call, text, start) ?? matchAt(constructorOfVariable, text, start))?.[1];
    const closing =
      opening && !/[\])]/.test(text[start - opening.length - 1] ?? '') ? matchAt(callEnd, text, end) : null;
    if (!after && !closing) break;
    const ending = (after ?? closing)?.[0] ?? '';
    layers.push(`${opening ?? ''} ${ending}`);
    end += ending.length;
    if (opening) start -= opening.length;
  }
  return { value: { start: Math.max(start, floor), end }, layers };
}

/** Whether the wrappers after a list conjugate it: `'` does, in MATLAB and Julia, and `.'` does not. */
export function conjugates(after: string): boolean {
  return (after.replace(/'[^')]+'/g, '').match(/(?<!\.)'/g)?.length ?? 0) % 2 === 1;
}

const innerOpening = ahead(
  `(?:${bracePrefix.join('|')})?\\{(?!\\s*\\.?["']?(?:re|real|r|_M_value)["']?\\s*[:=])`,
  `(?:&|${squarePrefix.join('|')}|${constructor}\\(${gap})?\\[`,
  `(?:${variadic}\\(|\\((?=[^()]{0,200},))`,
);

/** The list that starts an element of another list, if one does, and how to step past the end of its wrapper. */
export function innerListAt(
  { text }: Code,
  start: number,
): { open: number; endAfter(close: number): number } | undefined {
  const opening = text[start] === '[' ? '[' : matchAt(innerOpening, text, start)?.[0];
  if (!opening) return undefined;
  const isCall = /\(\s*\[$/.test(opening);
  return {
    open: start + opening.length - 1,
    endAfter: (close) => close + (matchAt(isCall ? callEnd : suffix, text, close)?.[0].length ?? 0),
  };
}
