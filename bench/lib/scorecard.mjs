const missing = '–';

/** Three significant digits; a dash for what was not measured. */
export const figure = (value) =>
  Number.isFinite(value) ? Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 }) : missing;
export const microseconds = (milliseconds) => figure(1000 * milliseconds);
export const ratio = (value) => (Number.isFinite(value) ? `${value.toFixed(2)}×` : missing);

export function lengthLabel(length) {
  return length >= 1024 && Number.isInteger(Math.log2(length))
    ? `2^${Math.log2(length)}`
    : length.toLocaleString('en-US');
}

/** Prints a table's heading, and returns the function that prints a row. */
export function table(title, columns, { numeric = true } = {}) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map((_, index) => (numeric && index > 0 ? '---:' : '---')));
  return row;
}

/** Collects measurements under their targets. A target is met when every measurement meets it. */
export class Scorecard {
  targets = new Map();

  atLeast(work, bound, value, where) {
    this.add(work, `≥ ${bound}`, { value, where, met: value >= bound });
  }

  atMost(work, bound, value, where) {
    this.add(work, `≤ ${bound}`, { value, where, met: value <= bound });
  }

  add(work, goal, measurement) {
    if (!this.targets.has(work)) this.targets.set(work, { goal, measurements: [] });
    if (Number.isFinite(measurement.value)) this.targets.get(work).measurements.push(measurement);
  }

  print() {
    const row = table('Targets', ['Measure', 'Target', 'Measured', 'Verdict'], { numeric: false });
    for (const [work, { goal, measurements }] of this.targets) {
      if (measurements.length === 0) {
        row(work, goal, missing, 'not measured');
        continue;
      }
      const values = measurements.map(({ value }) => value);
      const range = new Set([Math.min(...values), Math.max(...values)].map((value) => value.toFixed(2)));
      const misses = measurements.filter(({ met }) => !met);
      const places = misses.flatMap(({ where }) => where ?? []).join('; ');
      row(work, goal, [...range].join(' to '), misses.length === 0 ? 'met' : `missed${places && ` at ${places}`}`);
    }
  }
}
