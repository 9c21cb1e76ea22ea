import { type Backend, loadBackend } from "./backends.js";
import { defaultThreadCount } from "./cpu-quota.js";

type ErrorFactory = (code: "NATIVE", detail: string) => Error;
type Sections = Record<string, object> & {
  runtime: { start(defaultThreads: number, tunesAllocator: boolean, tunesSweeping: boolean): void };
};

let makeError: ErrorFactory = (_code, detail) => new Error(detail);
let loaded: { backend: Backend; sections: Sections } | undefined;

/** Lets the layer above supply the class of the errors that native code throws. */
export function makeNativeErrorsWith(factory: ErrorFactory): void {
  makeError = factory;
}

/** V8 prints a complaint about a flag that it does not know, so later versions are left alone. */
const LAST_V8_WITH_SWEEPING_FLAG = 13;

function open(): NonNullable<typeof loaded> {
  const found = loadBackend<{ open(makeError: ErrorFactory): Sections }>();
  if ("fault" in found) throw makeError("NATIVE", found.fault);
  const opened = found.addon.open((code, detail) => makeError(code, detail));
  const tunes = !/^(0|off|false|no)$/i.test(process.env.OCTAVO_PROCESS_TUNING ?? "");
  const { v8, bun, deno } = process.versions;
  const knowsFlag = !bun && !deno && Number.parseInt(v8, 10) <= LAST_V8_WITH_SWEEPING_FLAG;
  opened.runtime.start(defaultThreadCount(), tunes, tunes && knowsFlag);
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
