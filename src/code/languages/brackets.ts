import { closers, wordOf } from '../syntax/cursor';
import type { Parser } from '../syntax/parser';

/** How the items in the bracket that opens here are parted, by a look at its first tokens. */
export function partingOf(parser: Parser): 'commas' | 'spaces' | 'none' {
  let [open, parting] = [0, 'none' as 'spaces' | 'none'];
  let [isSum, hasNumbersApart] = [false, false];
  let previous = parser.token;
  for (let count = 0, token = parser.after(previous); count < 64 && token.kind !== 'end'; count++) {
    const word = wordOf(token);
    const next = parser.after(token);
    const followsItem = previous.kind === 'number' || previous.kind === 'name' || /^[)\]}]$/.test(previous.text);
    if (open === 0 && word === ';') return 'spaces';
    if (open === 0 && word === ',') return hasNumbersApart ? 'spaces' : 'commas';
    if (open === 0 && followsItem && (token.spaceBefore || token.startsLine)) {
      const isSigned = /^[-+]$/.test(word) && !next.spaceBefore;
      if (token.kind === 'sign' && !isSigned && !closers.has(word) && !/^[)\]}]$/.test(word)) isSum = true;
      else if (!/^[)\]}]$/.test(word)) parting = 'spaces';
      if (word === 'for') return 'none';
      hasNumbersApart ||= previous.kind === 'number' && token.kind === 'number';
    }
    if (closers.has(word)) open++;
    else if (/^[)\]}]$/.test(word) && open-- === 0) break;
    if (token.kind !== 'newline') previous = token;
    token = next;
  }
  return hasNumbersApart ? 'spaces' : isSum || parser.sees('(') ? 'none' : parting;
}
