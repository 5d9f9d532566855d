import type { Span } from '../../core/source';
import { matchAt, type Code } from './code';

/** What stands before a literal and names it: `static const q15_t taps[N] =`, `"gain":`, `return`. */
export interface Declaration {
  start: number;
  name: string | undefined;
  /** The declaration without the name, so that no name is taken for a type. */
  type: string;
  /** The sizes in a C declarator; an empty span for `[]`. */
  sizes: Span[];
}

const assignment = /(?<=((?:(?<![-+*/%&|^=!<>.~])=|:=|<?<-|(?<!\?[^\n]{0,40}|:):|<<|= size=\d{1,12})\s{0,200}))/y;
const keyword = /(?<=(?<![\w.])((?:return|yield|export default)\s{1,200}))/y;
/** Declarations with no operator: C++'s `float x[]{…}`, `#define X {…}`, and Fortran's `data x /…/`. */
const juxtaposed =
  /(?<=[\w>*&][ \t]{1,40}[\w:]{1,80}(?:\[[^\]\n]{0,40}\]){0,4}\s{0,200})\(?\{|(?<=\bdata\s[^\n=]{1,80})\[/iy;
const longestDeclaration = 300;

/** Back from `end` to the start of its statement or argument, stepping over whole brackets. */
function statementStart(text: string, end: number, floor: number): number {
  const limit = Math.max(floor, end - longestDeclaration);
  let depth = 0;
  let at = end;
  for (; at > limit; at--) {
    const character = text[at - 1];
    if (character === ')' || character === ']') depth++;
    else if (character === '(' || character === '[') depth--;
    if (depth < 0 || (depth === 0 && '\n\r;{}'.includes(character))) break;
  }
  return at;
}

const namePatterns = [
  /["']([^"']*)["']\s*\]?\s*$/d,
  /\s::\s*(\w+)[^:]*$/d,
  /^\s*(\$\d+) =/d,
  /^\s*(?:(?:let|mut|const|static|pub|var|val|export|private|public|readonly)\s+)*([\w$.]+)\s*(?::(?!:)|::(?=[A-Z]))/d,
  /^\s*var\s+(\w+)/d,
  /[\w>*&][\s*&]+(?:\w+::)?(?!(?:float|double|int|short|long|s?byte|Complex)\b)(\w+)\s*\[(?!,*\]\s*[a-z]\w*\s*$)/d,
  /([A-Za-z_$][\w$.]*)\s*(?:\([^()]*\)|\[[^[\]]*\])*\s*$/d,
];

/** The declaration that ends at `valueStart`, if there is one. It starts at `floor` or later. */
export function declarationBefore(
  { text, language }: Code,
  valueStart: number,
  floor: number,
): Declaration | undefined {
  const returned = matchAt(keyword, text, valueStart)?.[1];
  if (returned) return { start: valueStart - returned.length, name: undefined, type: '', sizes: [] };
  const operator = matchAt(assignment, text, valueStart)?.[1];
  const mayOmitOperator = language === 'c' || language === 'fortran' || language === 'plain';
  if (operator === undefined && !(mayOmitOperator && matchAt(juxtaposed, text, valueStart))) return undefined;

  let end = valueStart - (operator?.length ?? 0);
  while (end > floor && text[end - 1] <= ' ') end--;
  const from = statementStart(text, end, floor);
  const head = text.slice(from, end);
  const start = from + head.length - head.trimStart().length;
  const [nameStart, nameEnd] = namePatterns.map((pattern) => pattern.exec(head)?.indices?.[1]).find(Boolean) ?? [0, 0];
  const [before, after] = [head.slice(0, nameStart), head.slice(nameEnd)];

  const sizes: Span[] = [];
  if (/\w[\s*&]+(?:\w+::)?$|>\s*$|,\s*$/.test(before) && (language === 'c' || language === 'plain')) {
    for (const { index, 0: size } of after.matchAll(/\s*\[[^\]]*\]/gy)) {
      const offset = from + nameEnd + index;
      sizes.push({ start: offset + size.indexOf('[') + 1, end: offset + size.length - 1 });
    }
  }
  const type = `${before} ${sizes.length ? '' : after}`;
  return { start, name: head.slice(nameStart, nameEnd).trim() || undefined, type, sizes };
}
