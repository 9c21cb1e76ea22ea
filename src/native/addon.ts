import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultThreadCount } from "./cpu-quota.js";

type ErrorFactory = (code: "NATIVE", detail: string) => Error;
type Sections = Record<string, object> & {
  runtime: { start(defaultThreads: number, tunesAllocator: boolean, tunesSweeping: boolean): void };
};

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

/** V8 prints a complaint about a flag that it does not know, so later versions are left alone. */
const LAST_V8_WITH_SWEEPING_FLAG = 13;

function open(): Sections {
  const opened = loadBinary().open((code, detail) => makeError(code, detail));
  const tunes = !/^(0|off|false|no)$/i.test(process.env.OCTAVO_PROCESS_TUNING ?? "");
  const { v8, bun, deno } = process.versions;
  const knowsFlag = !bun && !deno && Number.parseInt(v8, 10) <= LAST_V8_WITH_SWEEPING_FLAG;
  opened.runtime.start(defaultThreadCount(), tunes, tunes && knowsFlag);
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
