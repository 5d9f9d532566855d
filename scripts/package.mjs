// `npm run package`: writes the VSIX in the project's folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { root } from './lib/run.mjs';

installDependencies();
const { packageVsix } = await import('./lib/vsix.mjs');
const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const file = `${name}-${version}.vsix`;
await packageVsix(join(root, file));
console.log(`Install it with: code --install-extension ${file}`);
