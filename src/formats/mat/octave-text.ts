/** What Octave's `save` writes unless told otherwise: "# name:", "# type:" and sizes, then the values as text. */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { damaged, type Fail } from '../binary/byte-reader';
import { countOf, type Stored, storedArray, type Variables } from '../stored/stored';
import { Values } from '../values';
import { double, matlabTypes } from './classes';

export function isOctaveText(start: string): boolean {
  return /^(# Created by Octave.*\s+)?# name: .*\s+# type: /.test(start);
}

export function parseOctaveText(text: string, name: string): Variables {
  const reader = new OctaveText(text.split(/\r?\n/), damaged(name, 'Octave'));
  const variables: Variables = new Map();
  while (reader.findVariable()) variables.set(...reader.variable(0));
  return variables;
}

class OctaveText {
  private at = 0;

  constructor(
    private readonly lines: string[],
    private readonly fail: Fail,
  ) {}

  findVariable(): boolean {
    while (this.at < this.lines.length && !this.lines[this.at].startsWith('# name: ')) this.at++;
    return this.at < this.lines.length;
  }

  variable(depth: number): [string, Stored] {
    if (!this.findVariable() || depth > limits.nesting) this.fail('it is cut off, or nested too deeply');
    const name = this.keyword('name')!;
    const type = this.keyword('type')?.replace(/^global /, '') ?? this.fail(`${excerpt(name)} has no type`);
    return [name, this.value(type, depth)];
  }

  private value(type: string, depth: number): Stored {
    if (type.endsWith('string')) return this.strings();
    if (type.endsWith('range')) return this.range();
    const shape = this.shape();
    const several = (count: number) => {
      const found: [string, Stored][] = [];
      while (found.length < count) found.push(this.variable(depth + 1));
      return found;
    };
    if (type === 'cell') {
      return { kind: 'cell', shape: shape.sides, items: several(countOf(shape.sides)).map(([, item]) => item) };
    }
    if (type.endsWith('struct')) {
      const fields = several(Number(this.keyword('length')));
      if (type === 'scalar struct') return { kind: 'struct', shape: [1, 1], elements: [new Map(fields)] };
      // Each field of a struct array is a cell array of its values.
      const columns = fields.map(([field, cell]) => ({ field, items: cell.kind === 'cell' ? cell.items : [] }));
      if (columns.some(({ items }) => items.length !== countOf(shape.sides))) this.fail('a struct is incomplete');
      const elements = (columns.at(0)?.items ?? []).map((_, j) => new Map(columns.map((c) => [c.field, c.items[j]])));
      return { kind: 'struct', shape: shape.sides, elements };
    }
    const match = /^(?:(float|bool|u?int\d+|null_)(?: |$)?)?(?:complex )?(?:scalar|matrix)?$/.exec(type);
    if (!match) return { kind: 'other', what: `of Octave's type “${excerpt(type)}”` };
    const element = matlabTypes.get(match[1] === 'float' ? 'single' : match[1] === 'bool' ? 'logical' : match[1]);
    return storedArray(this.numbers(countOf(shape.sides)), shape.sides, shape.order, element ?? double);
  }

  private keyword(key: string): string | undefined {
    const line = this.lines.at(this.at);
    if (!line?.startsWith(`# ${key}: `)) return undefined;
    this.at++;
    return line.slice(key.length + 4).trim();
  }

  /** A matrix given by rows and columns is written row by row; one given by its dimensions, down the columns. */
  private shape(): { sides: number[]; order: 'C' | 'F' } {
    const [rows, columns, rank] = ['rows', 'columns', 'ndims'].map((key) => this.keyword(key));
    const sides = rank ? [...this.numbers(Number(rank)).re] : [Number(rows ?? 1), Number(columns ?? 1)];
    if (!sides.every((side) => Number.isSafeInteger(side) && side >= 0)) this.fail('a variable has an impossible size');
    return { sides, order: rows ? 'C' : 'F' };
  }

  private numbers(count: number) {
    const values = new Values();
    const parse = (word: string) => {
      const value = Number(word.replace('Inf', 'Infinity'));
      return Number.isNaN(value) && !/^-?NaN?$/i.test(word)
        ? this.fail(`line ${this.at} has “${excerpt(word)}”`)
        : value;
    };
    while (values.count < count && this.at < this.lines.length) {
      for (const word of this.lines[this.at++].match(/\S+/g) ?? []) {
        const pair = /^\(([^,]+),([^,]+)\)$/.exec(word);
        if (pair) values.pushComplex(parse(pair[1]), parse(pair[2]));
        else values.push(parse(word));
      }
    }
    if (values.count !== count) this.fail('a variable does not have as many values as its size says');
    return values.finish();
  }

  private strings(): Stored {
    const rows: string[] = [];
    this.keyword('elements');
    for (let length; (length = this.keyword('length')) !== undefined;) {
      let row = this.lines.at(this.at++) ?? '';
      // The length is in bytes, and a string may hold line ends.
      let left = Number(length) - new TextEncoder().encode(row).length;
      while (left > 0 && this.at < this.lines.length) {
        left -= 1 + new TextEncoder().encode(this.lines[this.at]).length;
        row += `\n${this.lines[this.at++]}`;
      }
      rows.push(row);
    }
    return { kind: 'text', rows };
  }

  private range(): Stored {
    this.at++;
    const [base, limit, step] = this.numbers(3).re;
    const count = Math.max(0, Math.floor(((limit - base) / step) * (1 + 4 * Number.EPSILON)) + 1);
    if (!(count <= limits.samples)) return { kind: 'other', what: 'a very long range' };
    const read = (first: number, stride: number, length: number) => ({
      re: new Float64Array(length).map((_, j) => base + (first + j * stride) * step),
    });
    return { kind: 'array', shape: [1, count], order: 'F', type: double, complex: false, read };
  }
}
