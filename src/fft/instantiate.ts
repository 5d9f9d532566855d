import { commonModule, loopedModule, unrolledModules } from './generated/kernels';
import type { CommonKernels, PassKernels } from './generated/kernels';

/** Compiled code outlives a released memory, and keeps what the optimiser has done to it. */
const compiled = new Map<string, WebAssembly.Module>();

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

function instantiate(base64: string, memory: WebAssembly.Memory): unknown {
  const module = compiled.get(base64) ?? compile(base64);
  compiled.set(base64, module);
  return new WebAssembly.Instance(module, { heap: { memory } }).exports;
}

export const commonKernels = (memory: WebAssembly.Memory) => instantiate(commonModule, memory) as CommonKernels;

/** The first passes are there only for the radices that layout.ts lists. */
export const passKernels = (radix: number, memory: WebAssembly.Memory) =>
  instantiate(unrolledModules[radix] ?? loopedModule, memory) as PassKernels;
