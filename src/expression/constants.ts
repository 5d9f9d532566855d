/** Expressions that come to one number: options such as `2*pi`, and the `let` option. */
import { excerpt } from '../core/format';
import { Refusal } from '../core/refusal';
import type { Complex } from '../core/samples';
import type { Span } from '../core/source';
import { freeNames, withCustomaryConstants } from './meaning/free-names';
import { interpret } from './meaning/interpret';
import { Reader, refusing } from './meaning/reader';
import type { Site } from './meaning/value';
import { dialectOf } from './syntax/dialect';
import { parse } from './syntax/parser';
import { Fault } from './syntax/tree';

/** The number that a stretch of the site's text comes to. */
export function constantAt(span: Span, site: Site): Complex {
  return refusing(site, () => {
    const { node, extent } = interpret(parse(site.text, span, site.dialect), site);
    const bound = withCustomaryConstants(node, site.reader, undefined);
    if (bound.op === 'constant' && !extent) return bound.value;
    const text = excerpt(site.text.slice(span.start, span.end));
    const [name] = freeNames(bound);
    const cause =
      name === undefined
        ? 'It is an array, or random.'
        : (site.reader.unknowns.get(name)?.reason ?? `Nothing defines ${excerpt(name)}.`);
    throw new Fault(`“${text}” is not a number. ${cause}`, span);
  });
}

/** A constant in plain mathematics, or in a language that it plainly shows (`np.pi/2`). */
export function evaluateConstant(text: string): Complex {
  const dialect = dialectOf('plain', text);
  const site = { reader: new Reader(dialect), dialect, text, source: undefined, lookup: () => undefined };
  return constantAt({ start: 0, end: text.length }, site);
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
