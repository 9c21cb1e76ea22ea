// Finds a build of the addon that runs here: a native one if it loads, and otherwise WebAssembly.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export type Backend = "native" | "wasm";

/** A build and what it exports, or the reason that there is none, with its cure. */
type Found<Addon> = { backend: Backend; addon: Addon } | { fault: string };

const NATIVE_PLATFORMS = ["linux-x64", "linux-arm64"];

const packageFolder = (): string => dirname(dirname(fileURLToPath(import.meta.url)));

/** A build for glibc may load under musl, through a layer such as gcompat, and crash later. */
function usesMusl(): boolean {
  try {
    return process.platform === "linux" && /\/(ld-musl-|libc\.musl-)/.test(readFileSync("/proc/self/maps", "latin1"));
  } catch {
    return false;
  }
}

const platformName = (): string => `${process.platform}-${process.arch}${usesMusl() ? " with musl" : ""}`;

function loadNative(): unknown {
  if (process.platform !== "linux" || usesMusl()) throw new Error("there is none for this platform");
  return createRequire(import.meta.url)("node-gyp-build")(packageFolder());
}

function loadWasm(): unknown {
  const loader = join(packageFolder(), "prebuilds/wasm32/octavo.cjs");
  if (!existsSync(loader)) throw new Error("this copy of octavo does not include it");
  if (!("WebAssembly" in globalThis)) throw new Error("WebAssembly is turned off, as by --jitless");
  return createRequire(import.meta.url)(loader).load();
}

const BUILDS = {
  native: { title: "The native addon", load: loadNative },
  wasm: { title: "The WebAssembly build", load: loadWasm },
};

function cureFor(tried: readonly Backend[]): string {
  const canBeNative = tried.includes("native") && NATIVE_PLATFORMS.includes(platformName());
  const cure =
    canBeNative && existsSync(join(packageFolder(), "binding.gyp"))
      ? `Run "npm run build" in ${packageFolder()}`
      : 'Reinstall octavo from a tarball that "npm run release" made, which has native builds for Linux on x64 and ' +
        "arm64, and WebAssembly for every other platform";
  return tried.length === 1 ? `Unset OCTAVO_BACKEND, which allows no other build. Or: ${cure}` : cure;
}

function firstLineOf(error: unknown): string {
  const { message = error } = Object(error);
  return String(message).trim().split("\n")[0];
}

export function loadBackend<Addon>(): Found<Addon> {
  const asked = process.env.OCTAVO_BACKEND;
  if (asked && asked !== "native" && asked !== "wasm")
    return { fault: `expected "native" or "wasm" for OCTAVO_BACKEND, got ${JSON.stringify(asked)}` };
  const tried = (["native", "wasm"] as const).filter((backend) => !asked || backend === asked);
  const reasons: string[] = [];
  for (const backend of tried) {
    try {
      return { backend, addon: BUILDS[backend].load() as Addon };
    } catch (error) {
      reasons.push(`${BUILDS[backend].title}: ${firstLineOf(error)}.`);
    }
  }
  return { fault: `cannot load the addon for ${platformName()}. ${reasons.join(" ")} ${cureFor(tried)}` };
}
