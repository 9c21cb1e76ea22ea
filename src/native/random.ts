import { nativeSection } from "./addon.js";
import type { Data, RealDType, Typed } from "./types.js";

interface RandomFunctions {
  /** Numbers `position` onward of the key's uniform or normal sequence. */
  draw: Typed<RealDType, (key: Uint32Array, normal: boolean, position: number, result: Data) => void>;
}

export const random = nativeSection<RandomFunctions>("random");
