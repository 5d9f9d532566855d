/** Numbers, ranges, lists, matrices and records as the code writes them out. */
import { excerpt, plural } from '../../core/format';
import { languageName } from '../../core/language';
import { warning } from '../../core/note';
import type { Span } from '../../core/source';
import { setOf } from '../library/python-containers';
import { formatValue } from '../library/text';
import { isMathematics } from '../languages/rules';
import { Fault } from '../syntax/fault';
import type { Expression, Spelling, Syntax } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { fromRows, joinCells } from '../values/cells';
import { concatenate } from '../values/axes';
import { castScalar } from '../values/cast';
import { integerOf, itemsOf, needsValue, simplified, toArray, toInteger, toKey } from '../values/convert';
import * as types from '../values/element-type';
import type { ElementType } from '../values/element-type';
import { joinBlocks } from '../values/index-matlab';
import { NdArray } from '../values/ndarray';
import { checkedText } from '../values/object-operators';
import { checkedLength } from '../values/session';
import { Unknown } from '../values/unknown';
import { complexScalar, isScalar, known, List, share, Struct, Symbolic, type Value } from '../values/value';
import { operation, type Compiler, type Evaluator } from './compiler';
import type { Frame } from './scope';

/** C gives an integer the first type that holds it, and a bit pattern may be unsigned. */
function typeOfNumber(
  { machine, rules }: Compiler,
  { integer, type, patternBits }: Spelling,
  size: number,
): ElementType {
  const named = type === 'bigint' ? types.unbounded : type === undefined ? undefined : types.typeNamed(type);
  if (named) return named.kind === 'uint' && size >= 2 ** named.bits ? types.uint64 : machine.effectiveType(named);
  if (!integer || rules.promotion === 'double' || rules.promotion === 'matlab') return types.float64;
  if (rules.promotion === 'numpy' || rules.language === 'go' || rules.language === 'rust') return types.unbounded;
  if (size < 2 ** 31) return types.int32;
  if (patternBits && size < 2 ** 32) return types.uint32;
  return size < 2 ** 63 ? types.int64 : size <= 2 ** 64 ? types.uint64 : types.float64;
}

function remarkOnSpelling(compiler: Compiler, node: Spelling & Span): void {
  const message = `In ${languageName(compiler.rules.language)}, an integer with a leading zero is octal: 010 is 8.`;
  if (node.isOctal && compiler.remarks) compiler.machine.say(warning(message), compiler.site(node));
}

export function numberOf(compiler: Compiler, node: Syntax<'number'>): Value {
  const type = typeOfNumber(compiler, node, node.value);
  remarkOnSpelling(compiler, node);
  if (node.imaginary) return complexScalar(0, node.value);
  if (node.exact === undefined) return castScalar(node.value, type);
  return types.isInteger(type) ? integerOf(node.exact, type) : node.value;
}

const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function runAsArray(compiler: Compiler, run: Syntax<'numbers'>, shape: number[]): NdArray {
  const type = typeOfNumber(compiler, run, largestOf(run.re));
  const re = type === types.float64 ? run.re.slice() : run.re.map((value) => types.stored(value, type));
  return NdArray.of({ re, im: run.im?.slice() }, shape, type === types.unbounded ? types.int64 : type);
}

function patternBitsIn(node: Expression): number | undefined {
  let bits = 0;
  walk(
    node,
    (each) =>
      void (bits = Math.max(bits, each.kind === 'number' || each.kind === 'numbers' ? (each.patternBits ?? 0) : 0)),
  );
  return bits || undefined;
}

/** Stands for several items, so that not even their number is known. */
class UnknownItems extends Unknown {}

/** The values that one item stands for. */
type Append = (frame: Frame, items: Value[]) => void;

/** MATLAB's `c{:}` is several values, as a spread is. */
export const spreadsItself = (node: Expression): boolean =>
  node.kind === 'member' || (node.kind === 'index' && !!node.braces);

