/**
 * The one tree of every language. A grammar reduces its own forms to these, and decides nothing that depends on what a
 * name holds: MATLAB's `x(1)` is a call, and `True`, `nullptr` and `end` are names.
 */
import type { Span } from '../../core/source';

/** `^` is a power and `xor` the bitwise operator, however they are spelt. `//` rounds down, and `div` towards zero. */
// prettier-ignore
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '\\' | '//' | 'div' | '%' | '^' | '@' | 'xor' | '&' | '|' | '<<' | '>>' | '>>>'
  | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '??' | 'in' | 'is';

/** `!` is logical in every language, MATLAB's `~` included, and `~` is bitwise. `'` conjugates, and `.'` does not. */
export type UnaryOperator = '-' | '+' | '!' | '~' | 'address' | 'dereference' | "'" | ".'";

/** A type as a declaration or a cast writes it. */
export interface TypeName extends Span {
  /** With single spaces and no qualifiers, keywords or namespace: "unsigned long", "vector", "f32", "real", "auto". */
  name: string;
  /** What is in angle brackets, or a Fortran kind: the `float` and the `4` of `array<float, 4>`. */
  parameters: (TypeName | Expression)[];
  /** The lengths of an array, outermost first; undefined for `[]`. Fortran's `0:n` is a range. */
  dimensions: (Expression | undefined)[];
  /** How many stars it has. With `dimensions`, it is the elements that are pointers. */
  pointers: number;
  isReference?: boolean;
  isConstant?: boolean;
}

export interface Argument {
  /** The keyword, where it has one. */
  name?: string | undefined;
  value: Expression;
}

export interface Parameter extends Span {
  /** "" for one with no name: MATLAB's `~`, or one that is a `pattern`. */
  name: string;
  pattern?: Expression | undefined;
  type?: TypeName | undefined;
  fallback?: Expression | undefined;
  /** It gathers the other arguments: `*args`, `...rest` and `varargin`; or `**kwargs`. */
  gathers?: 'positions' | 'keywords' | undefined;
  keywordOnly?: boolean | undefined;
}

export interface FunctionDefinition extends Span {
  /** "" for a lambda. */
  name: string;
  parameters: Parameter[];
  /** A result that is an expression, as in a lambda or at the end of a Rust, R or Julia body, stands in a `return`. */
  body: Statement[];
  /** The variables whose values are its results, in MATLAB and Fortran. */
  results?: string[] | undefined;
  returnType?: TypeName | undefined;
  decorators?: Expression[] | undefined;
  /** C++'s `[=]`: the lambda keeps the values that names have when it is made. */
  capturesValues?: boolean | undefined;
  isStatic?: boolean | undefined;
  /** JavaScript's `get`. */
  isGetter?: boolean | undefined;
}

/** `for target in over if …`, in a comprehension. */
export interface Clause {
  target: Expression;
  over: Expression;
  conditions: Expression[];
}

/** How numbers were spelt, where that gives them a type or deserves a note. */
export interface Spelling {
  /** No point and no exponent; of a run, in none of its numbers. */
  integer: boolean;
  /** What a suffix says: "float32", "uint32", "int64", "uint64", "int16", "bigint", … */
  type?: string | undefined;
  /** In hexadecimal or binary, the most bits that were spelt. */
  patternBits?: number | undefined;
  /** A leading zero made it octal, and so changed its value. */
  isOctal?: boolean | undefined;
}

