/** A few words for each line of a script that makes a signal or a filter. */
import { findingsOf } from '../analyses/spectral/spectrum';
import { frequencyInWords } from '../analyses/spectral/wording';
import { decibels } from '../analyses/spectral/levels';
import { formatCount, formatNumber, formatQuantity } from '../core/format';
import { placeOf } from '../core/place';
import { unlessRefused } from '../core/refusal';
import type { Report } from '../core/report';
import type { Reading, Signal } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readSteps } from '../input/script/steps';
import { rateInWords, responseOf, signalOf } from './glance';

export interface LineSummary {
  /** From 0. */
  line: number;
  text: string;
}

/** "low-pass, 120 Hz": the edges are where the gain is 3 dB down. */
function describeFilter({ shape, cutoff, upperCutoff, stable }: Report['values']): string {
  const edges = [cutoff, upperCutoff].flatMap((edge) => (edge ? formatQuantity(Number(edge.value), edge.unit) : []));
  const range = shape?.value === 'multi-band' ? '' : edges.join(' to ');
  return [stable?.value === false && 'not stable', shape?.value ?? 'filter', range].filter(Boolean).join(', ');
}

/** "1 kHz at −6 dB", where 0 dB is an amplitude of 1. */
function describeTone(signal: Signal): string | undefined {
  const { hasTones, peaks, decay } = findingsOf(signal);
  if (!hasTones) return undefined;
  const level = formatNumber(Number(decibels(peaks[0].amplitude).toFixed(1)) || 0);
  return `${frequencyInWords(peaks[0].frequency, signal)}${decay ? ', ringing down' : ` at ${level} dB`}`;
}

function describe(source: TextSource, reading: Reading, minimumLength: number): string | undefined {
  const filter = responseOf(source, reading);
  if (filter) return describeFilter(filter.report.values);
  const signal = signalOf(source, reading);
  if (signal.re.length < minimumLength) return undefined;
  const count = formatCount(signal.re.length);
  if (reading.derivation?.kind === 'transform') return `${count} bins`;
  const tone = reading.form === 'range' ? undefined : describeTone(signal);
  const isInDoubt = signal.notes.some(({ severity }) => severity === 'warning');
  return [count, rateInWords(signal), tone, isInDoubt && '⚠'].filter(Boolean).join(' · ');
}

/** `spans` are the stretches in view. Of several statements that end on one line, the last speaks. */
export function lineSummaries(params: { source: TextSource; spans: Span[]; minimumLength: number }): LineSummary[] {
  const { source, spans, minimumLength } = params;
  const lines = new Map<number, string>();
  for (const { statement, reading } of unlessRefused(() => readSteps(source, spans)) ?? []) {
    const text = unlessRefused(() => describe(source, reading, minimumLength));
    if (text) lines.set(placeOf(source, statement).endLine - 1, text);
  }
  return [...lines].map(([line, text]) => ({ line, text }));
}
