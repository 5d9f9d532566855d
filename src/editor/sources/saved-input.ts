import * as v from 'valibot';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const version = v.literal(1);

/** What inputs keep across a reload. Raise `version` when a meaning changes: other versions are then not restored. */
export const savedInputSchema = v.variant('kind', [
  v.object({
    version,
    kind: v.literal('text'),
    uri: v.string(),
    label: v.string(),
    spans: v.pipe(v.array(v.object({ start: count, end: count })), v.nonEmpty()),
    anchor: v.object({ head: v.string(), tail: v.string(), offset: v.number(), length: count }),
  }),
  v.object({ version, kind: v.literal('file'), uri: v.string() }),
  v.object({ version, kind: v.literal('output'), notebook: v.string(), cell: count }),
  v.object({ version, kind: v.literal('snapshot'), label: v.string(), text: v.string() }),
]);

export type SavedInput = v.InferOutput<typeof savedInputSchema>;
