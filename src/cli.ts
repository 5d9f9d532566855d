import { once } from 'node:events';
import { version } from '../package.json';
import { analyses, findAnalysis } from './analyses/registry';
import { runAnalysis } from './analyses/run';
import { parseCommandLine, readSources, refuseBadFlags } from './cli/arguments.node';
import { analysisHelp, generalHelp } from './cli/help';
import { refuseBadOutputs, writeOutputs } from './cli/outputs.node';
import { describeMessage, textReport } from './cli/text-report';
import { asRefusal, Refusal } from './core/refusal';
import { jsonReportPieces } from './export/json';

function output(words: string[]): Iterable<string> {
  const line = parseCommandLine(words);
  if (line.switches.has('version')) return [`${version}\n`];
  if (line.analysis === undefined) {
    if (words.length === 0 || line.switches.has('help')) return [generalHelp(analyses)];
    throw new Refusal('Name an analysis first, such as spectrum. --help lists them.');
  }
  const analysis = findAnalysis(line.analysis);
  if (line.switches.has('help')) return [analysisHelp(analysis)];
  refuseBadFlags(line, analysis);
  refuseBadOutputs(line);
  const outcome = runAnalysis({ analysis: analysis.id, sources: readSources(line), options: line.options });
  const written = writeOutputs(line, outcome);
  if (!line.switches.has('json')) return [textReport(outcome), written && `\n${written}`];
  process.stderr.write(written);
  return jsonReportPieces(outcome);
}

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early, which is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
  try {
    for (const piece of output(process.argv.slice(2))) {
      if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    }
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;
    process.stderr.write(`fourier-lens: ${describeMessage(refusal)}\n`);
    process.exitCode = 1;
  }
}

void main();
