// Tables, functions, and the ownership that lets a variable change its value in place.
import { failure, NO_FUNCTION, type OctavoError } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import type { Matrix, Vector } from "./arrays.js";
import { Integer, type Scalar } from "./scalars.js";

/** Any value. None is changed once made, except by `assignment.ts` and `members.ts` while it is `OWNED`. */
export type Value = null | Scalar | Vector | Matrix | Table | AlgaeFunction | ScalarWithMembers;

/** Any number of places may refer to the entity. Nothing inside a shared entity is owned. */
export const SHARED = 0;
/** One variable, or one member of an owned table, alone refers to the entity. */
export const OWNED = 1;
/** Owned, but also the argument of a call that is under way. */
export const LENT = 2;

export abstract class Entity {
  /** @internal */
  declare ownership: typeof SHARED | typeof OWNED | typeof LENT;

  constructor() {
    this.ownership = SHARED;
  }
}

/** Marks a value as one that a second place now refers to. */
export function share<T>(value: T): T {
  if (value instanceof Entity && value.ownership !== SHARED) {
    value.ownership = SHARED;
    if (value instanceof Table) value.entries.forEach(share);
  }
  return value;
}

/** What `false` becomes as a member of a JavaScript object: zero, and off as a flag. */
export const OFF = new Integer(0);

export class Table extends Entity {
  /** In the order of insertion. Names are strings of bytes. */
  declare readonly entries: Map<string, Value>;

  constructor(entries: Iterable<readonly [string, Value]> = []) {
    super();
    this.entries = new Map(entries);
  }

  /** A table of the given members, less those that are undefined. */
  static of(members: Readonly<Record<string, Value | undefined>>): Table {
    return new Table(Object.entries(members).filter((entry): entry is [string, Value] => entry[1] !== undefined));
  }

  get size(): number {
    return this.entries.size;
  }

  /** The names, in byte order. */
  names(): string[] {
    return [...this.entries.keys()].sort();
  }

  get(name: string): Value {
    return this.entries.get(name) ?? null;
  }

  /** True if the member exists, whatever its value, unless JavaScript set it to `false`. */
  flag(name: string): boolean {
    return this.entries.has(name) && this.entries.get(name) !== OFF;
  }

  map(change: (member: Value, name: string) => Value): Table {
    const result = new Table();
    for (const [name, member] of this.entries) result.entries.set(name, change(member, name));
    return result;
  }
}

/** What the copies of a function have in common. */
export interface Code {
  readonly ilk: "builtin" | "user";
  /** Empty for a function that has none. */
  readonly name: string;
  /** How many of the leading arguments may not be NULL. */
  readonly required: number;
  /** The greatest number of arguments. */
  readonly most: number;
  /** Runs the function. A missing argument may be undefined, and counts as NULL. */
  readonly run: (self: AlgaeFunction, ...args: Value[]) => Value;
  /** The global variables that a user function reads and assigns. */
  readonly globals?: { readonly referenced: readonly string[]; readonly assigned: readonly string[] };
  /** The text of a user function. */
  readonly source?: string;
}

export class AlgaeFunction {
  declare readonly code: Code;
  declare readonly members: Table | null;

  constructor(code: Code, members: Table | null = null) {
    this.code = code;
    this.members = members;
  }

  call(...args: Value[]): Value {
    const { run, most } = this.code;
    if (args.length > most) throw tooManyArguments(this, args.length);
    return this.code.ilk === "user" ? runAs(NO_FUNCTION, () => run(this, ...args)) : run(this, ...args);
  }
}

export function tooManyArguments({ code }: AlgaeFunction, count: number): OctavoError {
  return failure(
    "ARGUMENT",
    `${code.name || "the function"} takes at most ${code.most} argument${code.most === 1 ? "" : "s"}, got ${count}`,
  );
}

/** A scalar that was given members of its own. Conversions and operators see only the scalar. */
export class ScalarWithMembers {
  declare readonly scalar: Scalar;
  declare readonly members: Table;

  constructor(scalar: Scalar, members: Table) {
    this.scalar = scalar;
    this.members = members;
  }
}

export type BareValue = Exclude<Value, ScalarWithMembers>;

export function bare(value: Value): BareValue {
  return value instanceof ScalarWithMembers ? value.scalar : value;
}
