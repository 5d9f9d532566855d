/**
 * Kernels are written as ordinary TypeScript on symbolic values: `a.plus(b)` appends an instruction to the
 * function being built and returns the local that holds its result. A TypeScript loop therefore unrolls,
 * and `code.loop` makes a loop that runs in WebAssembly.
 */
import { float64, opcodes, signed, unsigned, type FunctionCode, type Opcode, type ValueType } from './encoding';

export type IntLike = Int | number;

abstract class Local {
  constructor(
    readonly code: Code,
    readonly index: number,
  ) {}

  /** Overwrites this local, to carry a value round a loop. */
  assign(value: this): void {
    this.code.emit('local.set', [value], unsigned(this.index));
  }
}

/** An unsigned 32-bit integer: a count, or an address in bytes. */
export class Int extends Local {
  plus(other: IntLike): Int {
    return other === 0 ? this : this.code.int('i32.add', [this, other]);
  }
  minus(other: IntLike): Int {
    return this.code.int('i32.sub', [this, other]);
  }
  times(other: IntLike): Int {
    return other === 1 ? this : this.code.int('i32.mul', [this, other]);
  }
  and(mask: IntLike): Int {
    return this.code.int('i32.and', [this, mask]);
  }
  halved(): Int {
    return this.code.int('i32.shr_u', [this, 1]);
  }
  below(other: IntLike): Int {
    return this.code.int('i32.lt_u', [this, other]);
  }
  choose(ifTrue: IntLike, ifFalse: IntLike): Int {
    return this.code.int('select', [ifTrue, ifFalse, this]);
  }

  loadInt(offset = 0): Int {
    return this.code.int('i32.load', [this], memoryArgument(offset));
  }
  load(offset = 0): Vector {
    return this.code.vector('v128.load', [this], memoryArgument(offset));
  }
  /** One double, in both lanes. */
  loadBoth(offset = 0): Vector {
    return this.code.vector('v128.load64_splat', [this], memoryArgument(offset));
  }
  store(value: Vector, offset = 0): void {
    this.code.emit('v128.store', [this, value], memoryArgument(offset));
  }
  storeFirst(value: Vector): void {
    this.code.emit('v128.store64_lane', [this, value], [...memoryArgument(0), 0]);
  }
}

/** Two doubles, called lanes. */
export class Vector extends Local {
  plus(other: Vector): Vector {
    return this.code.vector('f64x2.add', [this, other]);
  }
  minus(other: Vector): Vector {
    return this.code.vector('f64x2.sub', [this, other]);
  }
  times(other: Vector): Vector {
    return this.code.vector('f64x2.mul', [this, other]);
  }
  negated(): Vector {
    return this.code.vector('f64x2.neg', [this]);
  }
  reversed(): Vector {
    return this.shuffle(this, [1, 0]);
  }
  /** The given lane of this vector, then the same lane of the other. */
  zip(other: Vector, lane: number): Vector {
    return this.shuffle(other, [lane, 2 + lane]);
  }

  private shuffle(other: Vector, lanes: number[]): Vector {
    const bytes = lanes.flatMap((lane) => Array.from({ length: 8 }, (_, byte) => 8 * lane + byte));
    return this.code.vector('i8x16.shuffle', [this, other], bytes);
  }
}

/** A double passed from JavaScript. */
class Double extends Local {
  inBothLanes(): Vector {
    return this.code.vector('f64x2.splat', [this]);
  }
}

/** No promise of alignment, and a constant offset from the address. */
const memoryArgument = (offset: number) => [0, ...unsigned(offset)];

/** One function under construction. Its parameters must be declared before anything else. */
export class Code implements FunctionCode {
  readonly parameters: FunctionCode['parameters'] = [];
  readonly locals: ValueType[] = [];
  readonly body: number[] = [];

  constructor(readonly name: string) {}

  intParameters(...names: string[]): Int[] {
    return names.map((name) => new Int(this, this.parameters.push({ name, type: 'i32' }) - 1));
  }

  doubleParameter(name: string): Double {
    return new Double(this, this.parameters.push({ name, type: 'f64' }) - 1);
  }

  constant(value: number): Vector {
    return this.vector('v128.const', [], [...float64(value), ...float64(value)]);
  }

  /** A fresh local to `assign` to. */
  variable(initial: IntLike): Int {
    return this.int('i32.add', [initial, 0]);
  }

  /** for (i = from; i < to; i += step) body(i), except that the body always runs at least once. */
  loop(from: IntLike, to: IntLike, step: IntLike, body: (counter: Int) => void): void {
    const counter = this.variable(from);
    this.emit('loop');
    body(counter);
    counter.assign(counter.plus(step));
    this.emit('br_if', [counter.below(to)], [0]);
    this.emit('end');
  }

  emit(opcode: Opcode, operands: (Local | number)[] = [], immediates: number[] = []): void {
    for (const operand of operands) {
      if (typeof operand === 'number') this.emit('i32.const', [], signed(operand));
      else this.emit('local.get', [], unsigned(operand.index));
    }
    this.body.push(...opcodes[opcode], ...immediates);
  }

  int(opcode: Opcode, operands: (Local | number)[], immediates?: number[]): Int {
    this.emit(opcode, operands, immediates);
    return new Int(this, this.keepResult('i32'));
  }

  vector(opcode: Opcode, operands: Local[], immediates?: number[]): Vector {
    this.emit(opcode, operands, immediates);
    return new Vector(this, this.keepResult('v128'));
  }

  private keepResult(type: ValueType): number {
    const index = this.parameters.length + this.locals.push(type) - 1;
    this.emit('local.set', [], unsigned(index));
    return index;
  }
}

export function kernel(name: string, write: (code: Code) => void): FunctionCode {
  const code = new Code(name);
  write(code);
  return code;
}
