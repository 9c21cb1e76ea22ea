import { nativeSection } from "./addon.js";
import type { Data, DType, Typed } from "./types.js";

interface RuntimeFunctions {
  start(defaultThreads: number, tunesAllocator: boolean, collectorFlags: string, usualFlags: string): void;
  setWantedThreads(count: number): void;
  wantedThreads(): number;
  /** Counts the pool workers that are in a call, which share the threads among them. */
  addBusyWorkers(change: number): void;
  setByteLimit(bytes: number): void;
  noteDemand(bytes: number): void;
  describe(): { openblas: string; blasKernel: string; fftw: string; vectorTarget: string };
  sparseLibraries(): { suitesparse: string; superlu: string };
  prepareLargeArray: Typed<DType, (data: Data) => void>;
}

export const runtime = nativeSection<RuntimeFunctions>("runtime");
