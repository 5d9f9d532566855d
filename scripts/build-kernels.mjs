// Builds the engine's WebAssembly from src/fft/kernels/ into src/fft/generated/. Also runs by itself.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const engine = new URL('../src/fft/', import.meta.url);

export async function buildKernels() {
  const entryPoints = [fileURLToPath(new URL('kernels/generate.ts', engine))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  const generator = `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`;
  const source = (await import(generator)).generateKernels();

  // An unchanged file is left alone, so that watchers and builds running beside this one are not disturbed.
  const target = new URL('generated/kernels.ts', engine);
  if (existsSync(target) && readFileSync(target, 'utf8') === source) return;
  mkdirSync(new URL('.', target), { recursive: true });
  writeFileSync(target, source);
}

const startedWith = process.argv[1] && existsSync(process.argv[1]) && realpathSync(process.argv[1]);
if (startedWith === fileURLToPath(import.meta.url)) await buildKernels();
