/** The columns that `order` is given, from one table or from two lists, the right way round. */
import { formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { magnitudes } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { TableColumn } from './order-columns';

/** Whether the values are a run of sizes or steps: whole numbers, their reciprocals, or a constant ratio. */
function looksLikeSteps(values: number[]): boolean {
  const ratios = values.slice(1).map((value, row) => value / values[row]);
  const near = (value: number, to: number) => Math.abs(value / to - 1) < 0.01;
  if (!ratios.every((ratio) => ratio > 1) && !ratios.every((ratio) => ratio > 0 && ratio < 1)) return false;
  const usual = ratios.length > 1 ? [ratios[0]] : [2, 1 / 2];
  return values.every(Number.isInteger) || usual.some((common) => ratios.every((ratio) => near(ratio, common)));
}

/** A short table with no header is wider than it is long, and so is read by rows even if its steps run down it. */
function turned(columns: TableColumn[]): TableColumn[] | undefined {
  const isByRows = columns.length > 1 && columns.every(({ name }) => /\brow \d+$/.test(name));
  if (!isByRows || looksLikeSteps(columns[0].values) || !looksLikeSteps(columns.map(({ values }) => values[0])))
    return undefined;
  return columns[0].values.map((_, index) => ({
    name: `column ${index + 1}`,
    values: columns.map(({ values }) => values[index]),
  }));
}

export function columnsOf(inputs: Dataset[]): { columns: TableColumn[]; notes: Note[] } {
  const channels = inputs.flatMap(({ name, channels }) =>
    channels.length === 1 ? [{ ...channels[0], name }] : channels,
  );
  const rows = channels[0].re.length;
  const other = channels.find(({ re }) => re.length !== rows);
  if (other)
    throw new Refusal(
      `There are ${plural(rows, 'step')} but ${plural(other.re.length, 'error')}; each step needs one error.`,
    );
  if (rows < 2) throw new Refusal('An order needs at least two rows: the errors on two grids.');
  if (rows * channels.length > limits.errorTableCells) {
    throw new Refusal(
      `An error table may have ${formatCount(limits.errorTableCells)} cells, and this has ${formatCount(rows * channels.length)}. Select only the steps and their errors.`,
    );
  }
  const columns = channels.map((channel) => ({
    name: channel.name,
    values: Array.from(channel.im ? magnitudes(channel) : channel.re),
  }));
  const upright = turned(columns);
  return {
    columns: upright ?? columns,
    notes: upright ? [info('The steps run down the first column, so the table is taken by columns after all.')] : [],
  };
}
