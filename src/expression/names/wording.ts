/** How statements and values are spoken of. */
import { excerpt, formatComplex, formatNumber, plural } from '../../core/format';
import { placeOf } from '../../core/place';
import type { Place } from '../../core/source';
import { lineOf as straightLine } from '../../formula/graph/polynomial';
import { freeNames } from '../meaning/free-names';
import { isClosure, type Binding } from '../meaning/value';
import type { Statement } from './outline';
import type { Program } from './program';

const places = new WeakMap<Statement, Place>();

export function placeOfStatement(statement: Statement): Place {
  if (!places.has(statement)) places.set(statement, placeOf(statement.sheet.source, statement));
  return places.get(statement)!;
}

/** "line 4", or "line 4 of an earlier cell". */
export function lineOf(statement: Statement, program: Program): string {
  return `line ${placeOfStatement(statement).line}${statement.sheet === program.sheet ? '' : ' of an earlier cell'}`;
}

export function quote({ sheet, start, end }: Statement): string {
  return excerpt(sheet.code.slice(start, Math.min(end, start + 400)), 60);
}

/** "400", "8 points from 0, step 0.0025", "29 values", or the formula. */
export function describeValue(binding: Binding, statement: Statement): string {
  if (isClosure(binding)) return quote(statement);
  const { node, extent, text } = binding;
  if (!extent) return node.op === 'constant' ? formatComplex(node.value, 10) : text;
  if (node.op === 'element' || binding.dataset) return plural(extent.count, 'value');
  const line = freeNames(node).length === 0 ? straightLine(node) : undefined;
  if (!line?.slope) return text;
  return `${plural(extent.count, 'point')} from ${formatNumber(line.intercept, 6)}, step ${formatNumber(line.slope, 6)}`;
}
