/** A meter that changes its range writes the unit of each reading beside it: 1.1 V, then 746.4 mV. */
import { info, warning } from '../../core/note';
import { mapParts } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import { listed } from '../choice';
import { type Column, quoted } from '../columns/column';
import { isUnit, namesTime, timeScale, unitSymbolOf } from '../columns/heading';
import type { Layout } from './layout';
import { groupRows } from './reshape';
import type { Target } from './selection';

const exponents = new Map(Object.entries({ p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, G: 9 }));
const prefixed = /^([pnuµμmkKMG])((?:V|A|W|Hz|Pa|N|T|m|g|s|F|H|bar|Ω|Ω|Ohms?)(?:[ _]?(?:[AD]C|rms))?)$/;

function splitUnit(written: string): { base: string; exponent: number } {
  const [, prefix = '', base = written] = prefixed.exec(written) ?? [];
  return { base, exponent: exponents.get(prefix) ?? 0 };
}

const isWrittenUnit = (cell = '') => isUnit(cell) || prefixed.test(cell) || /^([VA] ?[AD]C|Ohms?)$/.test(cell);

/** A column of units is that of the numbers before it; one with a heading, failing these, that of the nearest. */
function unitColumns(channels: Column[], { columns, body }: Layout): Map<Column, number> {
  const owners = new Map<Column, number>();
  columns.forEach(({ holds, name, unnamed }, at) => {
    const isNamed = /\bunits?$|^einheit/i.test(name.replaceAll('_', ' '));
    const isUnits =
      holds === 'text' && (isNamed || (unnamed && body.every(({ cells }) => isWrittenUnit(cells[at]?.text))));
    if (!isUnits) return;
    const ofTime = timeScale(body[0].cells[at]?.text ?? '') !== undefined;
    const distance = ({ position = 0 }: Column) => Math.abs(position - at - 0.25);
    const nearest = channels
      .filter((column) => !column.stamps && !owners.has(column) && (ofTime || namesTime(column.name) !== 'plain'))
      .sort((a, b) => distance(a) - distance(b))
      .at(0);
    if (nearest && (isNamed || nearest.position === at)) owners.set(nearest, at);
  });
  return owners;
}

/** Gives columns of numbers the units written beside them, and brings each one's readings to a single unit. */
export function applyUnitColumns(dataset: Dataset, text: string, target: Target): Dataset {
  const owners = unitColumns(dataset.channels, target.layout);
  const notes = [...dataset.notes];
  const channels = dataset.channels.map((column) => {
    const at = owners.get(column);
    const groups = at === undefined ? [] : [...groupRows(text, target, at)];
    const written = groups.map(([unit]) => unit).filter(Boolean);
    if (written.length === 0) return column;
    if (written.length === 1) return { ...column, unit: column.unit || unitSymbolOf(written[0]) };

    const { base } = splitUnit(written[0]);
    const rows = groups.reduce((sum, [, each]) => sum + each.length, 0);
    if (written.some((unit) => splitUnit(unit).base !== base) || rows !== column.re.length) {
      notes.push(
        warning(`${quoted(column)} is in several units, ${listed(written, 4)}, and was left as it is written.`),
      );
      return column;
    }
    notes.push(
      info(`${quoted(column)} changes between ${listed(written, 4)}; every reading was converted to ${base}.`),
    );
    const converted = (part: Float64Array) => {
      const values = part.slice();
      for (const [unit, own] of groups) {
        const { exponent } = splitUnit(unit);
        for (const row of own) values[row] = exponent < 0 ? part[row] / 10 ** -exponent : part[row] * 10 ** exponent;
      }
      return values;
    };
    return { ...column, ...mapParts(column, converted), unit: base };
  });
  return { ...dataset, channels, notes };
}
