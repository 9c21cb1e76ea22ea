// The syntax tree. Names are already resolved to local or global variables.
import type { BinaryOperator, Scalar } from "../values/index.js";

export type Variable =
  | { readonly kind: "local"; readonly name: string; readonly slot: number }
  | { readonly kind: "global"; readonly name: string };

export interface Member {
  readonly kind: "member";
  readonly holder: Expression;
  readonly name: Expression;
}

export interface Indexing {
  readonly kind: "index";
  readonly array: Expression;
  /** One or two. Null stands for an index that is left out. */
  readonly indices: readonly (Expression | null)[];
}

export interface Range {
  readonly kind: "range";
  readonly operands: readonly [from: Expression, to: Expression, step: Expression];
}

export interface FunctionLiteral {
  readonly kind: "function";
  readonly parameterCount: number;
  readonly slotCount: number;
  readonly body: readonly Statement[];
  readonly hasVeil: boolean;
  readonly referenced: readonly string[];
  readonly assigned: readonly string[];
  /** Text that parses to this function. */
  readonly source: string;
}

export type Expression =
  | Variable
  | Member
  | Indexing
  | Range
  | FunctionLiteral
  | { readonly kind: "literal"; readonly value: Scalar | null }
  | { readonly kind: "self" | "globals" }
  | { readonly kind: "group" | "negate" | "not" | "adjoint"; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: Exclude<BinaryOperator, ",">;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "logical"; readonly operator: "&&" | "||"; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "append" | "matrix"; readonly parts: readonly Expression[] }
  | { readonly kind: "table"; readonly names: readonly string[]; readonly parts: readonly Expression[] }
  | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
  | { readonly kind: "assign"; readonly target: Variable | Member | Indexing; readonly value: Expression };

export interface Branch {
  readonly line: number;
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export type Statement = { readonly line: number } & (
  | { readonly kind: "expression"; readonly value: Expression; readonly prints: boolean }
  | { readonly kind: "return"; readonly value: Expression }
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "veil"; readonly names: readonly string[] }
  | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: readonly Statement[] }
  | ({ readonly kind: "while" } & Branch)
  | {
      readonly kind: "for";
      readonly variable: Variable;
      readonly values: Expression;
      readonly body: readonly Statement[];
    }
  | { readonly kind: "try"; readonly body: readonly Statement[]; readonly handler: readonly Statement[] }
);
