/** The part of the WebAssembly binary format that the kernels need (core specification 2.0, chapter 5). */

const valueTypes = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = keyof typeof valueTypes;

/** Unsigned LEB128. */
export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** Signed LEB128. */
export function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export function float64(value: number): number[] {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value, true);
  return [...new Uint8Array(view.buffer)];
}

const simd = (code: number) => [0xfd, ...unsigned(code)];
const noResult = 0x40;

export const opcodes = {
  loop: [0x03, noResult],
  end: [0x0b],
  br_if: [0x0d],
  select: [0x1b],
  'local.get': [0x20],
  'local.set': [0x21],
  'i32.load': [0x28],
  'i32.const': [0x41],
  'i32.lt_u': [0x49],
  'i32.add': [0x6a],
  'i32.sub': [0x6b],
  'i32.mul': [0x6c],
  'i32.and': [0x71],
  'i32.shr_u': [0x76],
  'v128.load': simd(0x00),
  'v128.load64_splat': simd(0x0a),
  'v128.store': simd(0x0b),
  'v128.const': simd(0x0c),
  'i8x16.shuffle': simd(0x0d),
  'f64x2.splat': simd(0x14),
  'v128.store64_lane': simd(0x5b),
  'f64x2.neg': simd(0xed),
  'f64x2.add': simd(0xf0),
  'f64x2.sub': simd(0xf1),
  'f64x2.mul': simd(0xf2),
};
export type Opcode = keyof typeof opcodes;

/** A function without results. Parameters and locals are numbered together, in that order. */
export interface FunctionCode {
  name: string;
  parameters: { name: string; type: ValueType }[];
  locals: ValueType[];
  body: number[];
}

const sized = (bytes: number[]) => unsigned(bytes.length).concat(bytes);
const list = (items: number[][]) => unsigned(items.length).concat(items.flat());
const text = (name: string) => sized([...new TextEncoder().encode(name)]);
const section = (id: number, items: number[][]) => [id].concat(sized(list(items)));

function localDeclarations(locals: ValueType[]): number[] {
  const runs: { type: ValueType; count: number }[] = [];
  for (const type of locals) {
    const last = runs.at(-1);
    if (last?.type === type) last.count++;
    else runs.push({ type, count: 1 });
  }
  return list(runs.map(({ type, count }) => [...unsigned(count), valueTypes[type]]));
}

/** A module that imports `heap.memory`, and exports each function under its name. */
export function encodeModule(functions: FunctionCode[]): Uint8Array {
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = functions.map(({ parameters }) => [0x60, ...sized(parameters.map(({ type }) => valueTypes[type])), 0]);
  const typeIndices = functions.map((_, index) => unsigned(index));
  const onePageOrMore = [0x00, 1];
  const exported = functions.map(({ name }, index) => [...text(name), 0x00, ...unsigned(index)]);
  const bodies = functions.map(({ locals, body }) => sized(localDeclarations(locals).concat(body, opcodes.end)));
  return Uint8Array.from(
    header.concat(
      section(1, types),
      section(2, [[...text('heap'), ...text('memory'), 0x02, ...onePageOrMore]]),
      section(3, typeIndices),
      section(7, exported),
      section(10, bodies),
    ),
  );
}
