import { nativeSection } from "./addon.js";
import type { Data, DType, Typed } from "./types.js";

interface RuntimeFunctions {
  setThreads(count: number): void;
  threadCount(): number;
  setByteLimit(bytes: number): void;
  describe(): { openblas: string; blasKernel: string; fftw: string; vectorTarget: string };
  prepareLargeArray: Typed<DType, (data: Data) => void>;
}

export const runtime = nativeSection<RuntimeFunctions>("runtime");
