/** How numbers with no brackets around them are told from a formula or from prose, and what their commas mean. */
import { excerpt } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { matchAt } from './pasted';

export const label = /\s*(?:#define[ \t]+(\w+)[ \t]|([A-Za-z_][\w. ]{0,60}?) ?(?:[:=](?![=:])|<<))/y;
const sampled = 2000;
const numeric =
  /^[-+(]*(?:0[xb][\da-f_]+|(?:[\d._'/*^+()-]|[ed][-+]?(?=\d))*[\d.]\)?(?:[ijfdl]|im|ul?|_?[fiu]\d\d?|_\w+)?|nan?|inf|infinity)\)?$/i;

/** The start of the text, with what is in round brackets left out. */
function outlineOf(text: string): string {
  let opening = text.trimStart().slice(0, sampled);
  for (let depth = 0; depth < 4; depth++)
    opening = opening.replace(/([A-Za-z]|\uFFFC)?\(([^()]*)\)/g, (_, called?: string, inside = '') =>
      called ? `${called}\uFFFC` : /[a-z\uFFFC]{2}|[a-df-hk-z]/i.test(String(inside)) ? 'x' : '1',
    );
  return opening;
}

/** The words of an outline, split by MATLAB's rule. */
function wordsOf(outline: string): string[] {
  return outline.replace(/[ \t]*([*/^])[ \t]*|[ \t]*([-+])[ \t]+/g, '$1$2').match(/[^\s,;]+/g) ?? [];
}

/** Whether the text is a row of values rather than a formula, a program or prose. */
export function looksLikeList(text: string, isCode = false): boolean {
  const labelled = matchAt(label, text, 0)?.[0] ?? '';
  const body = text.slice(labelled.length, labelled.length + 2 * sampled);
  if (/[=@]|->|^\s*(?:lambda|def|function|return)\b/.test(body)) return false;
  const outline = outlineOf(body);
  const words = wordsOf(outline);
  const numbers = words.filter((word) => word.length < 500 && numeric.test(word)).length;
  if (words.length === 1) return numbers === 1 && !/[*/^]/.test(words[0]) && !labelled;
  // `1.5V -2V -3V` is readings with their unit, not a sum of multiples of V.
  const units = new Set(words.map((word) => /^[-+]?[\d.]+\p{L}?(\p{L})$/u.exec(word.slice(0, 40))?.[1]));
  if (words.length > 2 && units.size === 1 && !units.has(undefined) && !/[-+]\s/.test(body)) return true;
  // Outside brackets, `1 -cos(t) -2` is a sum with uneven spaces.
  const isSum = !/[,;\n]\s*\S/.test(outline.trim()) && words.slice(1).every((word) => /^[-+]/.test(word));
  const hasNames = words.some((word) => !numeric.test(word.slice(0, 500)) && /[a-z]/i.test(word.replace(/pi/g, '')));
  if (isSum && ((labelled && isCode) || (hasNames && numbers <= 2))) return false;
  const valuesBetweenCommas = outline.split(',').length >= words.length && /\d|pi\b/i.test(body);
  return 2 * numbers > words.length || (words.length > 1 && valuesBetweenCommas);
}

/** Where commas are both tight and spaced, or stand beside other separators, the tight ones may be inside numbers. */
export function commaReading(text: string, decimal: ReadOptions['decimal']): { isDecimal: boolean; notes: Note[] } {
  if (decimal) return { isDecimal: decimal === 'comma', notes: [] };
  const words = text
    .trim()
    .slice(0, sampled)
    .split(/[\s;]+/)
    .filter(Boolean);
  const tight = words.filter((word) =>
    /^[-+]?\d+,\d+(?:e[-+]?\d+)?,?$|^[-+]?\d{1,3}(?:,\d{3})+(?:\.\d+)?,?$/i.test(word),
  );
  if (words.length < 2 || 2 * tight.length < words.length || /,[ \t]*[\r\n]/.test(text.slice(0, sampled)))
    return { isDecimal: false, notes: [] };
  if (words.every((word) => /^[-+]?\d*(?:,\d+)?(?:e[-+]?\d+)?$/i.test(word))) {
    const remedy = { label: 'Read commas as separators', options: { decimal: 'point' } };
    return { isDecimal: true, notes: [info(`Commas are read as decimal marks, as in ${excerpt(tight[0])}.`, remedy)] };
  }
  const message = `Every comma is read as a separator, also in ${excerpt(tight[0].replace(/,$/, ''))}, where it may be a decimal or thousands mark.`;
  return {
    isDecimal: false,
    notes: [warning(message, { label: 'Read decimal commas', options: { decimal: 'comma' } })],
  };
}
