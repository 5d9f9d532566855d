/** What a preamble says of the sampling: "Sample rate: 48 kHz", "dt = 2 ms", "Vertical Units,V". */
import { excerpt } from '../../core/format';
import type { Axis } from '../../core/signal';
import { isUnit, timeScale, unitSymbolOf } from '../columns/heading';
import { shortestNear } from '../columns/spacing';
import { parseNumber, toAscii } from './number-cell';

export interface Metadata {
  axis?: Axis | undefined;
  /** The unit of the signals. */
  unit?: string | undefined;
  /** Why the rate may be wrong. */
  doubt?: string | undefined;
}

const rateKey = String.raw`(?:sampl(?:e|ing)|scan|data|frame|acquisition)[ _-]?(?:rate|freq(?:uency)?)|sampled at|abtastrate|fs|f_s|srate|sfreq|odr|^\W*(?:rate|sr)`;
const intervalKey = String.raw`(?:sampl(?:e|ing)|time|logging|scan|x)[ _-]?(?:interval|period|step|increment|inc)|^\W*(?:increment|interval|tinc)|dt|delta[ _]?[xt]`;
const startKey = String.raw`^\W*(?:start|t0|x0|xorg)`;

/** A key, perhaps its unit, a separator, perhaps a channel ("CH1:"), a number, and what follows. */
function setting(key: string): RegExp {
  return new RegExp(
    String.raw`(?<![a-z])(${key})(?:[ _]?[([]([^)\]]{1,12})[)\]]|[ _]?(k?hz|[mun]?s))?([\s"':=,;]{1,40})(?:ch\d:)?([-+]?\.?\d[\d.]*(?:,\d+)?(?:e[-+]?\d+)?)(.{0,24})`,
    'i',
  );
}
const [ratePattern, intervalPattern, startPattern, clockPattern] = [rateKey, intervalKey, startKey, '^#clock'].map(
  setting,
);
const unitKey = String.raw`^\W*(?:vertical |y[ _]?)?units?(?:_label)?`;
const unitPattern = new RegExp(String.raw`${unitKey}[\s"':=,;]+([^\s"',;]+)`, 'i');

const metadataKey = new RegExp(
  String.raw`^(?:${rateKey}|${intervalKey})\b|\b(record length|trigger|points|samples|segments?|serial|firmware|version|model|scale|offset|probe|units|channels|gain)\b|[:=]$`,
  'i',
);

export function isMetadataKey(text: string): boolean {
  return text.length < 80 && metadataKey.test(text);
}

/** A row of the preamble that has a unit over each column, as LabVIEW writes; its key stands over the time. */
export function unitsByColumn(rows: string[][]): string[] | undefined {
  const isKey = (cell: string) => new RegExp(`${unitKey}$`, 'i').test(cell);
  const row = rows.findLast(
    ([key = '', ...units]) => isKey(key) && units.filter(Boolean).length > 1 && !units.some(isKey),
  );
  return row && ['', ...row.slice(1)];
}

export function readMetadata(lines: string[], where = 'the preamble'): Metadata {
  const texts = lines.map((line) => toAscii(line.slice(0, 300)));
  const first = (pattern: RegExp, convert: (value: number, unit: string) => number | undefined) => {
    for (const line of texts) {
      const found = quantityIn(line, pattern);
      const value = found && convert(found.value, found.unit);
      if (found && value !== undefined && Number.isFinite(value)) return { value, key: found.key };
    }
    return undefined;
  };
  const perInterval = (value: number, unit: string) => (value > 0 ? 1 / (seconds(value, unit) ?? NaN) : undefined);
  const stated = first(ratePattern, hertz) ?? first(intervalPattern, perInterval);
  const clock = stated
    ? undefined
    : first(
        clockPattern,
        (value, unit) => (unit || value > 1 ? hertz(value, unit) : undefined) ?? perInterval(value, unit),
      );
  const rate = stated ?? clock;
  const unit = texts.map((line) => unitPattern.exec(line)?.[1]).find((word) => word && isUnit(word));
  return {
    unit: unit && unitSymbolOf(unit),
    doubt:
      clock &&
      'The rate is taken from CLOCK, but some oscilloscopes write the time of a division there. Check it, and give the rate if it is wrong.',
    axis: rate && {
      name: 't',
      unit: 's',
      start: first(startPattern, seconds)?.value ?? 0,
      rate: shortestNear(rate.value, 2 * Number.EPSILON * rate.value),
      origin: `${excerpt(rate.key.replace(/^\W+| at$/g, ''))} in ${where}`,
    },
  };
}

function quantityIn(line: string, pattern: RegExp): { key: string; value: number; unit: string } | undefined {
  const match = pattern.exec(line);
  if (!match) return undefined;
  const [, key, bracketed, suffix, separator, written, rest] = match;
  if (/^[-:/]\d/.test(rest)) return undefined;
  // Where a comma parts the key from its value, another one ends the value.
  const digits = separator.includes(',') && !separator.endsWith('"') ? written.split(',')[0] : written;
  const [, gap, word = ''] = /^([\s"',;]*)([a-zµμ/]+)?/i.exec(rest) ?? [];
  const spacedGroups = /^( \d{3})+ ?([a-z/]*)/i.exec(rest);
  const value = spacedGroups
    ? parseNumber(digits + spacedGroups[0].replace(/[ a-z/]*$/i, ''), '.')
    : (parseNumber(digits, '.') ?? parseNumber(digits, ','));
  const belongs = /^ ?$/.test(gap) || hertz(1, word) !== undefined || seconds(1, word) !== undefined;
  return value && { key, value: value.re, unit: bracketed ?? suffix ?? spacedGroups?.[2] ?? (belongs ? word : '') };
}

function hertz(value: number, unit: string): number | undefined {
  const match = /^([kMG]?)(hz|sa?(mples)?\/s(ec(ond)?)?|sps|fps|samples|)$/i.exec(unit);
  if (!match || value <= 0) return undefined;
  if (unit === 'mHz') return value / 1000;
  return value * 1000 ** (match[1] ? 'KMG'.indexOf(match[1].toUpperCase()) + 1 : 0);
}

function seconds(value: number, unit: string): number | undefined {
  const scale = timeScale(unit || 's');
  return scale?.unit === 's' ? (value * scale.size) / scale.per : undefined;
}
