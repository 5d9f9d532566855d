import * as vscode from 'vscode';
import * as v from 'valibot';
import type { GivenOptions } from '../analyses/options';

/** Options as people write them in settings and key bindings. Their names and ranges are checked by the analysis. */
export const optionsSchema = v.record(
  v.string(),
  v.nullish(v.union([v.number(), v.string(), v.boolean(), v.array(v.number())])),
);

/** The one reader of `fourierLens.*`. VS Code supplies the defaults, and marks a value of the wrong type. */
export function readSettings(scope?: vscode.ConfigurationScope) {
  const settings = vscode.workspace.getConfiguration('fourierLens', scope);
  return {
    hoverEnabled: settings.get('hover.enabled') !== false,
    hoverMinimumLength: Number(settings.get('hover.minimumLength')),
    lineSummariesEnabled: settings.get('lineSummaries.enabled') === true,
    defaultOptions(analysis: string): GivenOptions {
      const options = v.safeParse(optionsSchema, settings.get(`defaultOptions.${analysis}`));
      return options.success ? options.output : {};
    },
  };
}
