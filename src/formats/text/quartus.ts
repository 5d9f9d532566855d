/** Intel's memory files: Quartus's .mif, of settings and "address : words;", and Intel HEX with a word a record. */
import { excerpt } from '../../core/format';
import { warning } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import { checkSize } from '../size';
import { Values } from '../values';
import { linesOf, placeOfLine, type TextFormat } from './lines';
import { parseWord, withoutComments, wordsDataset } from './words';

const radixes = new Map(Object.entries({ BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 }));

export const quartusMif: TextFormat = {
  recognises: (_, opening) => /\bWIDTH\s*=\s*\d+\s*;/i.test(opening) && /\bCONTENT\s+BEGIN\b/i.test(opening),
  read(source, options) {
    const text = withoutComments(source.text, /--.*|%[^%]*%/g);
    const setting = (key: string) => new RegExp(`\\b${key}\\s*=\\s*(\\w+)`, 'i').exec(text)?.[1].toUpperCase();
    const [bits, depth, dataRadix] = [
      Number(setting('WIDTH')),
      Number(setting('DEPTH')),
      setting('DATA_RADIX') ?? 'HEX',
    ];
    const content = /\bCONTENT\s+BEGIN\b/i.exec(text);
    if (!content || !Number.isInteger(depth) || !(bits > 0))
      throw new Refusal(`${source.name} does not give its WIDTH, DEPTH and CONTENT.`);
    checkSize(source.name, depth, 1);
    const values = new Float64Array(depth).fill(NaN);
    const start = content.index + content[0].length;
    const addressRadix = radixes.get(setting('ADDRESS_RADIX') ?? 'HEX') ?? 0;
    let written = 0;
    for (const { 0: entry, index } of text.slice(start).matchAll(/[^;\s][^;]*/g)) {
      if (/^END\b/i.test(entry)) break;
      const [where, what = ''] = entry.split(':');
      const addresses = where
        .replace(/[[\]\s]/g, '')
        .split('..')
        .map((word) => parseWord(word, addressRadix));
      const words = what
        .trim()
        .split(/\s+/)
        .map((word) => parseWord(word, radixes.get(dataRadix) ?? 0));
      // A range repeats its words; a single address starts a run of them.
      const [from, to = from + words.length - 1] = addresses;
      written += to - from + 1;
      if (!(from >= 0 && from <= to && to < depth && written <= 4 * depth) || words.some(Number.isNaN)) {
        const place = placeOf(source, { start: start + index, end: start + index + entry.length });
        throw new Refusal(
          `“${excerpt(entry)}” is not an address below ${depth} with words in the radix ${dataRadix}.`,
          { place },
        );
      }
      for (let address = from; address <= to; address++) values[address] = words[(address - from) % words.length];
    }
    const notes = values.includes(NaN) ? [warning('Addresses that are given no word were filled with zeros.')] : [];
    const place = placeOf(source, { start: content.index, end: start });
    const signed = dataRadix === 'DEC' && values.some((value) => value < 0) ? true : undefined;
    return [
      wordsDataset(
        {
          name: source.name,
          form: 'Quartus MIF',
          place,
          values: values.map((value) => value || 0),
          bits,
          signed,
          notes,
        },
        options,
      ),
    ];
  },
};

export const intelHex: TextFormat = {
  recognises: (_, opening) => /^(:[\da-f]{10,}\s+){2}/i.test(opening),
  read(source, options) {
    const lines = linesOf(source.text);
    const values = new Values();
    let size: number | undefined;
    lines.forEach((line, at) => {
      if (!line.trim()) return;
      const place = placeOfLine(source, lines, at);
      // Its size, two of address, its kind, the data, and a checksum that brings the sum to 0.
      const bytes = (line.trim().slice(1).match(/..?/g) ?? []).map((pair) => parseWord(pair, 16));
      if (bytes.length !== bytes[0] + 5 || bytes.reduce((sum, byte) => sum + byte) % 256 !== 0)
        throw new Refusal('This Intel HEX record is damaged.', { place });
      if (bytes[3] !== 0) return;
      size ??= bytes[0];
      if (bytes[0] !== size || size > 4 || 256 * bytes[1] + bytes[2] !== values.count % 2 ** 16) {
        throw new Refusal(
          'These Intel HEX records are bytes, and not one word an address. Convert the file to binary, and give its sample type.',
          { place },
        );
      }
      values.push(bytes.slice(4, -1).reduce((word, byte) => 256 * word + byte, 0));
    });
    const place = placeOfLine(source, lines, 0);
    return [
      wordsDataset(
        { name: source.name, form: 'Intel HEX', place, values: values.finish().re, bits: 8 * (size ?? 0), notes: [] },
        options,
      ),
    ];
  },
};
