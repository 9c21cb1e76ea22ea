// Matches by Thompson's method, which follows every path at once. JavaScript's own expressions backtrack, and so can
// take exponential time.
import { failure } from "../../../core/errors.js";
import { context } from "../../values/index.js";
import { type Accepts, type Holds, type Pattern, parsePattern } from "./pattern-parser.js";

/** It leads to `next` by consuming a character that it `accepts`, where its anchor `holds`, or else freely. */
interface State {
  readonly next: State[];
  readonly accepts?: Accepts;
  readonly holds?: Holds;
  /** The step at which it was last reached. */
  reached?: number;
}

const MOST_PARTS = 200_000;
const DEEPEST_PART = 1000;

/** The first state of an automaton that reaches `goal` where the pattern matches. */
function automatonOf(whole: Pattern, goal: State): State {
  let parts = 0;
  function build(pattern: Pattern, then: State, depth: number): State {
    if (++parts > MOST_PARTS || depth > DEEPEST_PART) throw failure("LIMIT", "the regular expression is too large");
    const before = (after: State, part: Pattern): State => build(part, after, depth + 1);
    if (pattern.kind === "character") return { next: [then], accepts: pattern.accepts };
    if (pattern.kind === "anchor") return { next: [then], holds: pattern.holds };
    if (pattern.kind !== "repeat") {
      if (pattern.kind === "sequence") return pattern.parts.reduceRight(before, then);
      return { next: pattern.parts.map((part) => before(then, part)) };
    }
    const { part, least, most } = pattern;
    let start: State = { next: [then] };
    if (most === Infinity) start.next.push(before(start, part));
    else for (let k = least; k < most; k++) start = { next: [before(start, part), then] };
    for (let k = 0; k < least; k++) start = before(start, part);
    return start;
  }
  return build(whole, goal, 0);
}

/** A test of whether a POSIX extended regular expression matches somewhere in a text. */
export function matcherOf(source: string): (text: string) => boolean {
  const goal: State = { next: [] };
  const start = automatonOf(parsePattern(source), goal);
  let step = 0;
  return (text) => {
    let pending: State[] = [];
    let advanced: State[] = [];
    for (let at = 0, before = -1; at <= text.length; at += before > 0xffff ? 2 : 1) {
      const after = text.codePointAt(at) ?? -1;
      if (++step % 1024 === 0) context.current.checkpoint();
      for (let state: State | undefined = start; state; state = pending.pop()) {
        if (state === goal) return true;
        if (state.reached === step) continue;
        state.reached = step;
        if (state.accepts) {
          if (after >= 0 && state.accepts(after)) advanced.push(state.next[0]);
        } else if (state.holds?.(before, after) ?? true) for (const next of state.next) pending.push(next);
      }
      [pending, advanced] = [advanced, pending];
      before = after;
    }
    return false;
  };
}
