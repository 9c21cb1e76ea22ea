// A command's outputs in each format that `-o` and `--to` offer.
import type { Chunks } from "../../core/files.js";
import { runAs } from "../../core/publish.js";
import { readArray } from "../../core/read-arrays.js";
import { encodeMat } from "../../io/mat/write.js";
import { encodeMatrixMarket } from "../../io/matrix-market/write.js";
import { encodeNpy } from "../../io/npy.js";
import { encodeNpz } from "../../io/npz.js";
import { wavChunks } from "../../io/wav/write.js";
import { listed, UsageError, warning } from "../messages.js";
import { jointGrid, type Leaf, leavesOf, type Outputs } from "./outputs.js";
import { csvOf, jsonOf } from "./text.js";

export const FORMATS = ["csv", "tsv", "txt", "json", "wav", "mat", "npy", "npz", "mtx"] as const;

export type OutputFormat = (typeof FORMATS)[number];

/** The formats that have room for the rate, as a variable `fs`. */
export const NAMING_FORMATS: readonly (string | undefined)[] = ["mat", "npz", "json"];

export interface Sound {
  readonly fs?: number;
  /** The type of a WAV file's samples. */
  readonly format?: string;
}

/** For a format that holds one array. */
function firstOf(target: string, [[name, value], ...others]: Outputs<Leaf>): Leaf {
  const left = listed(others.map(([other]) => other));
  if (left) warning(`${target} holds ${name} but not ${left}; --pick NAME chooses, and a .mat or .json file holds all`);
  return value;
}

/** @param target The file or the stream, for messages. */
export function encodeOutputs(format: OutputFormat, outputs: Outputs, target: string, sound: Sound): Chunks {
  const leaves = leavesOf(outputs);
  const matrix = () => {
    const first = firstOf(target, leaves);
    if (typeof first === "string") throw new UsageError(`the result is text, which a .${format} file cannot hold`);
    return first;
  };
  switch (format) {
    case "json":
      return jsonOf(outputs);
    case "mat":
      return runAs("writeMat", () => encodeMat(Object.fromEntries(outputs), true));
    case "npy":
      return runAs("writeNpy", () => encodeNpy("values", jointGrid(leaves)?.values ?? matrix()));
    case "npz":
      return runAs("writeNpz", () => encodeNpz(Object.fromEntries(leaves), false));
    case "mtx":
      return runAs("writeMatrixMarket", () => encodeMatrixMarket(matrix()));
    case "wav":
      if (sound.fs === undefined) throw new UsageError(`${target} needs a sample rate; add --fs HZ`);
      return runAs("writeWav", () => wavChunks(readArray("the result", matrix()), sound.fs, { format: sound.format }));
    default: {
      const table: Outputs<Leaf> = jointGrid(leaves) ? leaves : [["ans", firstOf(target, leaves)]];
      return csvOf(table, format === "csv" ? "," : "\t");
    }
  }
}
