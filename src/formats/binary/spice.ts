/** SPICE's raw files, from ngspice, LTspice, Xyce and QSPICE: for each plot a header, then its points as text or binary. */
import { excerpt, formatCount, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import { mapParts, type Samples } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { otherParts, requirePart } from '../choice';
import { checkSize } from '../size';
import { damaged, type Fail } from './byte-reader';
import { asciiAt, sampleReader } from './samples';

const units = new Map(
  Object.entries({ time: 's', frequency: 'Hz', voltage: 'V', current: 'A', device_current: 'A', subckt_current: 'A' }),
);
const longestHeader = 2 ** 22;
const mostPlots = 1024;

interface Plot {
  name: string;
  flags: string;
  variables: { name: string; unit: string }[];
  promised: number;
  points: number;
  /** What LTspice took off its times. */
  offset: number;
  read: (variable: number) => Samples;
}

export function isSpiceRaw(start: string): boolean {
  return /^(\xff\xfe)?Title:[^]*\nPlotname:/.test(start.replaceAll('\0', ''));
}

export function readSpiceRaw({ bytes, name }: BytesSource, options: ReadOptions): Dataset {
  const fail = damaged(name, 'SPICE');
  const plots: Plot[] = [];
  for (
    let rest = bytes;
    plots.length < mostPlots && (plots.length === 0 || /^\s*(Title|Plotname):/.test(asciiAt(rest, 0, 40)));
  ) {
    const { plot, size } = readPlot(rest, name, fail);
    plots.push(plot);
    rest = rest.subarray(size);
  }
  const runs = plots.filter(({ points }) => points > 1).flatMap(runsOf);
  if (runs.length === 0)
    throw new Refusal(`${name} has no sweep: its “${excerpt(plots[0].name)}” has ${plural(plots[0].points, 'point')}.`);
  const names = runs.map((run, at) =>
    runs.some((other) => other !== run && other.name === run.name) ? `${run.name} ${at + 1}` : run.name,
  );
  const likeliest = Math.max(
    0,
    runs.findIndex(({ plot }) => plot.variables[0].unit === 's'),
  );
  const at = options.variable ? requirePart(names, options.variable, 'plot') : likeliest;
  const { plot, from, to } = runs[at];

  const notes: Note[] = [];
  if (plot.points < plot.promised) {
    notes.push(
      warning(
        `The header gives ${plural(plot.promised, 'point')}, but the file holds ${formatCount(plot.points)}, which were read.`,
      ),
    );
  }
  if (runs.length > 1 && !options.variable) {
    const remedies = otherParts(names, names[at]);
    notes.push(info(`Of the ${plural(runs.length, 'plot')}, “${excerpt(names[at])}” was read.`, ...remedies));
  }
  const channels = plot.variables.map((variable, index) => ({
    ...variable,
    ...mapParts(index === 0 ? { re: sweepOf(plot) } : plot.read(index), (part) => part.subarray(from, to)),
  }));
  const preferred = channels.find(({ name }) => /^(v\(v?out\)|v?out)$/i.test(name))?.name;
  const parts = { names, chosen: names[at], noun: 'Plot' as const };
  return {
    kind: 'dataset',
    name,
    form: 'SPICE raw',
    notes,
    channels,
    tabular: true,
    parts,
    ...(preferred && { preferred }),
  };
}

/** LTspice marks some times with a minus sign, for its own compression. */
function sweepOf({ read, variables, offset }: Plot): Float64Array {
  const { re } = read(0);
  return variables[0].unit === 's' ? re.map((time) => Math.abs(time) + offset) : re;
}

/** The steps of a `.step` follow each other in one plot, each starting where the first did. */
function runsOf(plot: Plot): { name: string; plot: Plot; from: number; to: number }[] {
  const sweep = plot.flags.includes('stepped') ? sweepOf(plot) : [0];
  const starts = [...sweep.keys()].filter((row) => sweep[row] === sweep[0] && sweep[row] !== sweep[row - 1]);
  if (starts.length < 2 || starts.length > mostPlots) return [{ name: plot.name, plot, from: 0, to: plot.points }];
  return starts.map((from, at) => ({ name: `step ${at + 1}`, plot, from, to: starts.at(at + 1) ?? plot.points }));
}

function readPlot(bytes: Uint8Array, name: string, fail: Fail): { plot: Plot; size: number } {
  // LTspice writes UTF-16.
  const width = bytes[1] === 0 || bytes[0] === 0xff ? 2 : 1;
  const decode = (part: Uint8Array) =>
    new TextDecoder(width === 2 ? 'utf-16le' : 'latin1', { ignoreBOM: true }).decode(part);
  const end =
    /^(Binary|Values):[ \t]*\r?\n/m.exec(decode(bytes.subarray(0, longestHeader))) ?? fail('its header has no end');
  const header = end.input.slice(0, end.index);
  const entry = (key: string) => new RegExp(`^${key}:(.*)`, 'm').exec(header)?.[1].trim() ?? '';
  const variables = Array.from(
    header.slice(header.search(/^Variables:/m)).matchAll(/^(?:Variables:)?[ \t]+\d+[ \t]+(\S+)[ \t]+(\S+)/gm),
    (line) => ({
      name: line[1],
      unit: units.get(line[2]) ?? '',
    }),
  );
  const [count, promised, flags] = [
    Number(entry('No. Variables')),
    Number(entry('No. Points')),
    entry('Flags').toLowerCase(),
  ];
  if (count !== variables.length || count === 0 || !(Number.isInteger(promised) && promised >= 0))
    fail('its header does not list its variables and points');
  const start = width * (end.index + end[0].length);
  const body = bytes.subarray(start);
  const { size, ...points } =
    end[1] === 'Values'
      ? textPoints(decode(body), count, name, fail)
      : binaryPoints(body, count, promised, flags, entry('Command'));
  checkSize(name, points.points, count);
  const plot = { name: entry('Plotname'), flags, variables, promised, offset: Number(entry('Offset')) || 0, ...points };
  return { plot, size: start + size * (end[1] === 'Values' ? width : 1) };
}

/** Doubles, or pairs of them. LTspice keeps all but the sweep as singles, and QSPICE its frequencies as real. */
function binaryPoints(body: Uint8Array, count: number, promised: number, flags: string, command: string) {
  const isComplex = flags.includes('complex');
  const isSingle =
    !isComplex && !flags.includes('double') && (/LTspice/i.test(command) || body.length === promised * (4 + 4 * count));
  const [first, other] = [isComplex && !/QSPICE/i.test(command) ? 16 : 8, isComplex ? 16 : isSingle ? 4 : 8];
  const pointBytes = first + (count - 1) * other;
  // A run that was interrupted has promised no points.
  const points = Math.min(promised || Infinity, Math.floor(body.length / pointBytes));
  const isByVariable = flags.includes('fastaccess');
  const read = (variable: number) => {
    const [offset, size] = variable === 0 ? [0, first] : [first + (variable - 1) * other, other];
    const get = sampleReader(body, { kind: 'float', bits: size === 4 ? 32 : 64, littleEndian: true })!;
    const part = (shift: number) =>
      isByVariable ? get(offset * points + shift, size, points) : get(offset + shift, pointBytes, points);
    return { re: part(0), im: size === 16 ? part(8) : undefined };
  };
  return { points: isByVariable && points < promised ? 0 : points, read, size: points * pointBytes };
}

/** Each point is its number and then a value for each variable, a complex one as "re,im". */
function textPoints(text: string, count: number, name: string, fail: Fail) {
  const next = text.search(/^(Title|Plotname):/m);
  const words = (next < 0 ? text : text.slice(0, next)).match(/[^\s,]+(?:, ?[^\s,]+)?/g) ?? [];
  // The last number of a file that ends within a line may have lost digits.
  const points = Math.floor(
    (words.length - (next < 0 && /[^\s]$/.test(text.slice(-1)) && !/e[-+]\d\d+$/i.test(text.slice(-6)) ? 1 : 0)) /
      (count + 1),
  );
  checkSize(name, points, count);
  const read = (variable: number) => {
    const part = (side: number) =>
      new Float64Array(points).map((_, point) => {
        const word = words[point * (count + 1) + variable + 1];
        const value = Number(word.split(',').at(side));
        const isSound = /^\d+$/.test(words[point * (count + 1)]) && (!Number.isNaN(value) || /nan/i.test(word));
        return isSound ? value : fail(`point ${point} has “${excerpt(word)}”`);
      });
    return { re: part(0), im: words.at(variable + 1)?.includes(',') ? part(1) : undefined };
  };
  return { points, read, size: next < 0 ? text.length : next };
}
