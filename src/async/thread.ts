// The program of a pool's thread.

import { move, transferableSymbol, valueSymbol } from "piscina";
import { runAs } from "../core/publish.js";
import { withOnlySettings } from "../core/settings.js";
import { type OctavoWarning, onWarning } from "../core/warnings.js";
import { fourier } from "../native/fourier.js";
// Its settings govern native transforms, which other areas run without loading it.
import "../fft/fftw.js";
import { nameOf } from "../core/catalogue.js";
import { silenceSurplusWarnings } from "../core/surplus.js";
import { rng } from "../index.js";
import { type Call, type Reply, replyWithError } from "./messages.js";
import { Packer, unpack, workerFunction } from "./values.js";

silenceSurplusWarnings();

function compute({ path, args, settings: given, seed }: Call, packer: Packer): Reply {
  const [value, settings] = withOnlySettings(given, () => {
    fourier.waitToMeasure();
    if (seed !== undefined) rng(seed);
    return packer.pack(workerFunction(path)(...args.map(unpack)));
  });
  return { value, settings };
}

export default function serve(call: Call): unknown {
  const warnings: OctavoWarning[] = [];
  onWarning((warning) => warnings.push(warning));
  const packer = new Packer(true);
  const name = nameOf(call.path);
  try {
    const reply = { ...runAs(name, () => compute(call, packer)), warnings };
    return move({ [transferableSymbol]: [...packer.moved], [valueSymbol]: reply });
  } catch (error) {
    return { ...replyWithError(error, name), warnings };
  }
}
