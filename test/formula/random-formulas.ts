// Seeded random expressions, each as text and as calls of the plain functions.
import * as o from "octavo";
import { Mutator } from "../support/mutations.js";

/** Each operator's function and precedence. */
const BINARY = [
  ["|", "or", 1],
  ["&", "and", 2],
  ...Object.entries({ "<": "lt", "<=": "le", "==": "eq", "!=": "ne", ">=": "ge", ">": "gt" }).map((pair) => [
    ...pair,
    3,
  ]),
  ...[0, 1, 2].flatMap(() => [
    ["+", "plus", 4],
    ["-", "minus", 4],
    [".*", "times", 5],
    ["*", "mtimes", 5],
  ]),
  ["./", "rdivide", 5],
  [".\\", "ldivide", 5],
  ["/", "mrdivide", 5],
  ["\\", "mldivide", 5],
  [".^", "power", 7],
];
const PREFIX = 6;
const POSTFIX = 7;
const ATOM = 8;

const UNARY =
  "sin cos tan atan sinh cosh tanh asinh exp sign sqrt log log2 log10 asin acos atanh acosh floor ceil fix round abs angle imag real conj isnan isinf isfinite double single cumsum flipud norm".split(
    " ",
  );
const REDUCTIONS = ["sum", "mean", "sumsq", "max", "min", "any", "all", "prod"];
const OF_TWO = ["atan2", "hypot", "mod", "rem", "max", "min", "xor", "complex", "dot"];

export class FormulaMaker extends Mutator {
  /** Values of every kind, in shapes that often fit. Their elements are small multiples of 1/8. */
  values(m, n, dtypes) {
    const made = (shape) => {
      const dtype = this.pick(dtypes);
      const parts = () =>
        o.ndarray(
          new Float64Array(shape.reduce((a, b) => a * b)).map(() => (this.below(41) - 15) / 8),
          shape,
        );
      return dtype.startsWith("complex") ? o.array(o.complex(parts(), parts()), dtype) : o.array(parts(), dtype);
    };
    const shapes = {
      A: [m, n],
      B: [m, n],
      C: [n, m],
      S: [m, m],
      x: [m, 1],
      y: [n, 1],
      r: [1, n],
      s: [1, 1],
      P: [m, n, 2],
    };
    const arrays = Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, made(shape)]));
    return { ...arrays, a: (this.below(41) - 15) / 8, list: [...made([1, n])] };
  }

  /** `steps` gets every intermediate value. */
  expression(depth, values) {
    const inner = () => this.expression(depth - 1, values);
    const kind = depth === 0 ? 0 : 1 + this.below(13);
    if (kind <= 1) return this.#atom(values);
    if (kind <= 8) {
      const [symbol, name, level] = this.pick(BINARY);
      const left = inner();
      const right = symbol === ".^" && this.below(2) ? this.#number([2, 3, 0.5]) : inner();
      const text = `${this.#within(left, level)} ${symbol} ${this.#within(right, level + 1)}`;
      return applied(text, level, name, left, right);
    }
    const x = inner();
    if (kind === 9) {
      const [symbol, name] = this.pick([
        ["-", "uminus"],
        ["-", "uminus"],
        ["!", "not"],
      ]);
      return applied(`${symbol} ${this.#within(x, PREFIX)}`, PREFIX, name, x);
    }
    if (kind === 10) {
      const [symbol, name] = this.pick([
        ["'", "ctranspose"],
        [".'", "transpose"],
      ]);
      return applied(this.#within(x, POSTFIX) + symbol, POSTFIX, name, x);
    }
    const name = this.pick(kind === 11 ? UNARY : kind === 12 ? REDUCTIONS : OF_TWO);
    const args = kind === 13 ? [x, inner()] : [x];
    if (kind === 12 && this.below(2)) {
      if (/max|min/.test(name)) args.push({ text: "[]", value: () => [] });
      args.push(this.#number([1, 2]));
    }
    return applied(`${name}(${args.map(({ text }) => text).join(", ")})`, ATOM, name, ...args);
  }

  #number(choices) {
    const number = this.pick(choices);
    return { text: String(number), level: ATOM, value: () => number };
  }

  #atom(values) {
    if (this.below(6) === 0) return this.#number([0, 1, 2, 0.5, 3]);
    const name = this.pick(Object.keys(values));
    return { text: name, level: ATOM, value: () => values[name] };
  }

  #within({ text, level }, least) {
    return level < least || this.below(12) === 0 ? `(${text})` : text;
  }
}

function applied(text, level, name, ...operands) {
  const value = (visit) => {
    const args = operands.map((operand) => operand.value(visit));
    const result = o[name](...args);
    visit?.(name, args, result);
    return result;
  };
  return { text, level, value };
}
