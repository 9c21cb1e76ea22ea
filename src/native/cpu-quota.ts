import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The cores that one control group allows, in the files of version 2 or else version 1. */
function quotaOf(group: string): number {
  const version1 = (file: string) => textOf(`/sys/fs/cgroup/cpu${group}/cpu.cfs_${file}_us`);
  const text = textOf(`/sys/fs/cgroup${group}/cpu.max`) || `${version1("quota")} ${version1("period")}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The cores that this process may use: its affinity, lowered to the tightest CPU quota of its container. */
export function usableCores(): number {
  const groups = textOf("/proc/self/cgroup");
  const own = /^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(\/.*)$/m.exec(groups) ?? /^0::(\/.*)$/m.exec(groups);
  let quota = quotaOf("");
  for (let group = own?.[1] ?? "/"; group !== "/"; group = posix.dirname(group))
    quota = Math.min(quota, quotaOf(group));
  return Math.min(availableParallelism(), Math.ceil(quota));
}

/** One for each usable core, or fewer if the environment asks numerical libraries for fewer. */
export function defaultThreadCount(): number {
  const asked = ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"].map((name) => Number.parseInt(process.env[name] ?? "", 10));
  return Math.min(usableCores(), asked.find((count) => count >= 1) ?? Infinity);
}
