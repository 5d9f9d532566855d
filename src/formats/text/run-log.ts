/** A simulator's log, such as LAMMPS writes: among much else, a table of steps for each run. */
import { plural } from '../../core/format';
import { info } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { otherParts, requirePart } from '../choice';
import { linesOf, tableIn, type TextFormat } from './lines';

/** What is printed just before a run's first step. */
const memoryLine = /^(Per MPI rank memory|Memory usage per)/;
/** The unit of time in each of the `units` styles. Without one, it is Lennard-Jones's τ. */
const timeUnits = new Map(
  Object.entries({ real: 'fs', metal: 'ps', si: 's', cgs: 's', electron: 'fs', micro: 'µs', nano: 'ns' }),
);

const isNumber = (word: string) => Number.isFinite(Number(word)) || /^-?(nan|inf)$/i.test(word);

/** In the style "multi" a step is a rule with its number, then lines of "name = value". Each becomes one row. */
function withBlocksAsRows(lines: string[]): string[] {
  const rows = [...lines];
  const isPairs = (line = '') => /^\w+ += /.test(line);
  lines.forEach((line, at) => {
    const step = /^-{4,40} Step +(\d+) -/.exec(line)?.[1];
    if (step === undefined) return;
    const words = ['Step', '=', step];
    for (let next = at + 1; isPairs(lines[next]); next++) words.push(...(lines[next].match(/\S+/g) ?? []));
    const every = (offset: number) => words.filter((_, index) => index % 3 === offset).join(' ');
    if (memoryLine.test(lines[at - 1])) rows[at - 1] = every(0);
    rows[at] = every(2);
  });
  return rows;
}

/** The line of each header, and those of its rows. Warnings may stand among them. */
function runsIn(lines: string[]): number[][] {
  const runs: number[][] = [];
  let width = 0;
  lines.forEach((line, at) => {
    const words = line.match(/\S+/g) ?? [];
    const isHeader = /^(Step|Time)$/.test(words[0] ?? '') || memoryLine.test(lines[at - 1]);
    if (isHeader && words.length > 1 && !words.some(isNumber)) {
      runs.push([at]);
      width = words.length;
    } else if (line.startsWith('Loop time')) width = 0;
    else if (width > 0 && words.length === width && words.every(isNumber)) runs[runs.length - 1].push(at);
  });
  return runs.filter(({ length }) => length > 2);
}

export const runLog: TextFormat = {
  recognises: ({ name }, opening) =>
    /^LAMMPS \(|^Loop time of /m.test(opening) || (/(^|\.)lammps(\.|$)/.test(name) && /log/.test(name)),
  read(source, options) {
    const lines = withBlocksAsRows(linesOf(source.text));
    const runs = runsIn(lines);
    if (runs.length === 0) throw new Refusal(`${source.name} has no run with a table of two steps or more.`);
    const names = runs.map((_, at) => `run ${at + 1}`);
    const most = runs.reduce((longest, { length }) => Math.max(longest, length), 0);
    const at = options.variable
      ? requirePart(names, options.variable, 'run')
      : runs.findLastIndex(({ length }) => length === most);
    const kept = new Set(runs[at]);
    const table = tableIn(
      source,
      lines.map((line, index) => (kept.has(index) ? line : '')),
      options,
    );
    if (runs.length > 1 && !options.variable) {
      const remedies = otherParts(names, names[at]);
      table.notes.push(
        info(`Of the ${plural(runs.length, 'run')} in the log, the longest was read: ${names[at]}.`, ...remedies),
      );
    }
    const unit = timeUnits.get(/^[ \t]*units[ \t]+(\w+)/m.exec(source.text)?.[1] ?? '') ?? 'τ';
    const channels = table.channels.map((channel) => (channel.name === 'Time' ? { ...channel, unit } : channel));
    // With both, the steps are the axis unless the time has a unit that gives hertz.
    const preferred = channels.find(({ name }) => !/^(Step|Time|Elapsed|Elaplong|Dt|CPU)$/.test(name))?.name;
    return [{ ...table, channels, preferred, form: 'LAMMPS log', parts: { names, chosen: names[at], noun: 'Run' } }];
  },
};