export function compileItem(compiler: Compiler, item: Expression): Append {
  const { machine, rules } = compiler;
  const site = compiler.site(item);
  const several =
    (evaluate: Evaluator, add: (value: Value, items: Value[], frame: Frame) => void): Append =>
    (frame, items) => {
      const value = evaluate(frame);
      const failure = machine.attempt(site, () => add(value, items, frame));
      if (failure) items.push(new UnknownItems(failure.cause, failure.site, failure.remedies, failure.name));
    };
  if (item.kind === 'numbers') {
    remarkOnSpelling(compiler, item);
    const type = typeOfNumber(compiler, item, largestOf(item.re));
    const { re, im } = item;
    return (_, items) =>
      re.forEach((value, j) =>
        items.push(
          im?.[j]
            ? complexScalar(value, im[j])
            : im && rules.declares
              ? complexScalar(value, 0)
              : castScalar(value, type),
        ),
      );
  }
  if (item.kind === 'spread' || (item.kind === 'comprehension' && rules.language === 'fortran'))
    return several(compiler.expression(item.kind === 'spread' ? item.value : item), (value, items) =>
      itemsOf(value).forEach((each) => items.push(each)),
    );
  if (item.kind === 'repeated') {
    const times = compiler.expression(item.count);
    return several(compiler.expression(item.value), (value, items, frame) => {
      const length = checkedLength(items.length + toInteger(times(frame)));
      machine.allocate(16 * length);
      while (items.length < length)
        items.push(value instanceof List ? new List(value.items.slice(), value.form) : value);
    });
  }
  const evaluate = compiler.expression(item);
  if (rules.language !== 'matlab' || !spreadsItself(item)) return (frame, items) => void items.push(evaluate(frame));
  return several(
    evaluate,
    (value, items) =>
      void (value instanceof List && value.form === 'results'
        ? value.items.forEach((each) => items.push(each))
        : items.push(value)),
  );
}

export const failedSpread = (items: Value[]): Unknown | undefined => items.find((item) => item instanceof UnknownItems);

export function compileList(compiler: Compiler, node: Syntax<'list'>): Evaluator {
  const { machine, rules } = compiler;
  const { language } = rules;
  const site = compiler.site(node);
  const parts = node.items.map((item) => ({
    position: item.kind === 'designated' ? compiler.expression(item.position) : undefined,
    append: compileItem(compiler, item.kind === 'designated' ? item.value : item),
  }));
  const patternBits = patternBitsIn(node);
  const form = node.form === 'tuple' || node.form === 'set' ? node.form : language === 'rust' ? 'vector' : 'list';
  const isArray = node.form !== 'tuple' && (isMathematics(language) || rules.base === 1);
  const isShort = parts.length < 2 ** 16;
  return (frame) =>
    machine.attempt(site, () => {
      const items: Value[] = [];
      const spans: Span[] = [];
      let next = 0;
      parts.forEach(({ position, append }, at) => {
        next = position ? checkedLength(toInteger(position(frame))) : next;
        const added = next === items.length ? items : [];
        const before = added.length;
        append(frame, added);
        if (isShort) spans[next] = node.items[at];
        while (items.length < next) items.push(null);
        if (added !== items) added.forEach((value, j) => (items[next + j] = value));
        next += added.length - before;
      });
      machine.site = site;
      known(failedSpread(items) ?? null);
      if (form === 'set' && language === 'python') return setOf(items);
      const list = Object.assign(new List(items, form), { spans, patternBits });
      if (!isArray) return list;
      if (items.length === 1 && items[0] instanceof Symbolic && isMathematics(language)) return items[0];
      if (items.some((item) => typeof item === 'string') && rules.base === 1) return list;
      return language === 'r' && items.some((item) => item instanceof NdArray)
        ? concatenate(
            items.map((item) => toArray(item).reshaped([toArray(item).size], 'F')),
            0,
          )
        : toArray(list);
    });
}

/** One part of a matrix, with two sides. A vector of Julia is a column. */
function blockOf(value: Value, span: Span, isColumn: boolean): NdArray {
  if (value instanceof Symbolic)
    throw new Fault(needsValue(value).message, { span, remedies: needsValue(value).remedies });
  if (typeof value === 'string') throw new Fault(`“${excerpt(value)}” is not a number.`, { span });
  const array = toArray(value);
  return array.rank >= 2 ? array : array.reshaped(isColumn ? [array.size, 1] : [1, array.size]);
}

