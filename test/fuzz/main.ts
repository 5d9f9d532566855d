/** The long run, which also times each case. See run.mjs. */
import { parseArgs } from 'node:util';
import { failureOf, mutatedCase, repeatedCase } from './fuzz';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    mutations: { type: 'string', default: '100000' },
    repeats: { type: 'string', default: '3000' },
  },
});
const [firstSeed, mutations, repeats] = [values.seed, values.mutations, values.repeats].map(Number);
const failures = new Set<string>();

function report(kind: string, details: string): void {
  if (!failures.has(kind)) console.log(`${kind}\n  ${details}\n`);
  failures.add(kind);
}

/** Processor time in milliseconds, which other programs disturb less than they do the clock. */
function run(testCase, details: () => string): number {
  const before = process.cpuUsage();
  const failure = failureOf(testCase);
  const { user } = process.cpuUsage(before);
  if (failure) report(failure, details());
  return user / 1000;
}

for (let seed = firstSeed; seed < firstSeed + mutations; seed++) {
  const testCase = mutatedCase(seed);
  const details = () => `mutation ${seed}: ${JSON.stringify(testCase).slice(0, 600)}`;
  if (run(testCase, details) > 5000) report(`Mutation ${seed} is slow`, details());
}

// Four times the text may take four times as long; a quadratic parser takes sixteen.
for (let seed = firstSeed; seed < firstSeed + repeats; seed++) {
  const details = () => `repeat ${seed}: ${repeatedCase(seed, 1).description}`;
  const time = (size: number) => run(repeatedCase(seed, size), details);
  if (time(16_000) < 30) continue;
  const [short, long] = [Math.min(time(16_000), time(16_000)), time(64_000)];
  if (long > 250 && long > 9 * short)
    report(`Repeat ${seed} grows from ${short.toFixed(0)} to ${long.toFixed(0)} ms`, details());
}

console.log(`${mutations} mutations and ${repeats} repeats from seed ${firstSeed}: ${failures.size} failures`);
process.exitCode = failures.size ? 1 : 0;
