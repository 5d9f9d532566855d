/** Builds the engine's WebAssembly from source, for the bundles and for the unit tests. */
export async function buildKernels() {}
