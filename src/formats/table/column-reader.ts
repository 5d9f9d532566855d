/** Collects the cells of one column, row by row, in typed arrays. */
import { excerpt } from '../../core/format';
import { info, type Note, type Remedy } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Place } from '../../core/source';
import { type Column, quoted } from '../columns/column';
import { type CellNumber, type DecimalMark, isMissing, parseNumber } from './number-cell';
import { parseStamp } from './stamp-cell';
import type { StampedColumn } from './stamp-column';

export interface ColumnPlan extends Pick<Column, 'name' | 'unit' | 'position' | 'unnamed'> {
  /** `blank` has had no value so far, and becomes whatever its first value is. */
  holds: 'number' | 'stamp' | 'text' | 'blank';
  mark: DecimalMark;
  /** No cell seen so far shows which mark is the decimal one. */
  markUnknown?: boolean;
}

export class ColumnReader {
  re: Float64Array;
  holds: ColumnPlan['holds'];
  mark: DecimalMark;
  /** The imaginary parts of numbers, or the times of day of stamps. */
  private second: Float64Array | undefined;
  private ambiguous = false;
  private cellUnit: string | undefined;
  private label: string | undefined;
  private prefixed: string | undefined;

  constructor(
    readonly plan: ColumnPlan,
    capacity: number,
  ) {
    this.holds = plan.holds;
    this.mark = plan.mark;
    this.re = new Float64Array(plan.holds === 'text' ? 0 : capacity);
  }

  grow(capacity: number): void {
    if (this.holds === 'text') return;
    const larger = (values: Float64Array) => {
      const copy = new Float64Array(capacity);
      copy.set(values);
      return copy;
    };
    this.re = larger(this.re);
    this.second &&= larger(this.second);
  }

  /** Whether the cell was understood. */
  read(text: string, row: number): boolean {
    if (this.holds === 'text') return true;
    if (isMissing(text)) {
      this.re[row] = NaN;
      if (this.second) this.second[row] = NaN;
      return true;
    }
    if (this.holds !== 'blank') return this.holds === 'stamp' ? this.readStamp(text, row) : this.readNumber(text, row);
    this.holds = this.readNumber(text, row) ? 'number' : this.readStamp(text, row) ? 'stamp' : 'text';
    // A first cell that starts like a number is a damaged one, not a remark.
    if (this.holds === 'text' && /^[-+.]?\d\S*$/.test(text)) this.holds = 'blank';
    return this.holds !== 'blank';
  }

  private readStamp(text: string, row: number): boolean {
    const stamp = parseStamp(text);
    // A time of day alone cannot be placed among dates.
    if (!stamp || (row > 0 && (this.re[row - 1] === 0 ? stamp.date > 0 : this.re[row - 1] > 0 && !stamp.date)))
      return false;
    this.re[row] = stamp.date;
    this.ambiguous ||= stamp.ambiguous;
    if (stamp.seconds !== undefined) this.second ??= new Float64Array(this.re.length);
    if (this.second) this.second[row] = stamp.seconds ?? 0;
    return true;
  }

  private readNumber(text: string, row: number): boolean {
    const value = parseNumber(text, this.mark) ?? this.withOtherMark(text, row);
    if (!value || (value.label && value.label !== (this.label ??= value.label))) return false;
    const quantity = value.base && value.unit !== this.plan.unit ? value.base : value;
    if (quantity.unit && quantity.unit !== (this.cellUnit ??= this.plan.unit || quantity.unit)) return false;
    if (quantity.unit === '') this.prefixed ??= text;
    this.re[row] = quantity.re;
    if (value.im !== undefined) this.second ??= new Float64Array(this.re.length);
    if (this.second) this.second[row] = value.im ?? 0;
    return true;
  }

  private withOtherMark(text: string, row: number): CellNumber | undefined {
    const value = this.plan.markUnknown && this.mark === '.' ? parseNumber(text, ',') : undefined;
    if (!value || this.re.subarray(0, row).some((earlier) => earlier % 1)) return undefined;
    this.mark = ',';
    return value;
  }

  /** Says why `read` did not take a cell. */
  refusal(text: string, place: Place | undefined): Refusal {
    const subject = `“${excerpt(text)}” in ${this.plan.unnamed ? this.plan.name : `column ${quoted(this.plan)}`}`;
    if (/^(\.{2,}|…|⋮)$/.test(text)) {
      return new Refusal(
        'The table is abbreviated: rows are left out here. Print it whole, as with df.to_csv(), or save it to a file.',
        { place },
      );
    }
    if (this.holds === 'stamp') return new Refusal(`${subject} is not a date or time like those above it.`, { place });
    if (parseNumber(text, this.mark)) {
      return new Refusal(`${subject} has another unit or label than the rest of the column.`, { place });
    }
    const [other, decimal] = this.mark === '.' ? ([',', 'comma'] as const) : (['.', 'point'] as const);
    const remedies: Remedy[] = parseNumber(text, other)
      ? [{ label: `Read decimal ${decimal}s`, options: { decimal } }]
      : [];
    const hint = remedies.length > 0 ? ` with a decimal ${decimal === 'comma' ? 'point' : 'comma'}` : '';
    return new Refusal(`${subject} is not a number${hint}. Correct it, or leave it blank to have it filled in.`, {
      place,
      remedies,
    });
  }

  /** Undefined for a column of text. */
  finish(rows: number, locate: Column['locate'], notes: Note[]): StampedColumn | undefined {
    if (this.holds === 'text') return undefined;
    const { position, unnamed } = this.plan;
    const name = (unnamed && this.label) || this.plan.name;
    const [re, second] = [this.re.subarray(0, rows), this.second?.subarray(0, rows)];
    const column = {
      name,
      unit: this.cellUnit ?? this.plan.unit,
      position,
      unnamed: unnamed && !this.label,
      re,
      locate,
    };
    if (this.holds === 'stamp') return { ...column, stamps: {}, seconds: second, ambiguous: this.ambiguous };
    if (this.prefixed) {
      notes.push(
        info(
          `Letters after the numbers of ${quoted(column)}, as in “${excerpt(this.prefixed)}”, were read as SI prefixes: m is milli and M mega.`,
        ),
      );
    }
    return { ...column, im: second };
  }
}
