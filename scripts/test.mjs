// `npm test`: installs what the tests need and runs them. Arguments go to vitest.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { root } from './lib/run.mjs';
import { installTestTools } from './lib/test-tools.mjs';

installDependencies();
const missing = installTestTools();
if (missing) console.warn(`${missing}\n`);
const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, vitest, { cwd: root, stdio: 'inherit' }).status ?? 1;
if (missing) console.warn(missing);
