/** The programming interface: the same analyses as the panel and the command line, and the bare transforms. */
import type { GivenOptions } from './analyses/options';
import { runAnalysis } from './analyses/run';
import { Refusal } from './core/refusal';
import type { ComplexArray, Samples } from './core/samples';
import { selectedText, type Source } from './core/source';
import { type JsonReport, toJsonReport } from './export/json';
import * as engine from './fft';

export { Refusal };
export type { ComplexArray, JsonReport };

/** A real sequence, or with `im` a complex one. */
export interface Sequence {
  re: ArrayLike<number>;
  im?: ArrayLike<number> | undefined;
}

/** Text read as a selection is, the bytes of a file with its name, or numbers. */
export type AnalyzeInput =
  | string
  | ArrayLike<number>
  | ({ name?: string } & ({ text: string; language?: string } | { bytes: Uint8Array; language?: string } | Sequence));

export interface AnalyzeRequest {
  analysis: string;
  inputs: AnalyzeInput[];
  /** Named as the command line's flags are. */
  options?: GivenOptions;
}

function toSamples({ re, im }: Sequence): Samples {
  const doubles = (values: ArrayLike<number>): Float64Array =>
    values instanceof Float64Array ? values : Float64Array.from(values);
  if (im && im.length !== re.length)
    throw new Refusal(`re has ${re.length} values and im has ${im.length}; they must be equally long.`);
  return { re: doubles(re), im: im && doubles(im) };
}

function toSource(input: AnalyzeInput, index: number): Source {
  const fallback = `input ${index + 1}`;
  if (typeof input === 'string') return selectedText(input, fallback);
  if ('length' in input) return { kind: 'samples', name: fallback, ...toSamples({ re: input }) };
  const name = input.name ?? fallback;
  if ('text' in input) return selectedText(input.text, name, input.language);
  if ('bytes' in input) return { kind: 'bytes', bytes: input.bytes, name, language: input.language };
  if ('re' in input) return { kind: 'samples', name, ...toSamples(input) };
  throw new Refusal(`Input ${index + 1} must be text, an array of numbers, or an object with text, bytes or re.`);
}

/** Resolves to what the command line prints with `--json`, and rejects bad input with a Refusal. It runs on the caller's thread. */
export function analyze({ analysis, inputs, options = {} }: AnalyzeRequest): Promise<JsonReport> {
  return new Promise((resolve) => {
    if (!Array.isArray(inputs)) throw new Refusal('A request needs inputs: an array of texts, files or sequences.');
    resolve(toJsonReport(runAnalysis({ analysis, sources: inputs.map(toSource), options })));
  });
}

/** X[k] = Σ x[j]·e^(−2πijk/N), for any N. The input is left alone, unless it is also `out`. */
export function fft(input: Sequence, out?: ComplexArray): ComplexArray {
  return engine.fft(toSamples(input), out);
}

/** x[j] = (1/N)·Σ X[k]·e^(2πijk/N). */
export function ifft(input: Sequence, out?: ComplexArray): ComplexArray {
  return engine.ifft(toSamples(input), out);
}

/** Gives back the engine's memory, which otherwise stays at its peak. The next transform starts afresh. */
export function releaseMemory(): void {
  engine.releaseMemory();
}
