import { excerpt } from '../core/format';
import type { Note } from '../core/note';
import { isSizeNote } from '../formula/sampling/plan';
import type { FilterOptions } from '../input/filter';
import type { Progress } from './analysis';
import { inputOptions } from './input-options';
import { gatherFilter } from './inputs/filters';
import { gatherInputs } from './inputs/gather';
import { type Input, prepareInput } from './inputs/prepare';
import { inputHints, summarizeInput } from './inputs/summary';
import type { AnalysisRequest, Outcome } from './outcome';
import { isGiven, parseOptions, refuseUnknownOptions } from './parse-options';
import { findAnalysis } from './registry';

/** With two inputs, a note says which it is about. */
function readingNotes(inputs: Input[]): Note[] {
  if (inputs.length === 1) return inputs[0].notes;
  return inputs.flatMap(({ name, notes }) =>
    notes.map((note) => ({ ...note, message: `${excerpt(name)}: ${note.message}` })),
  );
}

/** The one way from sources to a report, for the panel, the command line and the API. */
export function runAnalysis(
  { analysis: id, sources, options: given }: AnalysisRequest,
  progress: Progress = () => {},
): Outcome {
  const analysis = findAnalysis(id);
  refuseUnknownOptions(given, id, analysis.options, inputOptions);
  const options = parseOptions(given, analysis.options);
  progress(0, 'Reading');
  const reading = parseOptions(given, inputOptions);
  const { used, surplus, notes } =
    analysis.inputs.filter && sources.length > 0 && reading.secondColumn === undefined
      ? gatherFilter(sources, reading, options.form as FilterOptions['form'])
      : gatherInputs(analysis, sources, reading, (share) => progress(share, 'Following the script'));
  const inputs = used.map((found, index) =>
    prepareInput(analysis, found, index === 0 || found.reading === used[0].reading, surplus),
  );
  progress(0, 'Computing');
  const report = analysis.run(inputs, options, progress);
  // An analysis that hides n samples the formula at sizes of its own.
  const usesSize = !report.hints?.n?.hidden;
  return {
    analysis: id,
    inputs: inputs.map((input, index) =>
      summarizeInput(input, used[index].source, analysis.inputs.roles[index], usesSize),
    ),
    samples: inputs.map((input) => (input.kind === 'signal' ? input : undefined)),
    report: {
      ...report,
      notes: [...notes, ...readingNotes(inputs).filter((note) => usesSize || !isSizeNote(note)), ...report.notes],
      hints: { ...inputHints(analysis, used, inputs, (name) => isGiven(given[name])), ...report.hints },
    },
  };
}
