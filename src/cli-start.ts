#!/usr/bin/env node
/**
 * Starts the command line from the bytecode that the build stored beside it: parsing the bundle takes longer than most
 * commands do. Another version of Node rejects that bytecode, and compiles the text as `require` would.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'cli-main.js');
export const bytecodePath = join(__dirname, 'cli-main.bytecode');

export const bundle = new Script(`(function (require) {${readFileSync(filename, 'utf8')}\n})`, {
  filename,
  cachedData: existsSync(bytecodePath) ? readFileSync(bytecodePath) : undefined,
});

export const start = (): void => (bundle.runInThisContext() as (load: NodeJS.Require) => void)(require);

start();
