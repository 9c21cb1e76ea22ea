// Standard functions that need an interpreter: its variables, its streams or its capabilities.
import { OctavoError } from "../../core/errors.js";
import { deliverWarning } from "../../core/warnings.js";
import { Stop } from "../language/exceptions.js";
import { Denied } from "../language/host/host.js";
import { Session } from "../language/session.js";
import { readSettings } from "../language/settings.js";
import { context, type Value } from "../values/index.js";
import { standard, standardFunctions, type Traits } from "./standard.js";

/** A file's name, or a command to read from or write to. From TypeScript, a name is never taken for a command. */
export type FileName = string | { readonly command: string };

let chosen: Session | undefined;

/** The session of the functions that are imported directly. */
function defaultSession(): Session {
  chosen ??= new Session(readSettings({ stdin: true }), standardFunctions);
  return chosen;
}

export function chooseDefaultSession(session: Session | undefined): void {
  chosen = session;
}

export function currentSession(): Session {
  return context.current instanceof Session ? context.current : defaultSession();
}

/** Like `standard`. When JavaScript calls the function, it runs in the default interpreter. */
export function sessionFunction<Signature>(
  name: string,
  required: number,
  body: (...args: Value[]) => Value,
  traits?: Traits,
): Signature {
  return standard(name, required, body, { ...traits, around: (call) => defaultSession().enter(call, true) });
}

/** For the functions that answer a bad file with a value rather than an exception. The reason becomes a warning. */
export function orOnBadFile<T>(fallback: T, body: () => T): T {
  try {
    return body();
  } catch (error) {
    const isBadFile = error instanceof OctavoError && /_(IO|FORMAT|LIMIT)$/.test(error.code);
    if (!isBadFile || error instanceof Denied || error instanceof Stop) throw error;
    deliverWarning({ code: "WARN_OCTAVO_ARGUMENT", message: error.message });
    return fallback;
  }
}
