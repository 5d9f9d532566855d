import { excerpt, formatNumber } from '../../core/format';

import type { Column, Table } from '../../core/report';
import { pairOrders } from '../../numerics/fitting/order';
import { defineAnalysis } from '../analysis';
import { orderPlots } from './order-plots';
import { examineErrors, type Finding } from './order-finding';
import { columnsOf } from './order-input';
import { type ErrorTable, readErrorTable } from './order-table';

/** The first column of errors is `error` and `order`; the next are `error2` and `order2`, and so on. */
function pairsTable({ kind, steps, sizes }: ErrorTable, findings: Finding[]): Table {
  const columns: Record<string, Column> = { [kind.toLowerCase()]: { label: steps.name, cells: steps.values } };
  findings.forEach(({ label, errors }, index) => {
    const suffix = index === 0 ? '' : index + 1;
    columns[`error${suffix}`] = { label, cells: errors };
    columns[`order${suffix}`] = { label: 'Order', cells: pairOrders(sizes, errors) };
  });
  return { title: 'Order between each pair of rows', columns };
}

function convergenceOf({ fit }: Finding): string {
  if (!fit) return 'undetermined';
  return fit.exponentialRate === undefined ? 'algebraic' : 'exponential';
}

function fitsTable(findings: Finding[]): Table {
  const column = (label: string, cell: (finding: Finding) => string | number | undefined): Column => ({
    label,
    cells: findings.map((finding) => cell(finding) ?? null),
  });
  return {
    title: 'Fitted orders',
    columns: {
      name: column('Errors', ({ label }) => label),
      convergence: column('Convergence', convergenceOf),
      order: column('Order', ({ fit }) => fit?.order),
      rows: column('Rows fitted', ({ fit }) => fit?.rows.length),
      plateau: column('Plateau', ({ plateau }) => plateau),
    },
  };
}

export const order = defineAnalysis({
  id: 'order',
  title: 'Order',
  description: 'The order of convergence of a table of errors against h or N, or of a list of errors under halving.',
  inputs: { kind: 'columns', roles: ['table', 'errors'], required: 1 },
  options: {
    step: {
      type: 'text',
      label: 'Steps',
      help: 'The column of h or N, by name or number, or "none". By default it is found from the headers, or is the first.',
      primary: true,
    },
    stepIs: {
      type: 'choice',
      choices: ['h', 'N'],
      label: 'Steps are',
      help: 'Whether that column holds step lengths or numbers of points. By default its header or its values decide.',
      primary: true,
    },
    errors: {
      type: 'text',
      label: 'Errors',
      help: 'The columns of errors, separated by commas. By default, all but those of sizes, rates and timings.',
    },
    holds: {
      type: 'choice',
      choices: ['errors', 'approximations'],
      label: 'They are',
      help: 'Whether those columns hold errors, or approximations of an unknown limit. By default their headers and values decide.',
    },
    dimension: {
      type: 'integer',
      min: 1,
      max: 3,
      label: 'Dimension',
      help: "Of the mesh whose cells N counts, so that h is N^(−1/d). By default the table's own rates decide, or it is 1.",
    },
    ratio: {
      type: 'number',
      above: 1,
      default: 2,
      label: 'Refinement',
      help: 'With no column of steps, the factor by which h shrinks from row to row.',
    },
  },
  run(inputs, options) {
    const { columns, notes } = columnsOf(inputs);
    const table = readErrorTable(columns, options);
    const findings = table.errors.map((errors) => examineErrors(table, errors));
    const [first] = findings;
    const { limit } = table.errors[0];
    const summary =
      findings.length === 1
        ? `The error ${first.verdict}${limit === undefined ? '' : `, towards a limit of ${formatNumber(limit, 10)}`}.`
        : `${findings.map(({ label, verdict }) => `“${excerpt(label)}” ${verdict}`).join('; ')}.`;
    const names = columns.map(({ name }) => name);
    const hasSteps = names.includes(table.steps.name);
    const rate = first.fit?.exponentialRate;
    const whose = findings.length > 1 ? ` of ${excerpt(first.label)}` : '';
    return {
      summary,
      values: {
        order: first.fit && {
          label: `${rate === undefined ? 'Fitted' : 'Average'} order${whose}`,
          value: first.fit.order,
        },
        convergence: { label: `Convergence${whose}`, value: convergenceOf(first) },
        exponentialRate: rate === undefined ? undefined : { label: `Exponential rate${whose}`, value: rate },
        limit: limit === undefined ? undefined : { label: `Richardson's limit${whose}`, value: limit },
        plateau: first.plateau === undefined ? undefined : { label: `Plateau${whose}`, value: first.plateau },
      },
      tables: { orders: pairsTable(table, findings), fits: fitsTable(findings) },
      plots: () => orderPlots(table, findings),
      notes: [...notes, ...table.notes, ...findings.flatMap((finding) => finding.notes)],
      hints: {
        step: { chosen: hasSteps ? table.steps.name : 'none', choices: [...names, 'none'] },
        stepIs: { chosen: table.kind, hidden: !hasSteps },
        errors: { chosen: findings.map(({ label }) => label).join(','), choices: names },
        ratio: { hidden: hasSteps },
        dimension: { chosen: table.dimension, hidden: table.kind !== 'N' },
      },
    };
  },
});
