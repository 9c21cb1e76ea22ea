// Judges one recorded call against a library.
import { readFileSync } from "node:fs";
import { checks } from "./checks.mjs";
import { compare } from "./compare.mjs";
import { decode, fromResult, toArgument } from "./values.mjs";

const FORMS = JSON.parse(readFileSync(new URL("forms.json", import.meta.url), "utf8"));

// Results that may stay complex when their imaginary part happens to be zero.
const MAY_BE_COMPLEX = new Set(
  `fft fft2 fftn freqz freqs czt hilbert dftmtx besselh specgram stft cmorwavf shanwavf cpsd csd tfe tfestimate
   roots eig eigs qz residue residuez residued sos2zp ss2zp tf2zp sftrans besselap buttap cheb1ap cheb2ap
   ellipap ncauer zpk`.split(/\s+/),
);

/** The member of `fn` that gives `count` outputs: "" for the function itself. */
export function formOf(fn, count) {
  const forms = Object.entries(FORMS[fn] ?? { "": 1 });
  const found = forms.find(([, counts]) => [counts].flat().includes(count));
  if (!found) throw new Error(`forms.json has no form of ${fn} with ${count} outputs`);
  return found[0];
}

/** Judges outputs that are already in the recorded form. */
export function judgeOutputs(recorded, outputs) {
  const args = recorded.args.map(decode);
  const expected = recorded.outputs.map(decode);
  if (recorded.check) {
    checks[recorded.check](args, outputs, expected, recorded);
    return;
  }
  const form = formOf(recorded.fn, expected.length);
  const mayBeComplex = MAY_BE_COMPLEX.has(recorded.fn) || MAY_BE_COMPLEX.has(form) || args.some((arg) => arg.im);
  expected.forEach((want, k) => {
    if (recorded.only && !recorded.only.includes(k + 1)) return;
    compare(outputs[k], want, { ...recorded, mayBeComplex }, `output ${k + 1}`);
  });
}

export async function judgeCall(lib, recorded, plain) {
  const form = recorded.refused ? "" : formOf(recorded.fn, recorded.outputs.length);
  const f = form ? lib[recorded.fn]?.[form] : lib[recorded.fn];
  if (typeof f !== "function") throw new Error(`${recorded.fn}${form && `.${form}`} is not exported`);
  const args = recorded.args.map((arg) => toArgument(lib, decode(arg), plain));
  const snapshot = () => JSON.stringify(args.map((arg) => (Array.isArray(arg) ? arg : fromResult(lib, arg))));
  const before = snapshot();
  let result;
  try {
    result = await f(...args);
  } catch (error) {
    if (!recorded.refused) throw error;
    const isCoded = String(error.code).startsWith("ERR_OCTAVO_") && error.code !== "ERR_OCTAVO_NATIVE";
    if (!isCoded) throw new Error(`refused without a check of its own: ${error.message}`);
    return;
  }
  if (recorded.refused) throw new Error("accepted, expected a refusal");
  if (snapshot() !== before) throw new Error("changed an argument");
  const count = recorded.outputs.length;
  if (count > 1 && !(Array.isArray(result) && result.length >= count)) throw new Error(`expected ${count} outputs`);
  judgeOutputs(
    recorded,
    (count > 1 ? result.slice(0, count) : [result]).map((output) => fromResult(lib, output)),
  );
}
