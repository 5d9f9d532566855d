import { formatCount, plural } from '../../core/format';
import { info } from '../../core/note';
import type { HeatMap } from '../../core/plot';
import { computedCells } from '../../core/report';
import { largestPart } from '../../core/samples';
import { frequencyUnit } from '../../core/units';
import { describeCourse } from '../../numerics/spectral/course';
import { forEachPeriodogram, frequencyCount, segmentation } from '../../numerics/spectral/periodograms';
import { createWindow } from '../../numerics/spectral/windows';
import { defineAnalysis } from '../analysis';
import { plotAxis, signalPlot } from '../report-parts';
import { densityDecibelUnit, densityUnit, planSegments, segmentFrequencies, segmentOptions } from './segments';
import { summarizeCourse } from './spectrogram-summary';
import { cyclesOf, frequencyInWords, momentInWords } from './wording';

/** With fewer or shorter segments, nothing can be said of the course over time. */
const fewestSegments = 6;
const shortestSegment = 16;

/** A power of two near 2√N gives about as many columns as rows. */
function balancedSegment(total: number): number {
  return Math.min(4096, Math.max(8, 2 ** Math.round(Math.log2(2 * Math.sqrt(total)))));
}

/** Memory stays bounded by the input, whatever the overlap. */
function mostCells(total: number): number {
  return Math.max(2 ** 21, 2 * total);
}

export const spectrogramAnalysis = defineAnalysis({
  id: 'spectrogram',
  title: 'Spectrogram',
  description: 'Power spectral density against time and frequency.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1, startsFrom: 'transform' },
  options: {
    ...segmentOptions('Samples in each segment; by default a power of two near 2√N, at most 4096.'),
    dynamicRange: {
      type: 'number',
      min: 1,
      max: 320,
      default: 80,
      label: 'Colour range (dB)',
      help: 'How far below the strongest cell the colour scale reaches.',
    },
  },
  run([signal], options, progress) {
    const { axis } = signal;
    const total = signal.re.length;
    const planned = planSegments(signal, options.segment, balancedSegment(total), options.overlap);
    const { length } = planned.segments;
    const rows = frequencyCount(signal, planned.segments);
    const leastHop = Math.ceil((total - length) / Math.floor(mostCells(total) / rows));
    const segments = segmentation(total, length, Math.max(planned.segments.hop, leastHop));
    const widened =
      segments.hop > planned.segments.hop
        ? [
            info(
              `To bound the memory used, segments start every ${formatCount(segments.hop)} samples, which is less overlap than was asked for.`,
            ),
          ]
        : [];

    const cells = new Float64Array(segments.count * rows);
    const strongestRows = new Uint32Array(segments.count);
    forEachPeriodogram(
      signal,
      segments,
      createWindow(options.window, length, options.beta),
      options.detrend,
      (density, column) => {
        for (let row = 0; row < rows; row++) {
          cells[column * rows + row] = density[row] / axis.rate;
          if (density[row] > density[strongestRows[column]]) strongestRows[column] = row;
        }
        if (column % 256 === 0) progress(column / segments.count, 'Transforming segments');
      },
    );

    const frequencies = { ...segmentFrequencies(signal, segments), count: rows };
    const times = { start: axis.start + length / 2 / axis.rate, step: segments.hop / axis.rate, count: segments.count };
    const frequencyAt = (row: number): number => frequencies.start + row * frequencies.step;
    const timeAt = (column: number): number => times.start + column * times.step;
    const highest = largestPart({ re: cells });
    const peak = cells.indexOf(highest);
    const [peakFrequency, peakTime] = [frequencyAt(peak % rows), timeAt(Math.floor(peak / rows))];
    const time = { label: plotAxis(axis).label, unit: plotAxis(axis).unit };
    const frequency = { label: 'Frequency', unit: frequencyUnit(axis) };
    const density = { label: 'Density', unit: densityUnit(signal) };
    const segmented = `${plural(segments.count, 'segment')} of ${formatCount(length)} samples`;
    const strongest =
      highest > 0
        ? `the density is highest at ${momentInWords(peakTime, signal)}, in the bin at ${frequencyInWords(peakFrequency, signal)}`
        : 'the density is zero throughout';
    const description = `In ${segmented}, ${strongest}.`;
    const hasCourse = highest > 0 && segments.count >= fewestSegments && length >= shortestSegment;
    const grid = { signal, columns: segments.count, frequencyAt, timeAt };
    const summary = hasCourse ? summarizeCourse(describeCourse({ cells, rows, strongestRows }), grid) : description;

    const heatMap = (): HeatMap => {
      const values = new Float32Array(cells.length);
      for (let cell = 0; cell < cells.length; cell++)
        values[cell] = 10 * Math.log10(Math.max(cells[cell], highest * Number.EPSILON ** 2));
      const cycles = cyclesOf(signal);
      const max = 10 * Math.log10(highest);
      const z = { label: 'Density', unit: densityDecibelUnit(signal), min: max - options.dynamicRange, max };
      return {
        kind: 'heatmap',
        id: 'spectrogram',
        title: 'Spectrogram',
        description,
        table: 'ridge',
        x: plotAxis(axis),
        y: { ...frequency, unit: cycles.unit },
        z,
        columns: times,
        rows: { start: frequencies.start * cycles.per, step: frequencies.step * cycles.per, count: rows },
        values,
      };
    };
    const strongestCell = (column: number): number => cells[column * rows + strongestRows[column]];
    return {
      summary,
      values: {
        peakFrequency: highest > 0 ? { ...frequency, label: 'Highest at', value: peakFrequency } : undefined,
        frequencyStep: { ...frequency, label: 'Frequency step', value: frequencies.step },
        timeStep: { label: 'Time step', value: times.step, unit: axis.unit },
      },
      tables: {
        ridge: {
          title: 'Strongest frequency',
          columns: {
            time: { ...time, cells: computedCells(segments.count, timeAt) },
            frequency: {
              ...frequency,
              cells: computedCells(segments.count, (column) =>
                strongestCell(column) > 0 ? frequencyAt(strongestRows[column]) : null,
              ),
            },
            density: { ...density, cells: computedCells(segments.count, strongestCell) },
          },
        },
        spectrogram: {
          title: 'Every cell',
          columns: {
            time: { ...time, cells: computedCells(cells.length, (cell) => timeAt(Math.floor(cell / rows))) },
            frequency: { ...frequency, cells: computedCells(cells.length, (cell) => frequencyAt(cell % rows)) },
            density: { ...density, cells },
          },
        },
      },
      plots: () => [
        ...(highest > 0 ? [heatMap()] : []),
        { ...signalPlot(signal), selectsRange: true, minor: highest > 0 },
      ],
      notes: [...planned.notes, ...widened],
      hints: { segment: { chosen: length }, beta: { hidden: options.window !== 'kaiser' } },
    };
  },
});
