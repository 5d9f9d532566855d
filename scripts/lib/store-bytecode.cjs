// V8 compiles a function when it is first called, so typical commands are run before the bytecode is taken.
const { writeFileSync } = require('node:fs');

const [first, ...others] = [
  ['spectrum', '--text=[1, 2, 3, 4]', '--json'],
  ['spectrum', 'examples/vibration.csv'],
  ['spectrum', 'examples/denoise.py', '--at=10:1'],
];

process.argv.splice(2, Infinity, ...first);
const { bundle, bytecodePath, start } = require('../../dist/cli.js');
for (const words of others) {
  process.argv.splice(2, Infinity, ...words);
  start();
}
writeFileSync(bytecodePath, bundle.createCachedData());
