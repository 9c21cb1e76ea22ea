// The seeded list of calls to make: recorded calls with some arguments replaced, and calls of awkward values alone.
import * as octavo from "octavo";
import * as algae from "octavo/algae";
import { decode, toArgument } from "../conformance/values.mjs";
import { GROUPS, recordedCases } from "../support/recorded.mjs";
import { AWKWARD } from "./awkward.mjs";

const LABELS = Object.keys(AWKWARD);

function* functionsOf(owner, prefix) {
  for (const [name, member] of Object.entries(owner)) {
    if (typeof member !== "function" || /^[A-Z]/.test(name)) continue;
    yield [prefix + name, member];
    yield* functionsOf(member, `${prefix}${name}.`);
  }
}

/** Every export and form, by a path such as "eig.all" or "algae:eig". */
export const FUNCTIONS = new Map([...functionsOf(octavo, ""), ...functionsOf(algae, "algae:")]);

export const RECORDED = GROUPS.flatMap(recordedCases).filter(({ refused }) => !refused);

/** A stream of whole numbers that depends on `text` alone, so that any one call can be made again. */
export function diceFor(text) {
  let state = [...text].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 2166136261);
  return (sides) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8) % sides;
  };
}

/** Returns a function that gives call number `index` of `path`. */
export function callsOf(path, seed) {
  const name = path.replace("algae:", "").split(".")[0];
  const models = RECORDED.filter(({ fn }) => fn === name);
  return (index) => {
    const roll = diceFor(`${seed} ${path} ${index}`);
    const model = models.length > 0 && roll(4) > 0 ? models[roll(models.length)] : undefined;
    const args = model ? model.args.map((arg) => toArgument(octavo, decode(arg), false)) : [];
    const labels = args.map(() => "_");
    const places = model
      ? Array.from({ length: 1 + (roll(3) === 0) }, () => roll(args.length + 1))
      : [0, 1, 2, 3].slice(0, [0, 1, 1, 2, 2, 2, 3, 3, 4][roll(9)]);
    for (const place of places) {
      const isAlias = place > 0 && roll(12) === 0;
      labels[place] = isAlias ? "the first again" : LABELS[roll(LABELS.length)];
      args[place] = isAlias ? args[0] : AWKWARD[labels[place]]();
    }
    return { args, text: `${path}(${labels.join(", ")})${model ? ` in place of ${model.call}` : ""}` };
  };
}
