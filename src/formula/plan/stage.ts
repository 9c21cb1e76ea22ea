// Runs a formula stage by stage, on plans that are kept for each kind of values met.
import { allocate, type NDArray } from "../../core/ndarray.js";
import { sameShape } from "../../core/shape.js";
import { declaredStructure } from "../../linalg/dense/marks.js";
import type { Matrix } from "../../linalg/dense/matrix.js";
import { formulas } from "../../native/formulas.js";
import { computeNode, type Node } from "../graph/node.js";
import type { Source } from "../syntax/source.js";
import { type Output, type Plan, planStage, type Remainder, type Work } from "./planner.js";

const MOST_PLANS = 16;

/** The caller's arrays for some results. A result that went straight into its array has that array as its value. */
export type Targets = ReadonlyMap<Node, NDArray>;

interface KeptPlan {
  readonly plan: Plan;
  readonly next?: Stage;
}

/** Targets are written directly only where nothing can be refused afterwards, and nothing reads the inputs again. */
function takesTargets({ outputs, calls, remainder, signature }: Plan, targets: Targets): boolean {
  const fits = ({ node, dtype, shape }: Output) => {
    const target = targets.get(node);
    return target?.dtype === dtype && sameShape(target.shape, signature.lengthsOf(shape));
  };
  return calls.length === 0 && !remainder && outputs.filter(fits).length === targets.size;
}

export class Stage {
  readonly #plans: KeptPlan[] = [];
  readonly #cautiousPlans: KeptPlan[] = [];

  constructor(
    private readonly source: Source,
    private readonly work: Work,
    private readonly remainder: Remainder,
  ) {}

  /** Adds to `values`, and returns the next stage if there is one. */
  run(values: unknown[], targets: Targets | undefined): Stage | undefined {
    const { plan, next } = this.#attempt(values, targets, false) ?? (this.#attempt(values, targets, true) as KeptPlan);
    for (const node of plan.calls) values[node.id] = computeNode(node, values, this.source);
    for (const id of plan.spent) values[id] = undefined;
    return next;
  }

  /** Runs all of a plan but its calls. Undefined if it declined, which a cautious plan never does. */
  #attempt(values: unknown[], targets: Targets | undefined, isCautious: boolean): KeptPlan | undefined {
    const plans = isCautious ? this.#cautiousPlans : this.#plans;
    for (const kept of plans) {
      const arrays = kept.plan.signature.match(values);
      if (arrays) return this.#compute(kept.plan, arrays, values, targets) ? kept : undefined;
    }
    const plan = planStage(this.work, this.remainder, values, isCautious);
    const kept = { plan, next: plan.remainder && new Stage(this.source, this.work, plan.remainder) };
    if (plans.unshift(kept) > MOST_PLANS) plans.pop();
    const arrays = plan.signature.match(values);
    if (!arrays) throw this.source.error("ARGUMENT", "a value changed while it was being read", 0);
    return this.#compute(plan, arrays, values, targets) ? kept : undefined;
  }

  #compute(plan: Plan, arrays: NDArray[], values: unknown[], targets: Targets | undefined): boolean {
    const { signature, outputs } = plan;
    const numbers = signature.numbers as Float64Array;
    for (const [node, place] of plan.arithmetic) {
      const value = computeNode(node, values, this.source);
      if (typeof value !== "number") return false;
      values[node.id] = numbers[place] = value;
    }
    if (outputs.length === 0) return true;
    for (const place of signature.divisors) if (declaredStructure(arrays[place] as Matrix)) return false;

    const isDirect = targets !== undefined && takesTargets(plan, targets);
    const written = [];
    for (const { node, dtype, shape } of outputs) {
      const result = (isDirect && targets.get(node)) || allocate(signature.lengthsOf(shape), dtype);
      values[node.id] = result;
      written.push(result.data);
    }
    const read = [];
    for (const place of plan.inputs) read.push(arrays[place].data);
    return formulas.run(plan.code, numbers, read, written, isDirect && signature.mayDecline);
  }
}
