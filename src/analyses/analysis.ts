import type { Report } from '../core/report';
import type { Dataset, FunctionSignal, Signal } from '../core/signal';
import type { OptionSpecs, OptionValues } from './options';

/** What `run` is handed, by the kind of input that an analysis declares. */
export interface InputOfKind {
  /** Equally spaced samples. A formula is sampled first, and stays at hand in `sampled`. */
  samples: Signal;
  /** A formula, not evaluated, or else a list of coefficients, in which a gap is refused. */
  formulaOrSamples: FunctionSignal | Signal;
  /** A formula, not evaluated. Numbers are refused. */
  formula: FunctionSignal;
  /** Every column as it was read. A formula is refused. */
  columns: Dataset;
}

export type InputKind = keyof InputOfKind;

/** Reports how far a long study has come, from 0 to 1. Cheap enough to call at each step. */
export type Progress = (fraction: number, stage: string) => void;

/** All that front ends know of an analysis: plain data. */
export interface AnalysisInfo<Kind extends InputKind = InputKind, Specs extends OptionSpecs = OptionSpecs> {
  /** The command line's word, and the end of the command `fourierLens.<id>`. */
  id: string;
  /** One or two words, for the tab. */
  title: string;
  /** One sentence, for help and for the list of analyses. */
  description: string;
  inputs: {
    kind: Kind;
    /** What each input is to the analysis: ["signal"], ["dividend", "divisor"]. */
    roles: readonly string[];
    /** How many of the roles must be filled. */
    required: number;
    /** Given a script's result of this kind, it takes what that was made from. */
    startsFrom?: 'transform' | 'convolution';
    /** `run` copes with NaN, so `gaps=keep` is honoured. */
    keepsGaps?: boolean;
    /** The samples are taken as one period, so a repeated endpoint is pointed out. */
    periodic?: boolean;
    /** `run` draws a signal's `overlays`. */
    overlays?: boolean;
    /** The values are a filter’s: a gap is refused, and `input/filter` finds its other parts, as the option `form` allows. */
    filter?: boolean;
    /** A lone input with just two channels fills both roles. */
    takesChannels?: boolean;
  };
  options: Specs;
}

export interface Analysis<
  Kind extends InputKind = InputKind,
  Specs extends OptionSpecs = OptionSpecs,
> extends AnalysisInfo<Kind, Specs> {
  /** Pure: it leaves its inputs alone, and throws a Refusal when there is no right answer. */
  run(inputs: InputOfKind[Kind][], options: OptionValues<Specs>, progress: Progress): Report;
}

/** Infers the types of `run`'s arguments from the declaration. */
export function defineAnalysis<const Kind extends InputKind, const Specs extends OptionSpecs>(
  analysis: Analysis<Kind, Specs>,
): Analysis {
  return analysis;
}
