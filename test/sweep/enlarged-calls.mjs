// Recorded calls whose arrays are stretched past a few vectors' length, for every function and form.
import * as octavo from "octavo";
import { decode, toArgument } from "../conformance/values.mjs";
import { FUNCTIONS, RECORDED } from "./calls.mjs";

const LEAST_LENGTH = 34;
const CALLS_PER_FORM = 4;

/**
 * Makes each side that is `length` long `factor` times longer. A square matrix becomes its Kronecker product with the
 * identity, which keeps its structure. Along a single side, values are interpolated, which keeps their range and order.
 */
function stretch(value, length, factor) {
  if (value.shape?.length !== 2 || !value.shape.includes(length)) return value;
  const [rows, columns] = value.shape;
  const [down, across] = value.shape.map((side) => (side === length ? factor : 1));
  const elementOf = (parts, i, j) => {
    if (down === across)
      return i % factor === j % factor ? parts[Math.floor(i / factor) + Math.floor(j / factor) * rows] : 0;
    const place = ((down > 1 ? i : j) * (length - 1)) / (length * factor - 1);
    const [low, high] = [Math.floor(place), Math.ceil(place)].map((k) => parts[down > 1 ? k + j * rows : i + k * rows]);
    return Number.isFinite(high - low) ? low + (high - low) * (place % 1) : low;
  };
  const height = rows * down;
  const stretched = (parts) =>
    parts &&
    Array.from({ length: height * columns * across }, (_, k) => elementOf(parts, k % height, Math.floor(k / height)));
  return { ...value, shape: [height, columns * across], re: stretched(value.re), im: stretched(value.im) };
}

const longestSide = (values) => Math.max(1, ...values.flatMap((value) => value.shape ?? []));

/** Yields pairs of a description and a function that makes the call. */
export function* enlargedCalls() {
  for (const [path, f] of FUNCTIONS) {
    if (path.endsWith(".plot")) continue;
    const cases = RECORDED.filter(({ fn, args }) => fn === path.split(".")[0] && longestSide(args) > 1);
    const step = Math.ceil(cases.length / CALLS_PER_FORM);
    for (const { args, call } of cases.filter((_, k) => k % step === 0)) {
      const length = longestSide(args);
      const factor = Math.max(Math.ceil(LEAST_LENGTH / length) | 1, 3);
      const stretched = args.map((arg) => toArgument(octavo, stretch(decode(arg), length, factor), false));
      yield [`${path} on ${call}, ${factor} times larger`, () => f(...stretched)];
    }
  }
}
