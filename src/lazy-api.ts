import type * as library from './api';

export type Api = Pick<typeof library, 'analyze' | 'fft' | 'ifft'>;

/** The library's functions, which load it when first called, so that activation does not pay for the engine. */
export function lazyApi(load: () => Api): Api {
  return {
    analyze: (...args) => load().analyze(...args),
    fft: (...args) => load().fft(...args),
    ifft: (...args) => load().ifft(...args),
  };
}
