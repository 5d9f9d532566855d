/**
 * A contender is `{ time(calls), result() }`: the milliseconds that so many calls take, and the last call's
 * result as a list of arrays. One that is not installed is undefined.
 */
import { spawnSync } from 'node:child_process';

export function contender(run, toArrays = (value) => (value.re ? [value.re, value.im] : [value])) {
  let last;
  return {
    time(calls) {
      const start = performance.now();
      for (let call = 0; call < calls; call++) last = run();
      return performance.now() - start;
    },
    result: () => toArrays(last),
  };
}

/** A fresh process for each call. `read(stdout, stderr)` gives its result, and may give a time of its own. */
export function processContender(command, args, read) {
  let last;
  return {
    cold: true,
    time() {
      // Node parses any extra certificates as it starts, which has nothing to do with the work timed.
      const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', env });
      const elapsed = performance.now() - start;
      if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
      last = read(stdout, stderr);
      return last.milliseconds ?? elapsed;
    },
    result: () => [last.result],
  };
}

/** ‖actual − expected‖₂ / ‖expected‖₂ */
function relativeError(actual, expected) {
  let [error, size] = [0, 0];
  expected.forEach((part, index) => {
    if (actual[index].length !== part.length) error = Infinity;
    for (let j = 0; j < part.length; j++) {
      error += (actual[index][j] - part[j]) ** 2;
      size += part[j] ** 2;
    }
  });
  return Math.sqrt(error / size);
}

export function checkAgreement(name, actual, expected, tolerance = 1e-9) {
  const error = relativeError(actual, expected);
  if (!(error <= tolerance)) throw new Error(`The result of ${name} is off by a relative ${error}.`);
}

const [warmUpMilliseconds, batchMilliseconds, raceMilliseconds] = [100, 2, 600];
const [fewestRounds, mostRounds] = [5, 61];

/** Lets the compilers settle, and returns how many calls make a batch long enough to time. */
async function warmUp(entry) {
  if (entry.cold) return 1;
  await entry.time(1);
  let calls = 1;
  for (let spent = 0; spent < warmUpMilliseconds;) {
    const elapsed = await entry.time(calls);
    spent += elapsed;
    if (elapsed < batchMilliseconds) calls *= 2;
  }
  return calls;
}

/**
 * Makes `race(contenders, { tolerance, compare })`, which gives the milliseconds of one call of each, by name.
 * They take turns, so that a slow spell of the machine falls on all alike. The results of those named in
 * `compare` (by default, all) must agree.
 */
export function racer(statistic) {
  return async (contenders, { tolerance, compare = Object.keys(contenders) } = {}) => {
    const runners = [];
    for (const [name, entry] of Object.entries(contenders)) {
      if (entry) runners.push({ name, entry, calls: await warmUp(entry), times: [] });
    }
    const end = performance.now() + raceMilliseconds;
    for (let round = 0; round < fewestRounds || (round < mostRounds && performance.now() < end); round++) {
      for (const { entry, calls, times } of runners) {
        // Frees earlier results, as Python does at once, so that the next can take their memory.
        if (calls === 1) globalThis.gc();
        // A quick call would otherwise pay for refilling the caches that the last contender emptied.
        if (!entry.cold && times[0] < 20) await entry.time(1);
        times.push((await entry.time(calls)) / calls);
      }
    }
    const [reference, ...others] = runners.filter(({ name }) => compare.includes(name));
    for (const { name, entry } of others) {
      checkAgreement(
        `${name} against ${reference.name}`,
        await entry.result(),
        await reference.entry.result(),
        tolerance,
      );
    }
    const summarise = (times) => times.sort((a, b) => a - b)[statistic === 'fastest' ? 0 : times.length >> 1];
    return Object.fromEntries(runners.map(({ name, times }) => [name, summarise(times)]));
  };
}
