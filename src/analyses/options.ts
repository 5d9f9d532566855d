import type { OptionValue } from '../core/note';

interface Described {
  label: string;
  /** One sentence, shown as the tooltip and in `--help`. It says what happens when an option with no default is left out. */
  help: string;
  /** Shown in the panel's one row of controls; the rest fold away. */
  primary?: boolean;
}

/** An option's one declaration, from which controls, flags, help and validation derive. */
export type OptionSpec = Described &
  (
    | { type: 'choice'; choices: readonly string[]; default?: string }
    | { type: 'boolean'; default: boolean }
    | { type: 'text'; default?: string }
    /** Given as text, numbers may be constant expressions (`2*pi`). `above` and `below` exclude the bound. */
    | { type: 'number'; min?: number; max?: number; above?: number; below?: number; default?: number }
    | { type: 'integer'; min: number; max: number; default?: number }
    /** Given as text, separated by commas. */
    | { type: 'integers'; min: number; max: number; maxCount: number; default?: number[] }
  );

export type OptionSpecs = Record<string, OptionSpec>;

type ValueOf<Spec extends OptionSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : {
      choice: string;
      boolean: boolean;
      text: string;
      number: number;
      integer: number;
      integers: number[];
    }[Spec['type']];

/** Validated values. An option with no default is undefined unless it was given. */
export type OptionValues<Specs extends OptionSpecs> = {
  [Name in keyof Specs]: ValueOf<Specs[Name]> | (Specs[Name] extends { default: unknown } ? never : undefined);
};

/** Options as they arrive from flags, key bindings and controls. Null, undefined and "" mean the default. */
export type GivenOptions = Record<string, OptionValue | null | undefined>;
