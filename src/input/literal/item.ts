/** The value of one item of a list of data that is more than a number. */
import { parseExpression } from '../../code/languages';
import { rulesOf } from '../../code/languages/rules';
import { run, within } from '../../code/run';
import { Fault } from '../../code/syntax/fault';
import type { Statement } from '../../code/syntax/tree';
import { toArray } from '../../code/values/convert';
import { NdArray } from '../../code/values/ndarray';
import { excerpt } from '../../core/format';
import { languageOf, type Language } from '../../core/language';
import type { Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Samples } from '../../core/samples';
import type { Span } from '../../core/source';
import { misread, type Pasted } from '../../formats/printout/pasted';
import { asConstant, parseLet } from '../script/constants';
import { scriptOf } from '../script/document';

/** It may use the names that the document defines above the list. `notes` gathers what the run has to say. */
export function valueOfItem(
  pasted: Pasted,
  span: Span,
  language: Language,
  options: ReadOptions,
  notes: Map<string, Note>,
): Samples {
  const { source, base } = pasted;
  const text = pasted.text.slice(span.start, span.end);
  const rules = rulesOf(language, language !== languageOf(source) || language === 'plain');
  try {
    const expression = parseExpression(text, { start: 0, end: text.length }, rules);
    const statement: Statement = { kind: 'block', body: [], start: base, end: base };
    const whole = scriptOf(base > 0 ? source : nothing, { start: Math.max(0, base - 2000), end: base });
    const statements = [
      ...whole.statements.filter((each) => whole.elsewhere.has(each) || (each.end > 0 && each.end <= base)),
      statement,
    ];
    const script = { ...whole, body: [statement], statements };
    const probe = { statement, when: 'before', expression, foreign: { source: { text, name: '' }, rules } } as const;
    const { watch, machine } = run(script, probe, { hasImaginaryUnit: true, given: parseLet(options.let ?? '') });
    for (const { note } of machine.notes.values()) notes.set(note.message, note);
    const value = watch.value ?? null;
    if (value instanceof NdArray && value.isVector) return within(machine, script, () => toArray(value).samples());
    const { re, im } = asConstant(value, text);
    return { re: Float64Array.of(re), im: im ? Float64Array.of(im) : undefined };
  } catch (error) {
    if (!(error instanceof Fault || error instanceof Refusal)) throw error;
    throw misread(pasted, error instanceof Fault ? `“${excerpt(text)}” is not a number.` : error.message, span);
  }
}

const nothing = { kind: 'text', name: '', text: '' } as const;