export function compileMatrix(compiler: Compiler, node: Syntax<'matrix'>): Evaluator {
  const { machine, rules } = compiler;
  const { language } = rules;
  const site = compiler.site(node);
  const rows = node.rows.map((row) =>
    row.map((item): Append =>
      item.kind === 'numbers' && !node.isCell
        ? (_, items) => void items.push(runAsArray(compiler, item, [1, item.re.length]))
        : compileItem(compiler, item),
    ),
  );
  const patternBits = patternBitsIn(node);
  const join = (values: Value[][]): Value => {
    const all = values.flat();
    known(failedSpread(all) ?? null);
    if (node.isCell) {
      all.forEach(share);
      return fromRows(values, 'cell');
    }
    const present = all.filter((value) => !(known(value) instanceof NdArray && (value as NdArray).size === 0));
    if (present.length > 0 && present.every((value) => typeof value === 'string'))
      return present.join('').slice(0, checkedText(present.join('').length));
    const holder = present.find((value) => value instanceof List || value instanceof Struct);
    if (holder && language === 'matlab') return joinCells(values, holder instanceof List ? holder.form : 'list');
    if (all.length === 1 && all[0] instanceof Symbolic) return all[0];
    const blocks = values.map((row, at) =>
      row.map((value, k) => blockOf(value, node.rows[at][k] ?? node, language === 'julia')),
    );
    const widths = blocks.map((row) => row.reduce((sum, { size, shape }) => sum + (size ? shape[1] : 0), 0));
    const ragged = widths.findIndex((width) => width > 0 && width !== widths.find(Boolean));
    if (ragged >= 0) {
      const span = { start: node.rows[ragged][0].start, end: node.rows[ragged].at(-1)!.end };
      const message = `The rows differ in length: this one has ${plural(widths[ragged], 'value')}, and the first has ${widths.find(Boolean)}.`;
      throw new Fault(message, { span, remedies: [{ label: 'Read as one list', options: { layout: 'flat' } }] });
    }
    const joined = joinBlocks(blocks);
    const isLiteral = node.rows.flat().every((item, k) => item.kind === 'numbers' || isScalar(all[k] ?? null));
    const array = isLiteral ? joined.with({ origin: { kind: 'literal', patternBits } }) : joined;
    const isPlainVector = language !== 'matlab' && array.isVector && (language !== 'julia' || array.shape[1] === 1);
    return simplified(isPlainVector ? array.reshaped([array.size]) : array);
  };
  return (frame) => {
    const values = rows.map((row) => row.reduce<Value[]>((items, append) => (append(frame, items), items), []));
    return machine.attempt(site, () => join(values));
  };
}

export function compileRecord(compiler: Compiler, node: Syntax<'record'>): Evaluator {
  const form =
    compiler.rules.language === 'python' ? 'dict' : compiler.rules.language === 'javascript' ? 'object' : 'struct';
  const operands = node.entries.flatMap(({ key, value }) => [
    key ? compiler.expression(key) : () => null,
    compiler.expression(value.kind === 'spread' ? value.value : value),
  ]);
  return operation(compiler, node, operands, (values) => {
    const fields = new Map<string | number, Value>();
    node.entries.forEach(({ key }, at) => {
      const value = values[2 * at + 1];
      if (key) fields.set(toKey(values[2 * at]), value);
      else if (known(value) instanceof Struct)
        (value as Struct).fields.forEach((field, name) => fields.set(name, field));
    });
    return new Struct(fields, form);
  });
}

export function compileTemplate(compiler: Compiler, node: Syntax<'template'>): Evaluator {
  const operands = node.parts.map((part) => (typeof part === 'string' ? () => part : compiler.expression(part.value)));
  return operation(compiler, node, operands, (values) => {
    const pieces = node.parts.map((part, at) =>
      typeof part === 'string' ? part : formatValue(known(values[at]), part.format),
    );
    checkedText(pieces.reduce((sum, { length }) => sum + length, 0));
    return pieces.join('');
  });
}
