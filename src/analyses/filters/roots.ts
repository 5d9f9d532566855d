/** Poles and zeros, as tables and as a plot. */
import { countOf, type Filter } from '../../core/filter';
import { formatComplex, formatNumber, formatQuantity, plural } from '../../core/format';
import type { PoleZeroPlot } from '../../core/plot';
import { computedCells, type Table } from '../../core/report';
import type { Complex } from '../../core/samples';
import { absolute } from '../../numerics/complex';
import type { Judgement } from '../../numerics/filter/judge';
import { hasFewRoots, rootsOf } from '../../numerics/filter/poles';
import type { Rounding } from './rounding';
import type { Scales } from './scales';

type Found = Record<'poles' | 'zeros', Complex[]>;

const canFind = (filter: Filter): boolean =>
  hasFewRoots(filter, 'a') && hasFewRoots(filter, 'b') && countOf(filter, 'a') + countOf(filter, 'b') > 0;

const find = (filter: Filter, { roots }: Judgement): Found =>
  roots ?? { poles: rootsOf(filter, 'a') ?? [], zeros: rootsOf(filter, 'b') ?? [] };

const omegaOf = (root: Complex, { analog }: Filter): number =>
  analog ? absolute(root) : Math.abs(Math.atan2(root.im, root.re));

/** A radius near 1 is told by its distance from 1. */
export function formatRadius(radius: number): string {
  return formatNumber(
    radius,
    Math.abs(1 - radius) < 1e-13 ? 4 : Math.max(4, 3 - Math.floor(Math.log10(Math.abs(1 - radius)) + 1)),
  );
}

function grouped(roots: Complex[], filter: Filter, { frequency, unit }: Scales): PoleZeroPlot['sets'][number]['roots'] {
  const groups = new Map<string, Complex & { count: number }>();
  for (const root of roots) {
    const scale = 1e9 / (filter.analog ? 10 ** Math.ceil(Math.log10(absolute(root) || 1)) : 1);
    const key = [scale, Math.round(root.re * scale), Math.round(root.im * scale)].join();
    groups.set(key, { ...root, count: 1 + (groups.get(key)?.count ?? 0) });
  }
  return Array.from(groups.values(), (root) => {
    const radius = filter.analog ? '' : `radius ${formatRadius(absolute(root))}, `;
    const where = absolute(root) > 0 ? ` (${radius}${formatQuantity(frequency(omegaOf(root, filter)), unit)})` : '';
    return { ...root, text: formatComplex(root) + where };
  });
}

function describe(found: Found, filter: Filter, radius: number | undefined): string {
  const [zeros, poles] = [plural(found.zeros.length, 'zero'), plural(found.poles.length, 'pole')];
  if (filter.analog) return `${zeros} and ${poles}, in rad/s.`;
  if (radius === undefined) return `${zeros}, and ${poles} at the origin.`;
  return `${zeros} and ${poles}, the outermost pole at radius ${formatRadius(radius)}.`;
}

export function rootParts(
  filter: Filter,
  judgement: Judgement,
  rounding: Rounding | undefined,
  scales: Scales,
): { tables: Record<string, Table>; plots: () => PoleZeroPlot[] } {
  if (!canFind(filter)) return { tables: {}, plots: () => [] };
  const found = find(filter, judgement);
  const rows = [...found.poles, ...found.zeros];
  const column = (label: string, at: (root: Complex) => number, unit?: string) => ({
    label,
    unit,
    cells: computedCells(rows.length, (row) => at(rows[row])),
  });
  const columns = {
    kind: { label: 'Kind', cells: computedCells(rows.length, (row) => (row < found.poles.length ? 'pole' : 'zero')) },
    re: column('Real', ({ re }) => re),
    im: column('Imaginary', ({ im }) => im),
    radius: column('Radius', absolute),
    frequency: column('Frequency', (root) => scales.frequency(omegaOf(root, filter)), scales.unit),
  };
  const setsOf = ({ poles, zeros }: Found, suffix: string, colour: number): PoleZeroPlot['sets'] => [
    { label: `Zeros${suffix}`, mark: 'zero', colour, roots: grouped(zeros, filter, scales) },
    { label: `Poles${suffix}`, mark: 'pole', colour, roots: grouped(poles, filter, scales) },
  ];
  const plot = (): PoleZeroPlot => ({
    kind: 'roots',
    id: 'roots',
    title: 'Poles and zeros',
    description: describe(found, filter, judgement.poleRadius),
    table: 'roots',
    plane: filter.analog ? 's' : 'z',
    sets: [
      ...setsOf(found, '', 0),
      ...(rounding ? setsOf(find(rounding.filter, rounding.judgement), ` at ${rounding.label}`, 1) : []),
    ].filter(({ roots }) => roots.length > 0),
  });
  return { tables: { roots: { title: 'Poles and zeros', columns } }, plots: () => [plot()] };
}
