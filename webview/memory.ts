/** What the page keeps while it is hidden and across a reload: the host's state, and its own zooms and folds. */
import * as v from 'valibot';
import type { SavedPanel } from '../src/editor/panel/saved-state';
import { editor } from './host';

const finite = v.pipe(v.number(), v.finite());
const bounds = v.pipe(
  v.strictTuple([finite, finite]),
  v.check(([from, to]) => from < to),
);
const zoom = v.object({ x: v.optional(bounds), y: v.optional(bounds) });
const pageState = v.object({
  subject: v.number(),
  zooms: v.array(v.tuple([v.string(), zoom])),
  folds: v.array(v.tuple([v.string(), v.boolean()])),
});

/** The part of a plot in view. An axis left out is fitted to the data. */
export type Zoom = v.InferOutput<typeof zoom>;

const stored = v.safeParse(v.object({ page: pageState }), editor.getState());
const before = stored.success ? stored.output.page : undefined;
const zooms = new Map(before?.zooms);
const folds = new Map(before?.folds);
let subject = before?.subject;
let panel: SavedPanel | undefined;

function store(): void {
  editor.setState({ panel, page: { subject, zooms: [...zooms], folds: [...folds] } });
}

export function rememberPanel(saved: SavedPanel | undefined): void {
  if (saved?.subject !== subject) zooms.clear();
  subject = saved?.subject;
  panel = saved;
  store();
}

export function recallZoom(key: string): Zoom {
  return zooms.get(key) ?? {};
}

export function rememberZoom(key: string, value: Zoom): void {
  zooms.set(key, value);
  store();
}

export function forgetZooms(keyStart: string): void {
  for (const key of zooms.keys()) if (key.startsWith(keyStart)) zooms.delete(key);
}

export function recallFold(key: string): boolean | undefined {
  return folds.get(key);
}

export function rememberFold(key: string, isOpen: boolean): void {
  folds.set(key, isOpen);
  store();
}
