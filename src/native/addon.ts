import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultThreadCount } from "./cpu-quota.js";

type ErrorFactory = (code: "NATIVE", detail: string) => Error;
type Sections = Record<string, object> & { runtime: { start(defaultThreads: number): void } };

let makeError: ErrorFactory = (_code, detail) => new Error(detail);
let sections: Sections | undefined;

/** Lets the layer above supply the class of the errors that native code throws. */
export function makeNativeErrorsWith(factory: ErrorFactory): void {
  makeError = factory;
}

function loadBinary(): { open(makeError: ErrorFactory): Sections } {
  const packageFolder = dirname(dirname(fileURLToPath(import.meta.url)));
  try {
    return createRequire(import.meta.url)("node-gyp-build")(packageFolder);
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).trim().split("\n")[0];
    const cure = existsSync(join(packageFolder, "binding.gyp"))
      ? `Run "npm run build" in ${packageFolder}`
      : 'Reinstall octavo, or build it for this machine: run "npm pack" in a clone of its repository and install the tarball';
    throw makeError(
      "NATIVE",
      `cannot load the native addon for ${process.platform}-${process.arch} (${cause}). ${cure}`,
    );
  }
}

/** OpenBLAS reads its settings from the environment as it loads. Those that the user has set stand. */
function withEnvironment<T>(defaults: Record<string, string>, body: () => T): T {
  const unset = Object.keys(defaults).filter((name) => process.env[name] === undefined);
  for (const name of unset) process.env[name] = defaults[name];
  try {
    return body();
  } finally {
    for (const name of unset) delete process.env[name];
  }
}

function open(): Sections {
  const threads = defaultThreadCount();
  // Idle BLAS threads spin for 2^TIMEOUT cycles; the default of 2^28 would starve our own threads.
  const settings = { OPENBLAS_NUM_THREADS: String(threads), OPENBLAS_THREAD_TIMEOUT: "20" };
  const opened = withEnvironment(settings, loadBinary).open((code, detail) => makeError(code, detail));
  opened.runtime.start(threads);
  return opened;
}

/** The functions that C++ exports under `name`. The addon loads when the first of any section is used. */
export function nativeSection<Functions extends object>(name: string): Functions {
  const loadOnMiss: ProxyHandler<object> = {
    get(_target, key) {
      sections ??= open();
      Object.setPrototypeOf(section, sections[name] ?? null);
      return Reflect.get(section, key);
    },
  };
  const section: Functions = Object.create(new Proxy({}, loadOnMiss));
  return section;
}
