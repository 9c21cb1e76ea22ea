// The steps of one pass, as native/formula/pass.h reads them.
import { ACCUMULATOR_OPERATIONS, STEPS } from "../../native/formulas.js";
import { bytesOf, kernelNumber } from "./kernels.js";
import type { MapTerm, Term } from "./terms.js";

type AccumulatorOperation = (typeof ACCUMULATOR_OPERATIONS)[number];

/** What a kernel is when the accumulator holds its first operand, and when it holds its second. */
const ON_ACCUMULATOR: Readonly<Record<string, readonly AccumulatorOperation[]>> = {
  plus: ["add", "add"],
  minus: ["subtract", "subtractFrom"],
  times: ["multiply", "multiply"],
  divide: ["divide", "divideInto"],
  negate: ["negate"],
};

function accumulatorOperations(term: MapTerm | undefined): readonly AccumulatorOperation[] | undefined {
  const [, name, dtype] = term?.kernel?.split(".") ?? [];
  return dtype?.startsWith("float") ? ON_ACCUMULATOR[name] : undefined;
}

/** Whether `next` takes `term` straight from the accumulator. */
const continues = (term: MapTerm | undefined, next: MapTerm | undefined): boolean =>
  Boolean(accumulatorOperations(term) && accumulatorOperations(next) && next?.operands.includes(term as Term));

/**
 * Returns the words of the steps, their count, and the place of each term. The loads take the first places, and the
 * registers that follow are reused.
 */
export function encodeSteps(maps: readonly MapTerm[], loads: readonly Term[]) {
  const places = new Map(loads.map((term, k) => [term, k]));
  const placeOf = (term: Term) => places.get(term) ?? 0;
  const lastUse = (term: Term) => maps.findLastIndex(({ operands }) => operands.includes(term));
  const spare: number[] = [];
  let valueCount = loads.length;
  const store = (term: Term): number => {
    // The last value goes straight to the result, so it shares no register.
    places.set(term, (term === maps.at(-1) ? undefined : spare.pop()) ?? valueCount++);
    return placeOf(term);
  };

  const steps: number[][] = [];
  for (const [k, term] of maps.entries()) {
    const [a, b] = term.operands.filter((operand) => operand !== term.faults);
    const operations = accumulatorOperations(term);
    if (term.faults) steps.push([STEPS.check, placeOf(term.faults)]);
    if (operations) {
      const joinsRun = accumulatorOperations(maps[k - 1]) && maps[k - 1].dtype === term.dtype;
      if (!joinsRun) steps.push([STEPS.arithmetic, bytesOf(term.dtype), 0]);
      const run = steps[steps.length - 1];
      const add = (operation: AccumulatorOperation, place: number) => {
        run.push(ACCUMULATOR_OPERATIONS.indexOf(operation), place);
        run[2]++;
      };
      const held = continues(maps[k - 1], term) ? maps[k - 1] : a;
      if (!continues(maps[k - 1], term)) add("load", placeOf(a));
      if (a === b && operations[0] === "multiply") add("square", 0);
      else add(operations[held === a ? 0 : 1], b ? placeOf(held === a ? b : a) : 0);
      const next = maps[k + 1];
      const isOnlyPassedOn = continues(term, next) && lastUse(term) === k + 1 && next.operands[0] !== next.operands[1];
      if (!isOnlyPassedOn) add("store", store(term));
    } else {
      const second = b ? [placeOf(b), term.hasScalarB ? 1 : 0] : [];
      steps.push([kernelNumber(term.kernel as string), placeOf(a), ...second, store(term)]);
    }
    for (const operand of new Set(term.operands)) {
      if (lastUse(operand) === k && placeOf(operand) >= loads.length) spare.push(placeOf(operand));
    }
  }
  return { words: [steps.length, ...steps.flat()], valueCount, placeOf };
}
