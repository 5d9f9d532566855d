/** Writes a sequence as a declaration in a programming language, with the digits to read back exactly. */
import { type Language, languageOf, maskComments } from '../core/language';
import { limits } from '../core/limits';
import type { Samples } from '../core/samples';
import type { Source, TextSource } from '../core/source';
import { refuseHugeExport } from './size';

/** C++ and Kotlin are read as C and Java, but are written differently. */
export type DialectName = Language | 'cpp' | 'kotlin';

interface Dialect {
  open(name: string, length: number, complex: boolean): string;
  close: string;
  /** One complex element, from its parts as the dialect spells them. */
  complex(re: string, im: string): string;
  nan: string;
  infinity: string;
  /** Respells a finite number that is written as JavaScript would. */
  real?(numeral: string): string;
  /** What ends a line in the middle of the list. */
  continuation?: string;
  trailingComma?: boolean;
}

const withPoint = (numeral: string): string => (/[.e]/.test(numeral) ? numeral : `${numeral}.0`);
const pair = (open: string, close: string) => (re: string, im: string) => `${open}${re}, ${im}${close}`;
const sum = (unit: string, constructor: Dialect['complex']) => (re: string, im: string) =>
  /\d$/.test(re) && /\d$/.test(im) ? `${re}${im.startsWith('-') ? '' : '+'}${im}${unit}` : constructor(re, im);

const plain: Dialect = {
  open: () => '[',
  close: ']',
  complex: sum('i', pair('complex(', ')')),
  nan: 'NaN',
  infinity: 'Inf',
};

const dialects: Record<DialectName, Dialect> = {
  c: {
    open: (name, length, complex) => `const double ${complex ? '_Complex ' : ''}${name}[${length}] = {`,
    close: '};',
    complex: pair('CMPLX(', ')'),
    nan: 'NAN',
    infinity: 'INFINITY',
    real: withPoint,
  },
  cpp: {
    open: (name, length, complex) => `const ${complex ? 'std::complex<double>' : 'double'} ${name}[${length}] = {`,
    close: '};',
    complex: pair('{', '}'),
    nan: 'NAN',
    infinity: 'INFINITY',
    real: withPoint,
  },
  python: {
    open: (name) => `${name} = [`,
    close: ']',
    complex: sum('j', pair('complex(', ')')),
    nan: 'float("nan")',
    infinity: 'float("inf")',
    real: withPoint,
  },
  javascript: {
    open: (name) => `const ${name} = [`,
    close: '];',
    complex: (re, im) => `{ re: ${re}, im: ${im} }`,
    nan: 'NaN',
    infinity: 'Infinity',
  },
  matlab: { ...plain, open: (name) => `${name} = [`, close: '];', continuation: ' ...' },
  julia: { ...plain, open: (name) => `${name} = [`, complex: sum('im', pair('complex(', ')')), real: withPoint },
  r: {
    ...plain,
    open: (name) => `${name} <- c(`,
    close: ')',
    complex: sum('i', (re, im) => `complex(real = ${re}, imaginary = ${im})`),
  },
  rust: {
    // Unlike `let`, a constant may also stand outside a function.
    open: (name, length, complex) =>
      `const ${name.toUpperCase()}: [${complex ? 'Complex<f64>' : 'f64'}; ${length}] = [`,
    close: '];',
    complex: pair('Complex::new(', ')'),
    nan: 'f64::NAN',
    infinity: 'f64::INFINITY',
    real: withPoint,
  },
  go: {
    open: (name, _, complex) => `var ${name} = []${complex ? 'complex128' : 'float64'}{`,
    close: '}',
    complex: pair('complex(', ')'),
    nan: 'math.NaN()',
    infinity: 'math.Inf(1)',
    trailingComma: true,
  },
  java: {
    open: (name, _, complex) => `${complex ? 'Complex' : 'double'}[] ${name} = {`,
    close: '};',
    complex: pair('new Complex(', ')'),
    nan: 'Double.NaN',
    infinity: 'Double.POSITIVE_INFINITY',
    real: withPoint,
  },
  kotlin: {
    open: (name, _, complex) => `val ${name} = ${complex ? 'arrayOf' : 'doubleArrayOf'}(`,
    close: ')',
    complex: pair('Complex(', ')'),
    nan: 'Double.NaN',
    infinity: 'Double.POSITIVE_INFINITY',
    real: withPoint,
  },
  csharp: {
    open: (name, _, complex) => `${complex ? 'Complex' : 'double'}[] ${name} = {`,
    close: '};',
    complex: pair('new Complex(', ')'),
    nan: 'double.NaN',
    infinity: 'double.PositiveInfinity',
    real: withPoint,
  },
  fortran: {
    open: (name, length, complex) => `${complex ? 'complex' : 'real'}(kind(1d0)) :: ${name}(${length}) = [`,
    close: ']',
    complex: pair('(', ')'),
    nan: 'transfer(-1_8, 1d0)',
    infinity: 'huge(1d0)',
    real: (numeral) => (numeral.includes('e') ? numeral.replace('e', 'd') : `${numeral}d0`),
    continuation: ' &',
  },
  json: { ...plain, complex: (re, im) => `{ "re": ${re}, "im": ${im} }`, nan: 'null', infinity: '1e999' },
  latex: plain,
  plain,
};

const lineWidth = 96;
const indent = '    ';

function spell(value: number, dialect: Dialect): string {
  if (Number.isNaN(value)) return dialect.nan;
  if (!Number.isFinite(value)) return (value < 0 ? '-' : '') + dialect.infinity;
  return dialect.real?.(String(value)) ?? String(value);
}

export function dialectOf(source: Pick<Source, 'name' | 'language'>): DialectName {
  const language = languageOf(source);
  const id = (source.language ?? source.name.slice(source.name.lastIndexOf('.') + 1)).toLowerCase();
  if (language === 'c' && /pp$|xx$|^(cc|hh|cuh?|arduino|ino)$/.test(id)) return 'cpp';
  return language === 'java' && /^(kotlin|kt)$/.test(id) ? 'kotlin' : language;
}

/** The name, numbered if the code has it already: a second declaration would overwrite the first, or not compile. */
export function unusedName(name: string, source: TextSource): string {
  const texts = [source, ...(source.earlierCells ?? [])].map(({ text }) => maskComments(text, languageOf(source)));
  // In any case, since Fortran ignores it and Rust's constants are in capitals.
  const taken = new Set(texts.flatMap((text) => text.toLowerCase().match(new RegExp(`\\b${name}\\d*\\b`, 'g')) ?? []));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name}${number}`;
  return unused;
}

export function formatLiteral(name: string, { re, im }: Samples, language: DialectName): string {
  refuseHugeExport(re.length, limits.copiedValues);
  const dialect = dialects[language];
  const { close, continuation = '' } = dialect;
  const open = dialect.open(name, re.length, im !== undefined);
  const lines = [''];
  re.forEach((value, index) => {
    const element = im ? dialect.complex(spell(value, dialect), spell(im[index], dialect)) : spell(value, dialect);
    const line = lines[lines.length - 1];
    if (line && line.length + element.length > lineWidth - indent.length) lines.push(element);
    else lines[lines.length - 1] = line ? `${line}, ${element}` : element;
  });
  if (lines.length === 1 && open.length + lines[0].length <= lineWidth) return open + lines[0] + close;
  const body = lines.map(
    (line, index) => indent + line + (index < lines.length - 1 || dialect.trailingComma ? ',' : ''),
  );
  return [open, ...body, close].join(`${continuation}\n`);
}
