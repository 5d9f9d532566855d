/** Raw bytes from a native program, and the numbers in them. */
import type { Samples } from '../../core/samples';
import { type Debuggee, evaluate, unlessDeclined } from './debuggee';

const chunkBytes = 2 ** 18;

/** lldb's own adapter before version 19 has no `readMemory`, and exits when asked, so its command is used instead. */
async function readChunk(debuggee: Debuggee, address: bigint, count: number): Promise<Uint8Array> {
  const memoryReference = `0x${address.toString(16)}`;
  if (/^lldb-(dap|vscode)$/.test(debuggee.type)) {
    const command = `\`memory read --force --format x --size 1 --num-per-line 4096 --count ${count} ${memoryReference}`;
    const { result } = await evaluate(debuggee, command, 'repl');
    const lines = result.split('\n').filter((line) => line.startsWith('0x'));
    return Uint8Array.from(
      lines.flatMap((line) => line.trim().split(' ').slice(1)),
      Number,
    );
  }
  const { data = '' } = (await debuggee.request('readMemory', { memoryReference, count })) as { data?: string };
  return Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
}

/** As many of the bytes as can be read. */
export async function readBytes(debuggee: Debuggee, address: bigint, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  let filled = 0;
  while (filled < count) {
    const chunk = await unlessDeclined(
      readChunk(debuggee, address + BigInt(filled), Math.min(chunkBytes, count - filled)),
    );
    if (!chunk?.length) break;
    bytes.set(chunk.subarray(0, count - filled), filled);
    filled += chunk.length;
  }
  return bytes.subarray(0, filled);
}

export interface ElementType {
  kind: 'int' | 'uint' | 'float';
  /** Of the whole element: both parts of a complex one. */
  bytes: number;
  complex: boolean;
}

const views = new Map<string, new (buffer: ArrayBuffer, offset: number, length: number) => ArrayLike<number | bigint>>([
  ['int1', Int8Array],
  ['int2', Int16Array],
  ['int4', Int32Array],
  ['int8', BigInt64Array],
  ['uint1', Uint8Array],
  ['uint2', Uint16Array],
  ['uint4', Uint32Array],
  ['uint8', BigUint64Array],
  ['float4', Float32Array],
  ['float8', Float64Array],
]);

/** Little-endian. Undefined for a type with no typed array, such as long double. */
export function decodeElements(bytes: Uint8Array, type: ElementType): Samples | undefined {
  const parts = type.complex ? 2 : 1;
  const View = views.get(`${type.kind}${type.bytes / parts}`);
  if (!View) return undefined;
  const length = Math.floor(bytes.length / type.bytes);
  const values = new View(bytes.buffer as ArrayBuffer, 0, length * parts);
  const part = (offset: number): Float64Array =>
    Float64Array.from({ length }, (_, j) => Number(values[j * parts + offset]));
  return type.complex ? { re: part(0), im: part(1) } : { re: part(0) };
}
