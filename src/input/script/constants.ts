/** Expressions that come to one number: options such as `2*pi`, and the `let` option. */
import { guessLanguage, parseExpression } from '../../code/languages';
import { run } from '../../code/run';
import { parseScript } from '../../code/run/script';
import { Fault } from '../../code/syntax/fault';
import type { Expression, Statement } from '../../code/syntax/tree';
import { freeNames } from '../../code/values/convert';
import { Unknown } from '../../code/values/unknown';
import { describeKind, isScalar, Scalar, Symbolic, type Value } from '../../code/values/value';
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Complex } from '../../core/samples';

/** The value as a number, or a refusal that says why the text is none. */
export function asConstant(value: Value, text: string): Complex {
  if (isScalar(value)) return value instanceof Scalar ? { re: value.re, im: value.im } : { re: Number(value), im: 0 };
  const [name] = value instanceof Symbolic ? freeNames(value.node) : [];
  const cause =
    value instanceof Unknown
      ? value.cause
      : name === undefined
        ? `It is ${describeKind(value)}.`
        : `Nothing defines ${excerpt(name)}.`;
  throw new Refusal(`“${excerpt(text)}” is not a number. ${cause}`);
}

/** A constant in plain mathematics, or in a language that it plainly shows (`np.pi/2`). */
export function evaluateConstant(text: string): Complex {
  const language = guessLanguage(text);
  let expression: Expression;
  try {
    expression = parseExpression(text, { start: 0, end: text.length }, { language, guessed: true });
  } catch (error) {
    throw error instanceof Fault ? new Refusal(error.message) : error;
  }
  const statement: Statement = { kind: 'expression', expression, start: 0, end: text.length };
  const empty = parseScript({ kind: 'text', name: '', text: '' }, language, true);
  const script = { ...empty, source: { ...empty.source, text }, body: [statement], statements: [statement] };
  const { watch, machine } = run(script, { statement, when: 'before', expression }, { hasImaginaryUnit: true });
  if (machine.hasDrawn) throw new Refusal(`“${excerpt(text)}” is not a number. It is random.`);
  return asConstant(watch.value ?? null, text);
}

/** "a=2, b=pi/4" as a map. */
export function parseLet(text: string): Map<string, number> {
  const values = new Map<string, number>();
  for (const entry of text.split(/[,;](?=\s{0,9}[\p{L}_][\p{L}\d_.]{0,80}\s{0,9}=)/u)) {
    if (entry.trim() === '') continue;
    const [, name, value] = /^([\p{L}_][\p{L}\d_.]*)\s*=(.*)$/su.exec(entry.trim().replace(/[,;]$/, '')) ?? [];
    if (!name) throw new Refusal(`“${excerpt(entry)}” does not give a name a value. Write let as “a=2, b=0.5”.`);
    const { re, im } = evaluateConstant(value);
    if (im !== 0 || !Number.isFinite(re))
      throw new Refusal(`The value of ${name} in let must be a finite real number.`);
    values.set(name, re);
  }
  return values;
}
