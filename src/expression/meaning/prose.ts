/** Tells prose from mathematics, which would otherwise take any words for a product of parameters. */
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Node } from '../../formula/graph/graph';
import { Fault, type Expression } from '../syntax/tree';
import { isWord, namedConstant } from '../syntax/vocabulary';
import { customary, freeNames } from './free-names';
import type { Reader } from './reader';
import type { Site } from './value';

/** Refuses if any of these, which stand side by side, is a word that nothing defines. */
export function refuseWords(neighbours: Expression[], site: Site): void {
  for (const each of neighbours) {
    if (each.kind !== 'name' || !isWord(each.name) || namedConstant(each.name) || site.lookup(each.name)) continue;
    throw new Fault(`This is neither numbers nor an expression: “${excerpt(each.name)}” reads as a word.`, each);
  }
}

/** Refuses a lone unknown name, and unknown words joined only by signs, as in "well-known" or "and/or". */
export function refuseProse(root: Node, reader: Reader, text: string): void {
  const names = freeNames(root);
  const isIdle = (name: string): boolean => !reader.unknowns.has(name) && !customary.slice(0, 3).includes(name);
  if (names.length === 0 || reader.definitions.length + reader.overridden.size > 0 || !names.every(isIdle)) return;
  const isBareName = root.op === 'symbol' && !customary.includes(names[0]);
  const areWords =
    names.some((name) => isWord(name) || name.includes('.')) || (names.length > 1 && !/[-+/\d]/.test(text));
  if (!isBareName && !(areWords && !/\w\(|[*^\\]|\b(pi|sin|cos|exp)\b/.test(text))) return;
  const cause = isBareName ? 'nothing above defines it' : 'it reads as words';
  throw new Refusal(`“${excerpt(text)}” is neither numbers nor an expression: ${cause}.`);
}
