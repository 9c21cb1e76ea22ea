// NPSOL reads an option as a phrase, in any letter case, whose words may be shortened and whose last words left out.
import { badValue, Integer, Table, toOptions, type Value } from "../../values/index.js";
import type { NpsolOptions } from "./npsol-types.js";

type Name = keyof NpsolOptions;

/** Each option, with its other phrases. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  central_difference_interval: [],
  cold_start: [],
  crash_tolerance: [],
  defaults: [],
  derivative_level: [],
  difference_interval: [],
  feasibility_tolerance: [],
  function_precision: [],
  hessian: [],
  infinite_bound_size: [],
  infinite_step_size: [],
  iteration_limit: ["iterations_limit", "iters", "itns", "major_iterations_limit"],
  linear_feasibility_tolerance: [],
  linesearch_tolerance: ["line_search_tolerance"],
  list: [],
  minor_iteration_limit: ["minor_iterations_limit"],
  minor_print_level: [],
  nolist: [],
  nonlinear_feasibility_tolerance: [],
  optimality_tolerance: [],
  print_level: ["major_print_level"],
  start_constraint_check_at_variable: [],
  start_objective_check_at_variable: [],
  step_limit: [],
  stop_constraint_check_at_variable: [],
  stop_objective_check_at_variable: [],
  verify_level: [],
  warm_start: [],
} satisfies Partial<Record<Name, readonly string[]>>;

/** The phrases that stand for a `verify_level`. */
const VERIFY_LEVELS: Readonly<Record<string, number>> = {
  verify_no: 0,
  verify_objective_gradients: 1,
  verify_constraint_gradients: 2,
  verify_gradients: 3,
  verify_yes: 3,
};

const wordsOf = (phrase: string): string[] => phrase.toLowerCase().split(/[_ ]+/).filter(Boolean);

function abbreviates(words: readonly string[], phrase: string): boolean {
  const whole = wordsOf(phrase);
  return words.length > 0 && words.every((word, k) => whole[k]?.startsWith(word));
}

function levelFor(words: readonly string[]): Integer | undefined {
  const phrase = words.length > 1 && Object.keys(VERIFY_LEVELS).find((each) => abbreviates(words, each));
  return phrase ? new Integer(VERIFY_LEVELS[phrase]) : undefined;
}

function optionFor(given: string, value: Value): [name: string, value: Value] {
  const words = wordsOf(given);
  const level = levelFor(typeof value === "string" ? [...words, ...wordsOf(value)] : words);
  if (level) return ["verify_level", level];
  const all = Object.keys(SYNONYMS);
  const names = all.filter((name) => [name, ...SYNONYMS[name]].some((phrase) => abbreviates(words, phrase)));
  if (names.length === 1) return [names[0], value];
  throw badValue("each member of options", `one of ${(names.length > 0 ? names : all).join(", ")}`, given);
}

/** The options under their full names. Where one is given twice, its full name counts. */
export function toNpsolOptions(value: Value): Table {
  const entries = [...toOptions("options", value).entries];
  const inFull = entries.filter(([name]) => Object.hasOwn(SYNONYMS, name));
  return new Table([...entries, ...inFull].map(([name, member]) => optionFor(name, member)));
}
