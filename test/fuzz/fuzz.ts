/** A seeded fuzzer for every parser behind `readSource`. Any error other than a Refusal is a failure. */
import { Refusal } from '../../src/core/refusal';
import { arrayAround, findArrays } from '../../src/input/find-arrays';
import { readSource } from '../../src/input/read';
import { toSignal } from '../../src/input/signal';
import { byteSeeds, fragments, optionSeeds, textSeeds } from './seeds';

/** Integers below a bound, from the Park–Miller generator. */
function generator(seed: number) {
  let state = ((Math.imul(seed, 0x9e3779b1) >>> 1) % 2147483646) + 1;
  const below = (bound: number) => (state = (state * 48271) % 2147483647) % bound;
  return { below, pick: (items) => items[below(items.length)] };
}

function mutateText(text: string, { below, pick }): string {
  const at = below(text.length + 1);
  const to = at + below(12);
  const other = pick(textSeeds)[1];
  const from = below(other.length);
  const inserted = pick([
    '',
    pick(fragments),
    pick(fragments),
    text.slice(at, to).repeat(2 + below(4)),
    other.slice(from, from + below(40)),
  ]);
  return text.slice(0, at) + inserted + (below(20) ? text.slice(below(2) ? at : to) : '');
}

function mutateBytes(bytes: Uint8Array, { below, pick }): Uint8Array {
  const copy = Uint8Array.from(below(6) ? bytes : bytes.subarray(0, below(bytes.length + 1)));
  const at = below(copy.length + 1);
  return copy.fill(pick([0, 0xff, 0x7f, 0x80, 0x39, below(256)]), at, at + pick([1, 1, 2, 4]));
}

function pointing(length: number, { below, pick }) {
  const [a, b, c, d] = Array.from({ length: 4 }, () => below(length + 1)).sort((x, y) => x - y);
  return pick([
    {},
    {},
    { cursor: below(length + 1) },
    { selection: [{ start: a, end: d }] },
    {
      selection: [
        { start: a, end: b },
        { start: c, end: d },
      ],
    },
  ]);
}

/** A valid input with up to four mutations. The seed alone determines it. */
export function mutatedCase(seed: number) {
  const random = generator(seed);
  const isText = random.below(5) > 0;
  const [name, valid] = random.pick(isText ? textSeeds : byteSeeds);
  let content = valid;
  for (let count = random.below(5); count > 0; count--) content = (isText ? mutateText : mutateBytes)(content, random);
  const source = isText
    ? {
        kind: 'text',
        name: random.below(4) ? name : random.pick(textSeeds)[0],
        text: content,
        ...pointing(content.length, random),
      }
    : { kind: 'bytes', name, bytes: content };
  return { source, options: random.below(3) ? {} : random.pick(optionSeeds) };
}

/** A valid input into which a short piece is repeated to about `size` characters: what makes a parser go quadratic. */
export function repeatedCase(seed: number, size: number) {
  const { below, pick } = generator(seed);
  const [name, valid] = pick(textSeeds);
  const at = pick([0, valid.length, below(valid.length), below(valid.length)]);
  const piece = pick([
    pick(fragments),
    pick(fragments) + pick(fragments),
    valid.slice(Math.max(0, at - 1 - below(30)), at) || valid,
  ]);
  const text = valid.slice(0, at) + piece.repeat(Math.ceil(size / piece.length)) + valid.slice(at);
  const pointed = pick([
    {},
    {},
    { cursor: text.length >> 1 },
    { cursor: text.length - 2 },
    { selection: [{ start: 1, end: text.length - 1 }] },
  ]);
  const description = `${JSON.stringify(piece)} repeated after ${JSON.stringify(valid.slice(Math.max(0, at - 20), at))} in ${name}, ${Object.keys(pointed)[0] ?? 'whole'}`;
  return { source: { kind: 'text', name, text, ...pointed }, options: {}, description };
}

function checkPlace({ place }): void {
  if (place && !(place.line >= 1 && place.column >= 1)) throw new Error(`A bad place: ${JSON.stringify(place)}`);
}

/** What is wrong with how a case is handled, if anything. */
export function failureOf({ source, options }): string | undefined {
  try {
    if (source.kind === 'text') {
      findArrays(source);
      arrayAround(source, source.cursor ?? 0);
    }
    try {
      const readings = readSource(source, options);
      if (!readings.length) return 'No reading and no refusal';
      const signal = readings[0].kind === 'dataset' ? toSignal(readings[0], options) : readings[0].sample();
      [signal, ...signal.notes].forEach(checkPlace);
      return signal.re.length && (signal.im ?? signal.re).length === signal.re.length
        ? undefined
        : 'An empty or lopsided signal';
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      checkPlace(error);
      return error.message.length > 1000 || /\bundefined\b/.test(error.message)
        ? `A bad message: ${error.message.slice(0, 200)}`
        : undefined;
    }
  } catch (error) {
    return error.stack.split('\n').slice(0, 3).join('\n');
  }
}
