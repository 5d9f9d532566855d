// Writes seeded random programs of indexing, broadcasting, views, writes and casts as test/fixtures/scripts/random.py and
// random.m, keeping those that numpy and Octave accept. make-references.mjs then stores their values.
// To search more widely: node scripts/make-random-programs.mjs SEED COUNT
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [seed = 1, count = 250] = process.argv.slice(2).map(Number);

/** The minimal standard generator of Park and Miller. */
let state = seed;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const between = (low, high) => low + below(high - low + 1);
const pick = (...choices) => choices[below(choices.length)];
const either = (...makers) => pick(...makers)();
const several = (length, make) => Array.from({ length }, (_, at) => make(at));
const sizeOf = (shape) => shape.reduce((a, b) => a * b, 1);

/** A shape that broadcasts with this one. */
const thinned = (shape) => shape.map((length) => pick(length, length, 1));

/** Halves test the rounding, and the large values the overflow of narrow types. */
const value = (isWhole) => pick(between(-9, 9), between(1, 9), between(-200, 200)) + (isWhole ? 0 : pick(0, 0.5, 0.25));

const python = {
  file: 'random.py',
  head: '# Made by scripts/make-random-programs.mjs.\nimport numpy as np\n',
  type: () =>
    pick('int8', 'uint8', 'int16', 'uint16', 'int32', 'int64', 'float32', 'float64', 'float64', 'bool_', 'complex128'),
  array(shape) {
    const type = this.type();
    return `np.array([${several(sizeOf(shape), () => value(!/float|complex/.test(type)))}]).astype(np.${type}).reshape(${shape})`;
  },
  slice: (n) =>
    `${pick('', between(-n - 1, n))}:${pick('', '', between(-n - 1, n + 1))}${pick('', '', ':2', ':-1', ':-2')}`,
  basic(shape) {
    const parts = shape
      .slice(0, between(1, shape.length))
      .map((n) => pick(between(-n, n - 1), this.slice(n), this.slice(n), ':'));
    return parts.toSpliced(below(parts.length + 1), 0, ...pick([], [], ['None'], ['...'])).join(', ');
  },
  index(name, shape) {
    const length = between(1, 3);
    const list = (n) => `[${several(length, () => between(-n, n - 1))}]`;
    const mask = (n) => `[${several(n, () => pick('True', 'False'))}]`;
    const part = (n) =>
      pick(list(n), list(n), `np.array(${list(n)})[:, None]`, mask(n), between(0, n - 1), this.slice(n), ':');
    return either(
      () => this.basic(shape),
      () => shape.map(part).join(', '),
      () => part(shape[0]),
      () => `${name}.real > ${between(-3, 5)}`,
    );
  },
  program(k) {
    const shape = several(between(1, 3), () => between(1, 3) + below(2));
    const [a, b] = [`a${k}`, `b${k}`];
    const operator = pick('+', '-', '*', '/', '//', '%', '!=', '==', '&', '|', '^');
    const operand = () =>
      pick(
        this.array(thinned(shape).slice(below(shape.length))),
        between(1, 9),
        2.5,
        `np.${pick('int8', 'uint16', 'int64', 'float32')}(3)`,
      );
    const view = () =>
      pick(
        `${a}[${this.basic(shape)}]`,
        `${a}[${this.index(a, shape)}]`,
        `${a}.T`,
        `${a}.T.reshape(-1)`,
        `${a}.ravel()`,
        a,
        `+${a}`,
      );
    const rest = either(
      () => `${b} = ${a}[${this.index(a, shape)}]`,
      () =>
        `${b} = ${pick(`${a} ${operator} ${operand()}`, `${operand()} ${operator} ${a}`, `${a} ** 3`, `-${a}`, `abs(${a})`, `~${a}`)}`,
      () =>
        `${a}[${this.index(a, shape)}] ${pick('=', '=', '+=', '*=')} ${pick(between(0, 9), 2.75, operand(), `${a}[${this.basic(shape)}]`)}`,
      () =>
        `${b} = ${view()}; ${pick(`${b}[...] = 7`, `${b}[-1] = 0`, `${b} += ${b}`, `${b} = ${b} + 1`, `${a}[0] = 1`)}`,
      () =>
        `${b} = ${a}.astype(np.${pick('int32', 'int64', 'float32', 'bool_')}).astype(np.${pick('int8', 'int16', 'float16', 'complex64')})`,
      () =>
        `${b} = ${a}.${pick('sum', 'max', 'mean', 'cumsum', 'argmin', 'any')}(axis=${pick('None', between(-1, shape.length - 1))})`,
    );
    return `${a} = ${this.array(shape)}; ${rest}`;
  },
  accepted(programs) {
    const trial = `import sys, warnings, numpy as np
warnings.simplefilter('error')
for line in sys.stdin:
    try: exec(line, {'np': np}); print(1)
    except Exception: print(0)`;
    return execFileSync('python3', ['-c', trial], { input: programs.join('\n'), encoding: 'utf8' });
  },
};

