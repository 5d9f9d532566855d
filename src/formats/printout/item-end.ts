import { skipSpace } from './pasted';

const binaryOperators = '+-*/^:<>=?&|%\\×·';

/** MATLAB's rule: a space parts two items unless an operator spans it, so `1 -2` is two and `1 - 2` is one. */
export function spaceParts(text: string, before: number, after: number): boolean {
  if (binaryOperators.includes(text[before - 1])) return false;
  const next = text[after];
  if (next === '+' || next === '-') return text.charCodeAt(after + 1) > 32;
  if (next === '.') return !'*/^'.includes(text[after + 1]);
  return !binaryOperators.includes(next);
}

/** Where the item that starts at `start` ends: at a separator outside its own brackets, or at gdb's `<repeats`. */
export function itemEnd(text: string, start: number, spacesPart: boolean): number {
  let depth = 0;
  let end = start;
  for (let at = start; at < text.length;) {
    const character = text[at];
    if (character <= ' ') {
      const next = skipSpace(text, at);
      if (depth === 0 && text.startsWith('<repeats', next)) break;
      if (depth === 0 && spacesPart && spaceParts(text, at, next)) break;
      if (depth === 0 && spacesPart && /[\r\n]/.test(text.slice(at, next))) break;
      at = next;
      continue;
    }
    if ('([{'.includes(character)) depth++;
    else if (depth === 0 && ',;)]}'.includes(character)) break;
    else if (')]}'.includes(character)) depth--;
    end = ++at;
  }
  return end;
}
