/** Grace's .xvg, which GROMACS writes: a table whose labels and units are in lines that start with @. */
import { isUnit, splitHeading } from '../columns/heading';
import { linesOf, tableIn, type TextFormat } from './lines';

/** Without Grace's codes for fonts and scripts: "nm\S2\N". */
function plain(label: string): string {
  return label.replace(/\\S(.{1,9}?)\\N/g, '^$1').replace(/\\(f\{\w{0,20}\}|\w)/g, '');
}

export const xvg: TextFormat = {
  recognises: (_, opening) => /^@ *([xy]axis +label|TYPE xy)/m.test(opening),
  read(source, options) {
    const lines = linesOf(source.text);
    const commands = lines.filter((line) => line.startsWith('@')).join('\n');
    const label = (key: string) => plain(new RegExp(`^@ *(?:${key}) +"(.{0,200})"`, 'mi').exec(commands)?.[1] ?? '');
    const rows = lines.map((line) => (/^[@#&]/.test(line) ? '' : line));
    const table = tableIn(source, rows, { ...options, layout: options.layout ?? 'columns' });
    if (table.channels.length < 2 || (options.layout ?? 'columns') !== 'columns') return [table];

    // GROMACS lists the units of all the series in the axis's label: "(kJ/mol), (K)".
    const yLabel = label('yaxis +label');
    const listedUnit = /^\(([^()]*)\)$/.exec(yLabel)?.[1];
    const y = yLabel.startsWith('(') ? { name: '', unit: listedUnit ?? '' } : splitHeading(yLabel);
    const channels = table.channels.map((channel, at, { length }) => {
      const legend = label(`s${at - 1} +legend|legend +string +${at - 1}`);
      const heading = splitHeading(at === 0 ? label('xaxis +label') : legend);
      // A legend's brackets seldom hold a unit: "LJ (SR)".
      const own = at === 0 || (isUnit(heading.unit) && legend.endsWith(')')) ? heading : { name: legend, unit: '' };
      const name = own.name || (at === 1 && length === 2 ? y.name : '');
      return { ...channel, ...(name && { name, unnamed: false }), unit: own.unit || (at > 0 ? y.unit : '') };
    });
    const notes = table.notes.filter(({ remedies }) => !remedies?.some(({ options }) => 'layout' in options));
    return [{ ...table, form: 'Grace table', channels, notes, tabular: true }];
  },
};
