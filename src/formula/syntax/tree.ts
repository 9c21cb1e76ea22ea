// What the parser makes of a formula. Each `at` is a place in its text.

/** What is done to the value so far. */
export interface Link {
  /** A binary operator, a transpose, ":" with one or two operands, "(" or "{" with subscripts, or "." with a field. */
  readonly operator: string;
  readonly operands: readonly Expression[];
  readonly field?: string;
  readonly at: number;
}

export interface Target {
  /** Undefined for the `~` of a multiple assignment. */
  readonly name?: string;
  readonly subscripts?: readonly Expression[];
  readonly at: number;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly targets: readonly Target[];
  /** The "+" of `+=`, and empty for `=`. */
  readonly operator: string;
  readonly value: Expression;
  readonly at: number;
}

/** Operators that apply from left to right make a flat list, so that a long sum is not a deep tree. */
export interface Chain {
  readonly kind: "chain";
  readonly first: Expression;
  readonly links: readonly Link[];
  readonly at: number;
}

export type Expression =
  | Assignment
  | Chain
  | ({ readonly at: number } & (
      | { readonly kind: "number"; readonly value: number; readonly isImaginary: boolean; readonly text: string }
      | { readonly kind: "text"; readonly value: string }
      | { readonly kind: "name" | "handle"; readonly name: string }
      | { readonly kind: "colon" | "end" | "skip" }
      | { readonly kind: "matrix" | "cell"; readonly rows: readonly (readonly Expression[])[] }
      | { readonly kind: "prefix"; readonly operator: string; readonly operand: Expression }
    ));

export interface Statement {
  readonly expression: Expression;
  readonly start: number;
  readonly end: number;
  /** Whether a semicolon ends it. */
  readonly isQuiet: boolean;
}
