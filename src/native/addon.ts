import { type Backend, loadBackend } from "./backends.js";
import { defaultThreadCount } from "./cpu-quota.js";

type ErrorFactory = (code: "NATIVE", detail: string) => Error;
type Sections = Record<string, object> & {
  runtime: { start(defaultThreads: number, tunesAllocator: boolean, collectorFlags: string, usualFlags: string): void };
};

let makeError: ErrorFactory = (_code, detail) => new Error(detail);
let loaded: { backend: Backend; sections: Sections } | undefined;

/** Lets the layer above supply the class of the errors that native code throws. */
export function makeNativeErrorsWith(factory: ErrorFactory): void {
  makeError = factory;
}

/** V8's flags during a burst and after it. It complains of one that it does not know, so later versions get none. */
function collectorFlags(): [during: string, after: string] {
  const { v8, bun, deno } = process.versions;
  const sweeping = "concurrent-array-buffer-sweeping";
  const capacity = "scavenger-max-new-space-capacity-mb";
  if (bun || deno) return ["", ""];
  // Node 24 would make a full collection where the versions before it collect the young generation.
  if (v8.startsWith("13.6.")) return [`--no-${sweeping} --${capacity}=8`, `--${sweeping} --${capacity}=32`];
  return Number.parseInt(v8, 10) <= 12 ? [`--no-${sweeping}`, `--${sweeping}`] : ["", ""];
}

function open(): NonNullable<typeof loaded> {
  const found = loadBackend<{ open(makeError: ErrorFactory): Sections }>();
  if ("fault" in found) throw makeError("NATIVE", found.fault);
  const opened = found.addon.open((code, detail) => makeError(code, detail));
  const tunes = !/^(0|off|false|no)$/i.test(process.env.OCTAVO_PROCESS_TUNING ?? "");
  const [during, after] = tunes ? collectorFlags() : ["", ""];
  opened.runtime.start(defaultThreadCount(), tunes, during, after);
  return { backend: found.backend, sections: opened };
}

/** Which build runs the native functions. It loads that build. */
export function backendInUse(): Backend {
  loaded ??= open();
  return loaded.backend;
}

/** The functions that C++ exports under `name`. The addon loads when the first of any section is used. */
export function nativeSection<Functions extends object>(name: string): Functions {
  const loadOnMiss: ProxyHandler<object> = {
    get(_target, key) {
      loaded ??= open();
      Object.setPrototypeOf(section, loaded.sections[name] ?? null);
      return Reflect.get(section, key);
    },
  };
  const section: Functions = Object.create(new Proxy({}, loadOnMiss));
  return section;
}
