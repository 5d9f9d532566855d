/** Names are resolved to slots when code is compiled; a frame holds the slots of one call. */
import type { TypeName } from '../syntax/tree';
import type { ElementType } from '../values/element-type';
import type { List, Numeric, Value } from '../values/value';

export class Frame {
  /** What the call gives, once it has returned. */
  result: Value | undefined = undefined;
  /** Under an `if` on a formula: the condition for being here, and the returns that were taken under others. */
  guard: Numeric | undefined = undefined;
  exits: [condition: Numeric, value: Value][] | undefined = undefined;
  yielded: List | undefined = undefined;

  constructor(
    readonly slots: (Value | undefined)[],
    readonly parent: Frame | undefined,
  ) {}
}

export interface Variable {
  name: string;
  /** The scope whose frame holds it. */
  home: Scope;
  slot: number;
  /** What its declared type makes of a value. */
  convert?: ((value: Value) => Value) | undefined;
  /** The type of number that `convert` leaves as it is. */
  holds?: ElementType | undefined;
  /** The slot holds a Pointer to the value: it is a reference, or its address is taken. */
  isIndirect?: boolean;
  /** It is declared as a pointer, or as an array among parameters. */
  isPointer?: boolean | undefined;
  /** The first index of each dimension of a Fortran array. */
  lowerBounds?: number[];
}

/** A `block` keeps its variables in the frame around it; a `pass` is a block with a frame for each time it runs. */
export type ScopeKind = 'module' | 'function' | 'pass' | 'block';

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly aliases = new Map<string, TypeName>();
  /** The type that each pointer declared here points at; a field's is under ".name". */
  readonly pointees = new Map<string, TypeName>();
  readonly home: Scope;
  readonly module: Scope;
  /** A module has just one frame. */
  readonly frame: Frame | undefined;
  /** The libraries and modules whose names were all imported, the latest first. */
  readonly starred: Value[] = [];
  /** In a method of C++ or Java, the names that are members of `this`. */
  members: Set<string> | undefined;
  /** In a method, the names of its class and of its object. */
  method: { owner: string; self: string } | undefined;
  /** The variable whose value a MATLAB or Fortran function gives when it returns. */
  firstResult: string | undefined;
  private size = 0;

  constructor(
    readonly kind: ScopeKind,
    readonly parent?: Scope,
    /** MATLAB's functions see no variable of the script. */
    readonly isSealed = false,
  ) {
    this.home = kind === 'block' && parent ? parent.home : this;
    this.module = parent?.module ?? this;
    this.frame = parent ? undefined : new Frame([], undefined);
  }

  /** `home` is the module for a variable that outlives its call. */
  declare(name: string, home = this.home): Variable {
    const variable = { name, home, slot: home.size++ };
    this.variables.set(name, variable);
    return variable;
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? (this.isSealed ? undefined : this.parent?.find(name));
  }

  /** A name that nothing has declared belongs to the module, or to a sealed function. */
  resolve(name: string): Variable {
    return this.variables.get(name) ?? (this.isSealed || !this.parent ? this.declare(name) : this.parent.resolve(name));
  }

  isMember(name: string): boolean {
    return !this.variables.has(name) && (this.members?.has(name) ?? this.parent?.isMember(name) ?? false);
  }

  alias(name: string): TypeName | undefined {
    return this.aliases.get(name) ?? this.parent?.alias(name);
  }

  pointee(name: string): TypeName | undefined {
    return this.pointees.get(name) ?? (this.variables.has(name) ? undefined : this.parent?.pointee(name));
  }

  get enclosingFunction(): Scope {
    return this.kind === 'function' || !this.parent ? this : this.parent.enclosingFunction;
  }

  /** Finds a variable's slots from a frame of this scope. */
  slotsOf({ home }: Variable): (frame: Frame) => Frame['slots'] {
    const fixed = home.frame?.slots;
    if (fixed) return () => fixed;
    if (home === this.home) return (frame) => frame.slots;
    const outer = this.home.parent!.slotsOf({ home, name: '', slot: 0 });
    return (frame) => outer(frame.parent!);
  }
}

/** The slot of a function or a class that only a call or a type can name, so that a variable may have its name too. */
export const functionKey = (name: string): string => `#${name}`;