interface Expressions {
  /** `exact` is an integer beyond 2^53. */
  number: Spelling & { value: number; imaginary: boolean; exact?: bigint | undefined };
  /** A run of plain signed numbers among the items of a list or a row, as one node. Integers beyond 2^53 end a run. */
  numbers: Spelling & { re: Float64Array; im?: Float64Array | undefined };
  /** With its escapes worked out. C's `'a'` is a number. */
  text: { value: string };
  /** An f-string or a template literal. `format` is what follows the colon. */
  template: { parts: (string | { value: Expression; format?: string | undefined })[] };
  name: { name: string };
  /** `a.b`, `a::b`, `a->b`, R's `a$b` and Fortran's `a%b`. MATLAB's `a.(key)` is an index with the text. */
  member: { object: Expression; name: string };
  /** `a[i, j]`; with `braces`, MATLAB's `c{i}` and R's `c[[i]]`. */
  index: { object: Expression; indices: Expression[]; braces?: boolean };
  /** Among indices: Python's and Go's `from:to:step`, and with no parts the bare colon of any language. */
  slice: { from?: Expression | undefined; to?: Expression | undefined; step?: Expression | undefined };
  /** `from:step:to`, which is `closed`, and Rust's `from..to`. */
  range: { from: Expression; step?: Expression | undefined; to: Expression; closed: boolean };
  /** `broadcasts` is Julia's `f.(x)`. MATLAB's `hold on` is a call with texts, and `new A(…)` a call of A. */
  call: { callee: Expression; args: Argument[]; typeArguments?: TypeName[] | undefined; broadcasts?: boolean };
  /** `*x` and `...x`, among arguments, items or targets; with `keywords`, `**x`. */
  spread: { value: Expression; keywords?: boolean };
  group: { inner: Expression };
  unary: { operator: UnaryOperator; operand: Expression };
  binary: {
    operator: BinaryOperator;
    left: Expression;
    right: Expression;
    /** `dotted` is the element-wise form of MATLAB and Julia; `implied` and `joined` have no sign: `2 x`, `2x`. */
    style?: 'dotted' | 'implied' | 'joined' | undefined;
  };
  conditional: { test: Expression; then: Expression; otherwise: Expression };
  /**
   * A target is a name, member, index, call (MATLAB, Fortran), dereference, or a list or record of targets; MATLAB's `~`
   * is the name "~". `a = b = c` nests to the right. `inPlace` is Julia's `.=`, and `outer` R's `<<-`.
   */
  assign: {
    target: Expression;
    operator?: BinaryOperator | undefined;
    value: Expression;
    inPlace?: boolean;
    outer?: boolean;
  };
  increment: { target: Expression; by: 1 | -1; prefix: boolean };
  /** The comma operator. */
  sequence: { items: Expression[] };
  /** `[a, b]`, `(a, b)`, or an initialiser `{a, b}`. R's `c(…)` and Rust's `vec![…]` are lists. */
  list: { form: 'list' | 'tuple' | 'braces' | 'set'; items: Expression[] };
  /** Brackets that join what is in them: MATLAB's, Fortran's, and Julia's with spaces or semicolons. */
  matrix: { rows: Expression[][]; isCell?: boolean };
  /** Among items: C's `[2] = v` and Go's `2: v`. */
  designated: { position: Expression; value: Expression };
  /** Among items: Rust's `v; 8`, and the `3*v` of Fortran's DATA. */
  repeated: { value: Expression; count: Expression };
  /** A dict, an object, or `{.re = 1}`. A key that is a bare word is a text. A spread has no key. */
  record: { entries: { key?: Expression | undefined; value: Expression }[] };
  /** Also a generator, `\sum`'s terms and Fortran's implied do. With `key` it makes a dict. */
  comprehension: { element: Expression; key?: Expression | undefined; clauses: Clause[]; isGenerator?: boolean };
  lambda: { definition: FunctionDefinition };
  /** MATLAB's `@name`. */
  handle: { name: string };
  /** `(T) x`, `x as T`, `static_cast<T>(x)`, and a list with its type: `(float[]){…}`, `[]T{…}`, `new T[]{…}`, `T[…]`. */
  cast: { type: TypeName; value: Expression };
  /** A value made from a type: `new double[n]`, `vector<float>(n, 1)`, `make([]T, n)`, and `T x(n)` in a declaration. */
  construct: { type: TypeName; args: Expression[] };
  sizeof: { of: Expression | TypeName };
  /** A use of a `#define` with no parameters whose expansion, `body`, is one operand. `definition` is in the same text. */
  macro: { name: string; definition: Span | undefined; body: Expression };
  /** Statements where a value should be, in Rust, R and Julia; the value is that of `result`. */
  block: { body: Statement[]; result?: Expression | undefined };
  /** Well formed, but nothing that is followed. `what` completes "… cannot be followed": "“await”". */
  unsupported: { what: string };
}

export interface Declarator extends Span {
  /** A name, or a list or record of targets. */
  target: Expression;
  /** Whole: with this declarator's own stars and dimensions. */
  type?: TypeName | undefined;
  value?: Expression | undefined;
}

