// The variables of a C or C++ program once `main` has returned: those whose declarations start a line and have a type of
// number, or arrays and vectors of one.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';

const number = String.raw`(?:(?:unsigned|long|short|int|char|float|double|complex|size_t|u?int\d+_t|std::complex<\w+>) ?)+`;
const declaration = new RegExp(
  String.raw`^(?:static |const )*((?:std::(?:vector|array|deque|valarray)<)*)${number}[\w, >]*?(?<=[ >])(\w*[^\W_])((?:\[[^\]]*\])*)(?: =|;|\{|(?<=> \w+)\([^)]*\);)`,
  'gm',
);

function printing([, containers, name, brackets]) {
  const rank = containers.split('<').length + brackets.split('[').length - 2;
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  const first = (depth) => name + '[0]'.repeat(depth);
  const element = name + axes.map((axis) => `[i${axis}_]`).join('');
  const loops = axes.map((axis) => `for (size_t i${axis}_ = 0; i${axis}_ < LENGTH_(${first(axis)}); i${axis}_++)`);
  const part = (key, macro) => `printf(",\\"${key}\\":["); n_ = 0;
    ${loops.join(' ')} { if (n_++) putchar(','); print_number_(${macro}(${element}), IS_INTEGER_(${element})); } putchar(']');`;
  const lengths = axes.map((axis) => `, (int)LENGTH_(${first(axis)})`).join('');
  return `printf("\\"${name}\\":{\\"shape\\":[${axes.map(() => '%d')}],"${lengths}); PRINT_TYPE_(${first(rank)});
    ${part('re', 'RE_')} if (IS_COMPLEX_(${first(rank)})) { ${part('im', 'IM_')} } putchar('}');`;
}

export function variablesOfProgram(file) {
  const entries = [...readFileSync(file, 'utf8').matchAll(declaration)].map(printing);
  const folder = mkdtempSync(join(tmpdir(), 'references-'));
  const [source, program] = [join(folder, `main${extname(file)}`), join(folder, 'main')];
  writeFileSync(
    source,
    `#include "${file}"\n#include "${join(import.meta.dirname, 'variables.h')}"
    static void print_all_(void) { int n_; printf("\\n{"); ${entries.join(" putchar(','); ")} puts("}"); }
    #ifdef __cplusplus
    static struct Last_ { ~Last_() { print_all_(); } } last_;
    #else
    __attribute__((destructor)) static void last_(void) { print_all_(); }
    #endif\n`,
  );
  try {
    // With no fused multiply-add, and with signed overflow that wraps, every machine gives the same.
    const [compiler, standard] = extname(file) === '.c' ? ['gcc', 'gnu17'] : ['g++', 'gnu++20'];
    execFileSync(compiler, [`-std=${standard}`, '-w', '-ffp-contract=off', '-fwrapv', source, '-o', program, '-lm']);
    return JSON.parse(execFileSync(program, { encoding: 'utf8' }).trimEnd().split('\n').at(-1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
