/** The help pages, derived from the declarations of the analyses. */
import type { AnalysisInfo } from '../analyses/analysis';
import { inputOptions } from '../analyses/input-options';
import type { OptionSpec, OptionSpecs } from '../analyses/options';

const sourceFlags = [
  '  --text=TEXT\n      Numbers or a formula, read as a selection in the editor is.',
  '  --at=LINE:COLUMN\n      A cursor in FILE, from 1: the array or formula there is read.',
  '  --language=ID\n      A VS Code language id, such as python; by default from the file’s name.',
  '  --out=FILE\n      Also write the main plot to FILE.svg, or its table to FILE.csv or FILE.npy. It may be repeated.',
  '  --plot=NAME, --table=NAME\n      Another plot or table for --out.',
  '  --json\n      Print the whole report as JSON.',
];

function placeholder(spec: OptionSpec): string {
  if (spec.type === 'choice') return spec.choices.join('|');
  return { boolean: 'true|false', text: 'TEXT', number: 'NUMBER', integer: 'N', integers: 'N,N,…' }[spec.type];
}

function optionLines(specs: OptionSpecs): string[] {
  return Object.entries(specs).map(([name, spec]) => {
    const fallback = spec.default === undefined ? '' : ` Default: ${String(spec.default)}.`;
    return `  --${name}=${placeholder(spec)}\n      ${spec.help}${fallback}`;
  });
}

function usage(analysis: string): string {
  return `Usage: fourier-lens ${analysis} [FILE | - | --text=TEXT]... [--option value]... [--out FILE] [--json]`;
}

export function generalHelp(analyses: AnalysisInfo[]): string {
  const list = analyses.map(({ id, description }) => `  ${id.padEnd(13)}${description}`);
  return [
    usage('<analysis>'),
    '',
    'Analyses:',
    ...list,
    '',
    'fourier-lens <analysis> --help lists its options.',
    '',
  ].join('\n');
}

export function analysisHelp({ id, description, options }: AnalysisInfo): string {
  const own = Object.keys(options).length > 0 ? ['Options:', ...optionLines(options), ''] : [];
  return [
    usage(id),
    '',
    description,
    '',
    ...own,
    'Input and output:',
    ...sourceFlags,
    ...optionLines(inputOptions),
    '',
  ].join('\n');
}
