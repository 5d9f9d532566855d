/** One constant of Verilog or VHDL. */
import { parseWord } from './words';

export interface Literal {
  value: number;
  /** Where it is a bit pattern, or has a size. */
  bits?: number | undefined;
  signed?: boolean | undefined;
}

const radixes = new Map(Object.entries({ b: 2, o: 8, d: 10, h: 16, x: 16 }));

/** Conversions that keep a value: the first argument is the literal. */
const conversion =
  /^(?:\$?(un)?signed|to_(?:un)?signed|conv_\w+|std_u?logic_vector|resize|\d+)\s*'?\(\s*(.*?)\s*(?:,[\s\w']*)?\)$/is;

/** -16'sd100, 8'hFF, x"7F", 12d"5", "0101", 16#7F#, to_signed(-3, 16), 1.5. Undefined for anything else. */
export function parseLiteral(written: string): Literal | undefined {
  const text = written.trim();
  if (text.length > 200) return undefined;
  const converted = conversion.exec(text) ?? /^(\()(.*)\)$/s.exec(text);
  if (converted) {
    const inner = parseLiteral(converted[2]);
    return inner && (/^\$?signed/i.test(text) ? { ...inner, signed: true } : inner);
  }
  if (/^[-+]/.test(text)) {
    const inner = parseLiteral(text.slice(1));
    return inner && (text[0] === '+' ? inner : { ...inner, value: 0 - inner.value });
  }
  const based = /^(\d*)\s*'(s?)([bodh])\s*([\w]+)$/i.exec(text) ?? /^(\d*)([su]?)([bodx]?)"(\w+)"$/i.exec(text);
  if (based) {
    const [, size, sign, letter, digits] = based;
    const radix = radixes.get(letter.toLowerCase()) ?? 2;
    const bits = Number(size) || (radix === 10 ? undefined : digits.replaceAll('_', '').length * Math.log2(radix));
    const value = parseWord(digits, radix) % 2 ** (bits ?? 53);
    return Number.isNaN(value) ? undefined : { value, bits, signed: /s/i.test(sign) || undefined };
  }
  const [, radix, digits] = /^(\d+)#(\w+)#$/.exec(text) ?? [];
  const value = digits
    ? parseWord(digits, Number(radix))
    : /^\d[\d_]*(\.\d+)?(e[-+]?\d+)?$/i.test(text)
      ? Number(text.replaceAll('_', ''))
      : text === "'0"
        ? 0
        : NaN;
  return Number.isNaN(value) ? undefined : { value };
}
