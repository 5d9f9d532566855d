/** What a panel remembers across a window reload. The page stores it, under `panel`, beside its own zoom and folds. */
import * as v from 'valibot';

export const stateVersion = 1;

export const givenOptions = v.record(
  v.string(),
  v.nullish(v.union([v.number(), v.string(), v.boolean(), v.array(v.number())])),
);

const savedPanel = v.object({
  version: v.literal(stateVersion),
  analysis: v.string(),
  inputs: v.pipe(v.array(v.unknown()), v.minLength(1), v.maxLength(16)),
  subject: v.number(),
  inputOptions: givenOptions,
  analysisOptions: v.array(v.tuple([v.string(), givenOptions])),
  following: v.boolean(),
});

export type SavedPanel = v.InferOutput<typeof savedPanel>;

const fromLaterVersion = v.object({ version: v.pipe(v.number(), v.gtValue(stateVersion)) });

/** The saved panel, or else a notice of why it cannot be restored. Neither, for a panel that was empty. */
export function parseSavedState(state: unknown): { saved?: SavedPanel; notice?: string } {
  const panel = typeof state === 'object' ? (state as { panel?: unknown } | null)?.panel : state;
  if (panel === undefined) return {};
  const parsed = v.safeParse(savedPanel, panel);
  if (parsed.success) return { saved: parsed.output };
  return {
    notice: v.is(fromLaterVersion, panel)
      ? 'This panel was saved by a later version of Fourier Lens, so it starts empty.'
      : 'What this panel had saved could not be read, so it starts empty.',
  };
}