const matlab = {
  file: 'random.m',
  head: '% Made by scripts/make-random-programs.mjs.\n',
  array: (shape, type) => `${type}(reshape([${several(sizeOf(shape), () => value(false))}], ${shape}))`,
  part(n, beyond = 0) {
    const at = () => between(1, n + beyond);
    const mask = `logical([${several(n, () => below(2)).join(pick(',', ';'))}])`;
    return pick(
      at(),
      ':',
      ':',
      'end',
      `${at()}:end`,
      'end:-1:1',
      `1:2:${at()}`,
      `[${at()} ${at()}]`,
      `[${at()}; ${at()}]`,
      mask,
      beyond ? 'end+1' : '[]',
    );
  },
  index(name, shape, beyond) {
    const all = sizeOf(shape);
    const each = () => shape.map((n) => this.part(n, beyond)).join(', ');
    const folded = () => `${this.part(shape[0])}, ${this.part(all / shape[0])}`;
    return either(
      each,
      each,
      folded,
      () => this.part(all, beyond),
      () => `${name} > ${between(-3, 5)}`,
      () => `[1 ${all}; ${between(1, all)} 1]`,
    );
  },
  program(k) {
    const shape = several(pick(2, 2, 2, 3), () => pick(1, 2, 3, 4));
    const [a, b, type] = [
      `a${k}`,
      `b${k}`,
      pick('double', 'double', 'double', 'single', 'int8', 'uint8', 'int16', 'logical'),
    ];
    const operator = pick('+', '-', '.*', './', '<', '>=', '==', '~=', '&', '|');
    const operand = () => pick(this.array(thinned(shape), pick(type, 'double')), between(1, 9), 2.5);
    const axis = below(shape.length);
    const rest = either(
      () => `${b} = ${a}(${this.index(a, shape)});`,
      () =>
        `${b} = ${pick(`${a} ${operator} ${operand()}`, `${operand()} ${operator} ${a}`, `${a} .^ 2`, `-${a}`, `~${a}`, `${a}'`)};`,
      () =>
        `${b} = ${a}; ${a}(${this.index(a, shape, 2)}) = ${pick(between(0, 9), 2.75, `${a}(${this.index(a, shape)})`, `${a}(end)`)};`,
      () =>
        `${a}(${pick(shape.map((n, each) => (each === axis ? this.part(n) : ':')).join(', '), `${between(1, shape[0])}:${shape[0]}`)}) = [];`,
      () =>
        `${b} = ${pick('int8', 'uint8', 'uint16', 'single', 'logical')}(${pick('double', 'int32', 'single')}(${a}));`,
      () => `${b} = [${a}${pick(',', ';')} ${pick(a, '[]', this.array(shape, 'double'))}];`,
    );
    return `${a} = ${this.array(shape, type)}; ${rest}`;
  },
  accepted(programs) {
    const trial =
      "warning('off', 'all'); while ischar(line = fgetl(stdin)), try, eval(line); disp(1); catch, disp(0); end, end";
    return execFileSync('octave-cli', ['--quiet', '--norc', '--no-history', '--eval', trial], {
      input: `${programs.join('\n')}\n`,
      encoding: 'utf8',
    });
  },
};

for (const language of [python, matlab]) {
  const programs = several(count, (k) => language.program(k));
  const verdicts = language.accepted(programs).split('\n');
  const kept = programs.filter((_, at) => verdicts[at] === '1');
  writeFileSync(
    join(import.meta.dirname, '../test/fixtures/scripts', language.file),
    `${language.head}${kept.join('\n')}\n`,
  );
  console.log(`${language.file}: ${kept.length} programs`);
}
