// `-o FILE`.
import { replaceFile } from "../../core/files.js";
import { gzipped } from "../../io/matrix-market/write.js";
import { quoted, UsageError } from "../messages.js";
import { encodeOutputs, FORMATS, type Sound } from "./formats.js";
import type { Outputs } from "./outputs.js";

const EXTENSIONS = [...FORMATS, "mtx.gz"] as const;

export function extensionOf(path: string): (typeof EXTENSIONS)[number] {
  const extension = EXTENSIONS.find((each) => path.toLowerCase().endsWith(`.${each}`));
  if (extension) return extension;
  throw new UsageError(`expected a name that ends in .${EXTENSIONS.join(", .")} for -o, got ${quoted(path)}`);
}

export async function saveOutputs(path: string, outputs: Outputs, sound: Sound = {}): Promise<void> {
  const extension = extensionOf(path);
  const chunks = encodeOutputs(extension === "mtx.gz" ? "mtx" : extension, outputs, path, sound);
  await replaceFile(path, extension === "mtx.gz" ? gzipped(chunks) : chunks);
}
