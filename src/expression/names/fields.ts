/** What becomes of `p.f` when the whole of `p` is set. */
import { assignmentsOf, itemsOf, trimmed } from './assignments';
import { effectOn, type Effect } from './effects';
import type { Program } from './program';
import type { Statement } from './outline';
import type { Span } from '../../core/source';

const record = /^(?:\{|(?:struct|list|(?:types\.)?SimpleNamespace)\()/;
const longestRecord = 2000;

/** The value of a field in `{ f: 3 }`, `struct('f', 3)` or `list(f = 3)`. */
function fieldIn(value: Span, field: string, { sheet }: Statement, { dialect }: Program): Span | undefined {
  const textOf = ({ start, end }: Span): string => sheet.code.slice(start, end);
  const opening = value.end - value.start > longestRecord ? undefined : record.exec(textOf(value))?.[0];
  if (!opening || textOf(value).includes('...')) return undefined;
  const items = itemsOf(sheet.bare, { start: value.start + opening.length, end: value.end - 1 }, dialect);
  for (const [at, item] of items.entries()) {
    const [key = '', name, sign] = /^['".]?(\w+)['"]?\s*([:=]|(?<=['"])$)/.exec(textOf(item)) ?? [];
    if (name === field)
      return sign ? trimmed(sheet.bare, { start: item.start + key.length, end: item.end }) : items[at + 1];
  }
  return undefined;
}

/** The field's own effects, with those of its record among them. */
export function withRecordEffects(name: string, own: Effect[], program: Program): Effect[] {
  const [owner, field, deeper] = name.split('.');
  if (field === undefined || deeper !== undefined) return own;
  // `x.mean` and `math.sin` are no fields.
  let isField = own.some(({ kind }) => kind === 'assigns');
  const inherited = (program.mentions.get(owner) ?? []).flatMap((statement): Effect[] => {
    const assignments = assignmentsOf(statement, program.dialect);
    const whole = assignments.find((each) => each.name === owner);
    if (!whole) {
      const isPassed = isField && assignments.length === 0 && effectOn(owner, statement, program)?.kind === 'touches';
      return isPassed ? [{ kind: 'touches', statement, arraysOnly: false }] : [];
    }
    const value = whole.value && !whole.subscript ? fieldIn(whole.value, field, statement, program) : undefined;
    if (!value) return isField ? [{ kind: 'replaces', statement }] : [];
    isField = true;
    return [{ kind: 'assigns', statement, assignment: { name, whole: value, value } }];
  });
  return [...own, ...inherited].sort((a, b) => a.statement.index - b.statement.index);
}
