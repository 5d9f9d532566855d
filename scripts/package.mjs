// `npm run package`: writes the VSIX in the project's folder.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { root } from './lib/run.mjs';

const largestBytes = 1_500_000;

installDependencies();
const { packageVsix } = await import('./lib/vsix.mjs');
const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const file = `${name}-${version}.vsix`;
await packageVsix(join(root, file));
const { size } = statSync(join(root, file));
if (size >= largestBytes) throw new Error(`The VSIX has ${size} bytes, and must stay under ${largestBytes}.`);
console.log(`Install it with: code --install-extension ${file}`);
