/** What pandas prints for a Series: a label and a value on each line, then `Name: x, dtype: float64`. */
import { excerpt } from '../../core/format';
import type { Channel, Dataset } from '../../core/signal';
import { abbreviated } from './abbreviation';
import { misread, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { linesOf, PrintedMatrix } from './printed-matrix';

const footer = /^(?:Freq: [^,\n]{1,20}, )?(?:Name: ([^\n]{1,80}?), )?(?:Length: \d+, )?dtype: \w+[ \t]*$/m;
const frameFooter = /^\[\d+ rows x \d+ columns\]/m;

/** A whole DataFrame is a table, and is left to the reader of tables; an abbreviated one is refused here. */
export function isPandasPrintout(opening: Pasted, ending: string): boolean {
  return (
    (footer.test(ending) && !/: *\[|\bdtype=/.test(opening.text)) ||
    (frameFooter.test(ending) && /\s\.\.\.(?:\s|$)/.test(opening.text))
  );
}

/** Labels that are numbers or ISO dates may be the time. */
function indexChannel(name: string | undefined, labels: string[]): Channel[] {
  if (labels.every((label) => /^\d{4}-\d\d-\d\d/.test(label))) {
    const inDays = labels.every((label) => label.length === 10);
    const instant = (label: string) =>
      Date.parse(inDays || /[-+]\d\d:\d\d$/.test(label) ? label.replace(' ', 'T') : `${label.replace(' ', 'T')}Z`);
    const first = instant(labels[0]);
    const re = Float64Array.from(labels, (label) => (instant(label) - first) / (inDays ? 86_400_000 : 1000));
    return re.some(Number.isNaN) ? [] : [{ name: 'time', unit: inDays ? 'day' : 's', re }];
  }
  const re = Float64Array.from(labels, Number);
  const isRowNumber = re.every((value, row) => value === re[0] + row) && !name;
  return isRowNumber || re.some(Number.isNaN) ? [] : [{ name: name ?? 'time', unit: '', re }];
}

export function readPandasPrintout(pasted: Pasted, options: ReadOptions): Dataset[] {
  const dots = /(?<=\s)\.\.\.?(?=\s)/.exec(pasted.text);
  if (dots) throw abbreviated(pasted, { start: dots.index, end: dots.index + dots[0].length });
  const matrix = new PrintedMatrix(pasted, options, 0);
  const labels: string[] = [];
  let indexName: string | undefined;
  let name = pasted.source.name;
  for (const line of linesOf(pasted.text)) {
    const end = footer.exec(line.text);
    if (end) {
      name = end[1] ?? name;
      break;
    }
    // Columns are at least two spaces apart; a complex value may have spaces of its own.
    const row = line.text.trimEnd();
    const gap = row.replace(/(?<=[-+]) +(?=\d\S*j$)/, (run) => '0'.repeat(run.length)).lastIndexOf('  ');
    if (gap < 0 && !labels.length && indexName === undefined) indexName = row;
    else if (gap < 0) throw misread(pasted, `“${excerpt(row)}” is not a label and a number.`, line);
    else {
      labels.push(row.slice(0, gap).trim());
      matrix.addValues({ start: line.start + gap, end: line.end });
      if (matrix.count !== labels.length) throw misread(pasted, `“${excerpt(row)}” is not a label and a number.`, line);
    }
  }
  const dataset = matrix.finish(name, 'pandas printout');
  const index = indexChannel(indexName, labels);
  return [{ ...dataset, channels: [...index, ...dataset.channels], tabular: index.length > 0 }];
}
