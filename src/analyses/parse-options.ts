/** Checks given options against their declarations, converting those that came as text. */
import { excerpt, formatCount } from '../core/format';
import type { OptionValue } from '../core/note';
import { Refusal } from '../core/refusal';
import { evaluateConstant } from '../input/script';
import type { GivenOptions, OptionSpec, OptionSpecs, OptionValues } from './options';

const prefixExponents = new Map([
  ['', 0],
  ['k', 3],
  ['K', 3],
  ['M', 6],
  ['G', 9],
]);
const prefixedNumber = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)) ?([kKMG]?)(?:Hz)?$/;
const truthWords = new Map([
  ['true', true],
  ['yes', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['no', false],
  ['off', false],
  ['0', false],
]);

/** A real number from a numeral, one with a prefix ("44.1k", "48 kHz") or a constant expression; else NaN. */
export function parseReal(given: OptionValue): number {
  if (typeof given !== 'string') return typeof given === 'number' ? given : NaN;
  const prefixed = prefixedNumber.exec(given.trim());
  if (prefixed) return Number(`${prefixed[1]}e${prefixExponents.get(prefixed[2])}`);
  try {
    const { re, im } = evaluateConstant(given);
    return im === 0 ? re : NaN;
  } catch (error) {
    if (error instanceof Refusal) return NaN;
    throw error;
  }
}

function isWithin(value: number, spec: { min?: number; max?: number; above?: number; below?: number }): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = spec;
  return value >= min && value <= max && value > above && value < below;
}

function convert(given: OptionValue, spec: OptionSpec): OptionValue | undefined {
  switch (spec.type) {
    case 'text':
      return String(given);
    case 'choice':
      return spec.choices.find((choice) => choice.toLowerCase() === String(given).trim().toLowerCase());
    case 'boolean':
      return truthWords.get(String(given).toLowerCase());
    case 'number':
    case 'integer': {
      const value = parseReal(given);
      return isWithin(value, spec) && (spec.type === 'number' || Number.isInteger(value)) ? value : undefined;
    }
    case 'integers': {
      const parts = Array.isArray(given)
        ? given
        : String(given)
            .split(/[\s,;[\]]+/)
            .filter(Boolean);
      if (parts.length === 0 || parts.length > spec.maxCount) return undefined;
      const values = parts.map(parseReal);
      return values.every((value) => Number.isInteger(value) && isWithin(value, spec)) ? values : undefined;
    }
  }
}

/** Completes "must be …". */
function describeAllowed(spec: OptionSpec): string {
  switch (spec.type) {
    case 'text':
      return 'text';
    case 'choice':
      return `one of ${spec.choices.join(', ')}`;
    case 'boolean':
      return 'true or false';
    case 'integer':
      return `a whole number from ${formatCount(spec.min)} to ${formatCount(spec.max)}`;
    case 'integers':
      return `up to ${spec.maxCount} whole numbers from ${formatCount(spec.min)} to ${formatCount(spec.max)}, separated by commas`;
    case 'number': {
      const bounds = { 'at least': spec.min, above: spec.above, 'at most': spec.max, below: spec.below };
      const stated = Object.entries(bounds).flatMap(([words, bound]) =>
        bound === undefined ? [] : `${words} ${bound}`,
      );
      return ['a finite real number', ...stated].join(', ');
    }
  }
}

export function isGiven(value: OptionValue | null | undefined): value is OptionValue {
  return value !== undefined && value !== null && value !== '';
}

export function parseOptions<Specs extends OptionSpecs>(given: GivenOptions, specs: Specs): OptionValues<Specs> {
  const entries = Object.entries(specs).map(([name, spec]) => {
    const value = given[name];
    if (!isGiven(value)) return [name, spec.default];
    const converted = convert(value, spec);
    if (converted !== undefined) return [name, converted];
    throw new Refusal(`The option ${name} must be ${describeAllowed(spec)}, not “${excerpt(String(value))}”.`, {
      remedies: [{ label: `Reset ${spec.label.toLowerCase()}`, options: { [name]: null } }],
    });
  });
  return Object.fromEntries(entries) as OptionValues<Specs>;
}

/** A misspelt option would otherwise change nothing, in silence. */
export function refuseUnknownOptions(
  given: GivenOptions,
  analysis: string,
  own: OptionSpecs,
  shared: OptionSpecs,
): void {
  const unknown = Object.keys(given).find(
    (name) => isGiven(given[name]) && !Object.hasOwn(own, name) && !Object.hasOwn(shared, name),
  );
  if (unknown === undefined) return;
  const known = Object.keys(own).join(', ');
  throw new Refusal(
    `${analysis} has no option “${excerpt(unknown)}”. It takes ${known ? `${known} and ` : 'only '}the input options.`,
    {
      remedies: [{ label: 'Leave it out', options: { [unknown]: null } }],
    },
  );
}
