// `-o FILE`.
import { replaceFile } from "../../core/files.js";
import { readArray } from "../../core/read-arrays.js";
import { type MatInput, type WavFormat, writeMat, writeMatrixMarket, writeNpy, writeWav } from "../../io/index.js";
import { listed, quoted, UsageError, warning } from "../messages.js";
import { jointGrid, type Leaf, leavesOf, type Outputs } from "./outputs.js";
import { csvOf, jsonOf } from "./text.js";

const EXTENSIONS = ["csv", "tsv", "txt", "json", "wav", "mat", "npy", "mtx", "mtx.gz"] as const;

type Extension = (typeof EXTENSIONS)[number];

export function extensionOf(path: string): Extension {
  const extension = EXTENSIONS.find((each) => path.toLowerCase().endsWith(`.${each}`));
  if (extension) return extension;
  throw new UsageError(`expected a name that ends in .${EXTENSIONS.join(", .")} for -o, got ${quoted(path)}`);
}

/** For a format that holds one array. */
function firstOf(path: string, [[name, value], ...others]: Outputs<Leaf>): Leaf {
  const left = listed(others.map(([other]) => other));
  if (left) warning(`${path} holds ${name} but not ${left}; --pick NAME chooses, and a .mat or .json file holds all`);
  return value;
}

export async function saveOutputs(path: string, outputs: Outputs, sound: { fs?: number; format?: string } = {}) {
  const extension = extensionOf(path);
  const leaves = leavesOf(outputs);
  const matrix = () => {
    const first = firstOf(path, leaves);
    if (typeof first === "string") throw new UsageError(`the result is text, which a .${extension} file cannot hold`);
    return first;
  };
  switch (extension) {
    case "json":
      return replaceFile(path, jsonOf(outputs));
    case "mat":
      return writeMat(path, Object.fromEntries(outputs) as Record<string, MatInput>);
    case "npy":
      return writeNpy(path, jointGrid(leaves)?.values ?? matrix());
    case "mtx":
    case "mtx.gz":
      return writeMatrixMarket(path, matrix());
    case "wav":
      if (sound.fs === undefined) throw new UsageError(`${path} needs a sample rate; add --fs HZ`);
      return writeWav(path, readArray("the result", matrix()), sound.fs, {
        format: sound.format as WavFormat | undefined,
      });
    default: {
      const table: Outputs<Leaf> = jointGrid(leaves) ? leaves : [["ans", firstOf(path, leaves)]];
      return replaceFile(path, csvOf(table, extension === "csv" ? "," : "\t"));
    }
  }
}
