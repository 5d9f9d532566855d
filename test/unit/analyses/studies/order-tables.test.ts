import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';

const superscripts = (power) => [...String(power)].map((mark) => (mark === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[mark])).join('');
const scientific = (write) => (value) => write(...value.toExponential(4).split('e').map(Number));
const styles = [
  { join: ',', number: String },
  { join: '  ', number: (value) => value.toExponential(5) },
  { join: ' | ', number: scientific((mantissa, power) => `${mantissa}×10^${power}`) },
  { join: '\t', number: scientific((mantissa, power) => `${mantissa} · 10${superscripts(power)}`) },
  { join: ' & ', end: ' \\\\ \\hline', number: scientific((mantissa, power) => `$${mantissa} \\times 10^{${power}}$`) },
];

const study = fc.record({
  order: fc.constantFrom(0.5, 1, 1.5, 2, 3, 4),
  limit: fc.constantFrom(-3.7, 0.42, 1.718, 250),
  scale: fc.constantFrom(-0.8, 0.05, 0.3, 1),
  rows: fc.integer({ min: 4, max: 6 }),
  style: fc.constantFrom(...styles),
});

/** Errors c·n^−p·(1 + 0.05/n), for n cells along a side. */
function tableOf({ order, limit, scale, rows, style }, names, dimension = 1) {
  const errorAt = (n) => scale * limit * n ** -order * (1 + 0.05 / n);
  const cells = {
    h: (n) => 1 / n,
    cells: (n) => n ** dimension,
    approx: (n) => (limit + errorAt(n)).toPrecision(15),
    I: (n) => (limit + errorAt(n)).toPrecision(15),
    exact: () => limit,
    error: (n) => style.number(Math.abs(errorAt(n))),
    rate: (n) => (n === 8 ? '-' : Math.log2(errorAt(n / 2) / errorAt(n)).toFixed(2)),
  };
  const lines = Array.from({ length: rows }, (_, row) => names.map((name) => cells[name](8 * 2 ** row)));
  return [names, ...lines].map((line) => line.join(style.join) + (style.end ?? '')).join('\n');
}

describe('order finds the order that a table was made with', () => {
  it.each(['h error rate', 'cells approx error', 'h I exact error rate', 'cells I exact', 'h rate error'])(
    'in the columns %s',
    (header) => {
      const property = fc.property(study, (made) => {
        const { values } = analyse('order', tableOf(made, header.split(' ')));
        expect(Math.abs(values.order - made.order)).toBeLessThan(0.02);
      });
      fc.assert(property, { numRuns: 60 });
    },
  );

  it('with the limit, of approximations alone', () => {
    const property = fc.property(study, (made) => {
      const { values } = analyse('order', tableOf(made, ['h', 'I']));
      expect(Math.abs(values.order - made.order)).toBeLessThan(0.03);
      const finestError = Math.abs(made.scale * made.limit) * (4 * 2 ** made.rows) ** -made.order;
      expect(Math.abs(values.limit - made.limit)).toBeLessThan(finestError / 20);
    });
    fc.assert(property, { numRuns: 100 });
  });

  it('in the dimension that its own rates imply', () => {
    const property = fc.property(study, fc.constantFrom(1, 2, 3), (made, dimension) => {
      const { values } = analyse('order', tableOf(made, ['cells', 'error', 'rate'], dimension));
      expect(Math.abs(values.order - made.order)).toBeLessThan(0.02);
    });
    fc.assert(property, { numRuns: 100 });
  });

  it('offers the dimension where nothing states it, and warns of rates that fit none', () => {
    const text = 'cells,error\n16,1e-2\n64,2.5e-3\n256,6.25e-4';
    expect(
      analyse('order', text).notes.flatMap(({ remedies = [] }) => remedies.map(({ options }) => options)),
    ).toContainEqual({ dimension: 2 });
    expect(analyse('order', text, { dimension: 2 }).values.order).toBeCloseTo(2, 12);
    expect(analyse('order', 'h,error,rate\n0.1,1e-2,\n0.05,2.5e-3,3\n0.025,6.25e-4,3').notes).toContainEqual(
      expect.objectContaining({ severity: 'warning' }),
    );
  });
});