interface Statements {
  expression: { expression: Expression };
  /**
   * `scope` is `block` for C's variables, `let` and `const`; `function` for `var`, Fortran and Python's annotated names;
   * `static` for one that keeps its value between calls; `extern`; and `macro` for a `#define` that is an expression.
   */
  declare: { declarators: Declarator[]; scope: 'block' | 'function' | 'static' | 'extern' | 'macro' };
  /** `elif` is an `if` in `otherwise`. */
  if: { test: Expression; then: Statement[]; otherwise: Statement[] };
  /** `for target in over`; Fortran's `do` runs over a range. `keys` is JavaScript's `in`; `pairs` is Go's `range`. */
  each: {
    target: Expression;
    over: Expression;
    body: Statement[];
    /** Whether the target is a new variable of the loop's own, and its type. */
    declares?: boolean;
    type?: TypeName | undefined;
    yields?: 'keys' | 'pairs' | undefined;
    /** Python's `else`. */
    otherwise?: Statement[] | undefined;
  };
  /** `for (initial; test; step)` and `while`; `do … while` has `testsLast`. */
  loop: {
    initial?: Statement | undefined;
    test?: Expression | undefined;
    step?: Expression | undefined;
    body: Statement[];
    testsLast?: boolean;
    otherwise?: Statement[] | undefined;
  };
  /** A case with no `values` is the default. */
  switch: { subject: Expression; cases: { values: Expression[]; body: Statement[] }[]; fallsThrough: boolean };
  try: { body: Statement[]; handlers: Statement[][]; otherwise: Statement[]; always: Statement[] };
  with: { items: { value: Expression; target?: Expression | undefined }[]; body: Statement[] };
  /** Braces with a scope of their own; if `open`, with none, as a namespace or `extern "C"` is. */
  block: { body: Statement[]; open?: boolean };
  /** A prototype is left out of the tree. C++'s `A::f` has the name "A.f". */
  function: { definition: FunctionDefinition };
  /** A class or a struct: its fields are `declare`s or assignments, and a constructor is named "constructor". */
  class: { name: string; bases: Expression[]; body: Statement[]; decorators: Expression[] };
  /** `typedef` and `using`. An enum is a `declare` of its constants, and an alias of `int`. */
  alias: { name: string; type: TypeName };
  /** `import a.b as c` is { module: "a.b", as: "c" }; `from a import b as c` also has `names`, where "*" is all. */
  import: { module: string; as?: string | undefined; names?: { name: string; as: string }[] | undefined };
  /** An `#include "…"` whose file could not be had, and why not. */
  include: { path: string; cause: string };
  /** `global` and `nonlocal`. */
  outer: { names: string[]; level: 'global' | 'enclosing' };
  delete: { targets: Expression[] };
  return: { value?: Expression | undefined };
  yield: { value: Expression; each?: boolean };
  /** With a label, and `goto`, they are `invalid` and `jumps`. */
  break: object;
  continue: object;
  /** `raise` and `throw`. */
  throw: { value?: Expression | undefined };
  /**
   * What could not be parsed, or is a statement that is not followed. `assigns` are the names that it may set or write
   * into, and `jumps` says that it may leave the block. `at` is the fault itself.
   */
  invalid: { message: string; at: Span; assigns: string[]; jumps?: boolean; goesTo?: boolean; isPastLimit?: boolean };
}

export type Syntax<Kind extends keyof Expressions> = Span & { kind: Kind } & Expressions[Kind];
export type Expression = { [Kind in keyof Expressions]: Syntax<Kind> }[keyof Expressions];

export type StatementOf<Kind extends keyof Statements> = Span & { kind: Kind } & Statements[Kind];
export type Statement = { [Kind in keyof Statements]: StatementOf<Kind> }[keyof Statements];

/** The statements of one text. A header that it includes is a program of its own, with its own offsets. */
export interface Program {
  body: Statement[];
  /** In the order in which they are included. They run before `body`. */
  headers: { path: string; text: string; body: Statement[] }[];
}

export function ungrouped(expression: Expression): Expression {
  while (expression.kind === 'group') expression = expression.inner;
  return expression;
}
