/** What passes between a panel and its page. All that comes from the page is checked against `pageMessage`. */
import * as v from 'valibot';
import type { GivenOptions } from '../../analyses/options';
import type { Failure } from '../../worker/protocol';
import type { Catalogue, ResultView } from '../../worker/views';
import { givenOptions, type SavedPanel } from './saved-state';

const finite = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const position = v.pipe(count, v.minValue(1));
const pixels = v.pipe(position, v.maxValue(16_384));
const bounds = v.strictTuple([finite, finite]);
const place = v.object({
  document: v.optional(v.string()),
  line: position,
  column: position,
  endLine: position,
  endColumn: position,
});

function message<const Type extends string, const Entries extends v.ObjectEntries>(type: Type, entries: Entries) {
  return v.object({ type: v.literal(type), ...entries });
}

const aboutPlot = { result: count, plot: v.string(), x: bounds };

const pageMessage = v.variant('type', [
  message('ready', { pixels }),
  message('resize', { pixels }),
  message('change', { analysis: v.optional(v.string()), options: givenOptions }),
  message('cancel', {}),
  message('reveal', { place }),
  message('openFile', { document: v.string(), path: v.string() }),
  message('follow', { on: v.boolean() }),
  message('pin', { on: v.boolean() }),
  message('pickSecond', {}),
  message('duplicate', {}),
  message('example', { index: count }),
  message('copyText', { text: v.string() }),
  message('copyResult', {}),
  message('copyNumpy', {}),
  message('insertResult', {}),
  message('saveTable', { table: v.string(), format: v.picklist(['csv', 'json']) }),
  message('savePlot', { plot: v.string(), png: v.string() }),
  message('traces', { id: count, params: v.object({ ...aboutPlot, pixels }) }),
  message('tile', { id: count, params: v.object({ ...aboutPlot, y: bounds, width: pixels, height: pixels }) }),
  message('rows', { id: count, params: v.object({ result: count, table: v.string(), first: count }) }),
]);

export type PageMessage = v.InferOutput<typeof pageMessage>;

export function parsePageMessage(data: unknown): PageMessage | undefined {
  const parsed = v.safeParse(pageMessage, data);
  return parsed.success ? parsed.output : undefined;
}

/** Why there is no fresh result. `edit` marks one met while following the source, which is shown quietly. */
export interface Problem extends Omit<Failure, 'kind'> {
  kind: Failure['kind'] | 'cancelled';
  cause: 'edit' | 'request';
}

export interface PanelStatus {
  analysis: string;
  options: GivenOptions;
  /** The labels of the inputs. */
  inputs: string[];
  /** Counts the times that the panel was given other inputs, which make its zoom and pages meaningless. */
  subject: number;
  busy: boolean;
  problem: Problem | undefined;
  following: boolean;
  /** A file's own tab, which cannot follow the cursor. */
  isFileTab?: boolean;
  /** The name of the pinned result. */
  pinned: string | undefined;
  canInsert: boolean;
}

export type HostMessage =
  | { type: 'empty'; examples: string[]; notice: string | undefined; following: boolean }
  | { type: 'catalogue'; catalogue: Catalogue }
  /** Without `result`, the one shown stays; null removes it. */
  | { type: 'status'; status: PanelStatus; saved: SavedPanel; result?: ResultView | null }
  | { type: 'progress'; fraction: number; stage: string }
  /** Without `value`, the question was superseded or failed. */
  | { type: 'answer'; id: number; value?: unknown }
  /** How an export or another side errand ended, shown in the page in place of a notification. */
  | { type: 'done' | 'failed'; text: string };
