import type { Progress } from '../analyses/analysis';
import { inputOptions } from '../analyses/input-options';
import type { GivenOptions } from '../analyses/options';
import { analyses } from '../analyses/registry';
import { runAnalysis } from '../analyses/run';
import { Refusal } from '../core/refusal';
import type { Source, TextSource } from '../core/source';
import { tableToCsv } from '../export/csv';
import { tableToJson } from '../export/json';
import { type DialectName, formatLiteral, unusedName } from '../export/literal';
import { numpyScript } from '../export/numpy';
import { brief } from './brief';
import { KeptResult } from './kept-result';
import { lookups } from './lookups';
import type { HeldFiles } from './neighbours';
import { poolHeatMap } from './pool';
import type { Catalogue, Queries } from './views';

interface AnalyseParams {
  /** The number under which the result is kept. */
  result: number;
  analysis: string;
  /** A source is sent once, and from then on named by its number. Those not named are dropped. */
  sources: { id: number; source?: Source }[];
  options: GivenOptions;
  /** The kept result to draw over this one. */
  pinned: number | undefined;
  /** The width of a plot. */
  pixels: number;
}

/** All that a worker can be asked to do, with the sources and results that it holds between calls. */
export function createMethods(files?: HeldFiles) {
  let sources = new Map<number, Source>();
  const results = new Map<number, KeptResult>();

  function kept(id: number): KeptResult {
    const result = results.get(id);
    if (!result) throw new Error('the result is no longer kept');
    return result;
  }

  const attach = <Kind extends Source>(source: Kind): Kind => files?.attach(source) ?? source;

  function withFiles<Params extends { source: Source }, Result>(lookUp: (params: Params) => Result) {
    return (params: Params) => lookUp({ ...params, source: attach(params.source) });
  }

  const queries: Queries = {
    traces: ({ result, plot, x, pixels }) => kept(result).curves(plot).traces(x, pixels),
    tile: ({ result, plot, ...view }) => poolHeatMap(kept(result).heatMap(plot), view),
    rows: ({ result, table, first }) => kept(result).rows(table, first),
  };

  return {
    ...lookups,
    listArrays: (source: TextSource) => lookups.listArrays(attach(source)),
    arrayAt: withFiles(lookups.arrayAt),
    glanceAt: withFiles(lookups.glanceAt),
    lineSummaries: withFiles(lookups.lineSummaries),
    brief: withFiles(brief),
    ...queries,

    catalogue: (): Catalogue => ({
      analyses: analyses.map(({ id, title, description, inputs, options }) => ({
        id,
        title,
        description,
        inputs,
        options,
      })),
      inputOptions,
    }),

    analyse({ result, analysis, sources: named, options, pinned, pixels }: AnalyseParams, progress: Progress) {
      const given = named.map(({ id, source }) => source ?? (sources.get(id) as Source));
      sources = new Map(named.map(({ id }, position) => [id, given[position]]));
      const outcome = runAnalysis({ analysis, sources: given.map(attach), options }, progress);
      results.set(result, new KeptResult(outcome, given, pinned === undefined ? undefined : results.get(pinned)));
      return kept(result).view(result, pixels);
    },

    keepOnly(ids: number[]): void {
      for (const id of results.keys()) if (!ids.includes(id)) results.delete(id);
    },

    tableFile({ result, table, format }: { result: number; table: string; format: 'csv' | 'json' }): Uint8Array {
      return new TextEncoder().encode((format === 'csv' ? tableToCsv : tableToJson)(kept(result).table(table)));
    },

    /** `into` is the document that it is to be inserted in. */
    literal({ result, language, into }: { result: number; language: DialectName; into?: TextSource }): string {
      const sequence = kept(result).outcome.report.result;
      if (!sequence) throw new Refusal('This analysis has no sequence to copy. Save one of its tables instead.');
      return formatLiteral(into ? unusedName(sequence.name, into) : sequence.name, sequence.samples, language);
    },

    numpy: ({ result }: { result: number }): string => numpyScript(kept(result).outcome),
  };
}

export type Methods = ReturnType<typeof createMethods>;
