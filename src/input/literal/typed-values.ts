import { formatNumber, plural } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import type { Samples } from '../../core/samples';
import { formatName, parseSampleType } from '../../formats/sample-type';
import type { Code } from './code';
import { converterTo, elementTypeIn, openWidthTypeIn, type ElementType } from './element-type';
import { withPlainTypeNames } from './numpy-types';
import type { Site } from './site';

/** The type that a text names, through one `typedef` or `using` of the document. */
function typeNamedBy({ source, language }: Code, typeText: string): ElementType | undefined {
  const typeIn = (text: string) => elementTypeIn(text, language) ?? openWidthTypeIn(text, language);
  const direct = typeIn(language === 'python' ? withPlainTypeNames(typeText) : typeText);
  if (direct || language !== 'c' || /\b(?:float|double)/.test(typeText)) return direct;
  const words = new Set(typeText.match(/\w+/g));
  for (const [, type, name, alias, aliased] of source.text.matchAll(
    /\btypedef ([\w \t]{1,60})[ \t](\w{1,60});|\busing (\w{1,60}) = ([\w :]{1,60});/g,
  )) {
    if (words.has(name ?? alias)) return typeIn(type ?? aliased);
  }
  return undefined;
}

/** The types that the elements pass through, in order, as in `int8(int16(…))`. The `as` option overrides them. */
export function declaredTypes(code: Code, { type, layers }: Site, as: string | undefined): ElementType[] {
  if (as && parseSampleType(as).format) return [];
  const typesOf = (texts: string[]) => texts.flatMap((text) => typeNamedBy(code, text) ?? []);
  const chain = layers.length > 1 ? typesOf(layers) : [];
  return chain.length > 1 ? chain : typesOf([type]);
}

/** Gives the values, in place, the sign, range and scale of their type. A bit pattern is expected to change its sign. */
export function applyDeclaredType(
  { re, im }: Samples,
  type: ElementType,
  { language }: Code,
  areBitPatterns: boolean,
): Note[] {
  const convert = converterTo(type, areBitPatterns ? 'c' : language);
  const scale = 2 ** -type.fractionBits;
  let changed = 0;
  let example = '';
  for (const part of im ? [re, im] : [re]) {
    for (let j = 0; j < part.length; j++) {
      const [written, value] = [part[j], convert(part[j])];
      const isExpected = areBitPatterns && Number.isInteger(written) && written >= 0 && written < 2 ** type.bits;
      if (value !== written && !isExpected && !Number.isNaN(value) && changed++ === 0) {
        example = `${formatNumber(written, 10)} becomes ${formatNumber(value, 10)}`;
      }
      part[j] = scale * value;
    }
  }
  const notes: Note[] = [];
  const asWritten = { label: 'Read the values as written', options: { as: 'float64' } };
  if (changed)
    notes.push(warning(`${plural(changed, 'value')} cannot be stored in ${type.name}: ${example}.`, asWritten));
  if (type.fractionBits) {
    const integers = { label: 'Show the integers', options: { as: `int${type.bits}` } };
    notes.push(
      info(`${type.name} is ${formatName(type)}: each integer is divided by 2^${type.fractionBits}.`, integers),
    );
  }
  return notes;
}

/** Hexadecimal of no known type is read unsigned; where a top bit is set, two's complement may be meant. */
export function offerSign({ re }: Samples, writtenBits: number): Note[] {
  const bits = [8, 12, 16, 24, 32].find((width) => width >= writtenBits);
  if (!bits || re.some((value) => value < 0) || !re.some((value) => value >= 2 ** (bits - 1))) return [];
  const signed = { label: `Read as int${bits}`, options: { as: `int${bits}` } };
  const fixed = bits % 8 ? [] : [{ label: `Read as Q${bits - 1}`, options: { as: `q${bits - 1}` } }];
  return [info('No type gives these bit patterns a sign, so they are read as unsigned.', signed, ...fixed)];
}
