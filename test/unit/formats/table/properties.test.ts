import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../../../src/core/refusal';
import { readBinary } from '../../../../src/formats/binary';
import { toSignal } from '../../../../src/input/signal';
import { npyFile, wavFile } from '../../../support/binary-files';
import { tableOf } from '../../../support/tables';

const value = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer(),
    fc.integer().map((whole) => whole / 100),
  )
  .map((number) => number + 0);
const rows = fc.array(fc.tuple(value, value, value), { minLength: 2, maxLength: 200, size: 'max' });
const dialect = fc.record({
  marks: fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', ' .', ' ,', '|.'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quote: fc.constantFrom('', '"'),
  preamble: fc.constantFrom([], ['Run 7', ''], ['# gain: 2']),
});

it('reads back a table printed in any dialect, exactly', () => {
  const readsBack = (table, { marks: [separator, decimal], lineEnd, quote, preamble }) => {
    const line = (cells) => cells.map((cell) => quote + String(cell).replace('.', decimal) + quote).join(separator);
    const { channels } = tableOf([...preamble, line(['a', 'b', 'c']), ...table.map(line)].join(lineEnd));
    expect(channels.map(({ name, re }) => [name, ...re])).toEqual(
      [...'abc'].map((name, at) => [name, ...table.map((row) => row[at])]),
    );
  };
  fc.assert(fc.property(rows, dialect, readsBack), { numRuns: 100 });
});

it('reads back JSON records and JSON Lines, exactly', () => {
  const readsBack = (table, asLines) => {
    const records = table.map(([a, b]) => JSON.stringify({ a, b }));
    const { channels } = tableOf(asLines ? records.join('\n') : `[${records}]`);
    expect([...channels[1].re]).toEqual(table.map(([, b]) => b));
  };
  fc.assert(fc.property(rows, fc.boolean(), readsBack));
});

/** Whatever is read ends in finite samples on a sound axis, or in a refusal that is a whole sentence. */
function endsWell(read) {
  let sentences;
  try {
    const dataset = read();
    if (!dataset) return;
    const { re, axis, notes } = toSignal(dataset, {});
    expect(re.length > 0 && re.every(Number.isFinite) && axis.rate > 0 && Number.isFinite(axis.start)).toBe(true);
    sentences = [axis.name, ...notes.map(({ message }) => message)];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    sentences = [error.message];
  }
  expect(sentences.join().replace(/“.*?”|(or|rite) NaN/g, '')).not.toMatch(/undefined|NaN/);
}

const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const edits = (insertion) => fc.array(fc.tuple(fc.nat(999), fc.nat(4), insertion), { minLength: 1, maxLength: 5 });
const edited = (original, changes) =>
  changes.reduce((items, [at, cut, added]) => items.toSpliced(at % (items.length + 1), cut, ...added), [...original]);

it('survives damaged tables', () => {
  const original = fc.constantFrom(
    '# fs = 10\ntime (ms),v,w\nms,V,V\n0,1.5,2\n1,2.5,3\n2,-1,4\n3,0,5\nTotal,3,14',
    'date;time;v\n01.02.2024;10:00:00;1,5\n02.02.2024;10:00:00;2\n03.02.2024;10:00:00;3',
    'year month v\n2020 1 1e3\n2020 2 2e3\n2020 3 4e3',
    'Record Length,3,,0,1\nSample Interval,1,,1,3\n,,,2,2\n,,,3,2',
    '| t | re | im |\n|--|--|--|\n| 0 | 1 | 2 |\n| 1 | 3 | 4 |',
    't,0,1,2,3\nv,4,5,6,7',
    '{"fs":5,"rows":[{"t":"2024-01-01","v":[1,2]},{"t":"2024-02-01","v":[3,4]}]}',
    '{"t":0,"v":1}\n{"t":1,"v":2}\n{"t":2,"v":3}',
  );
  const insertion = fc.constantFrom('', ...',;\t \n\r"#.-:e09[]{}«', '\n\n', 'nan', '1e308', '1e-320', '12:00', 'null');
  const survives = (text, changes, layout) => endsWell(() => tableOf(edited(text, changes).join(''), { layout }));
  fc.assert(fc.property(original, edits(insertion), fc.constantFrom(undefined, undefined, 'rows', 'flat'), survives), {
    numRuns,
  });
}, 600_000);

it('survives damaged WAV and .npy headers', () => {
  const original = fc.constantFrom(
    wavFile('00400080'.repeat(4), { channels: 2 }),
    wavFile('0000003f'.repeat(4), { tag: 3, bits: 32, extensible: true }),
    npyFile("'<c8'", '(2, 2)', '0000803f'.repeat(8)),
  );
  const overwrite = fc.tuple(fc.nat(999), fc.constantFrom(0, 1, 2, 0x30, 0x39, 0x7f, 0xff));
  const survives = (file, changes, cut) => {
    const bytes = Uint8Array.from(file);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    endsWell(() => readBinary({ kind: 'bytes', name: 'a', bytes: bytes.slice(0, bytes.length - cut) }, {}));
  };
  fc.assert(fc.property(original, fc.array(overwrite, { maxLength: 4 }), fc.nat(60), survives), { numRuns });
}, 600_000);
