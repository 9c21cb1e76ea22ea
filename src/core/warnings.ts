import { badArgument, running } from "./errors.js";

export type WarningKind = "SINGULAR" | "NEARLY_SINGULAR" | "CONVERGENCE" | "UNSTABLE" | "ACCURACY" | "ARGUMENT";

export interface OctavoWarning {
  readonly code: `WARN_OCTAVO_${WarningKind}`;
  /** Starts with the name of the function that was called. */
  readonly message: string;
}

export type WarningHandler = (warning: OctavoWarning) => void;

let handler: WarningHandler | null = null;

/**
 * Sends this thread's warnings to a function, instead of to `process.emitWarning`.
 *
 * @param next A function of the warning, which has a `code` and a `message`. `null` restores the default.
 * @returns The previous handler.
 * @see {@link OctavoError}
 * @onCaller @programsOnly
 * @example
 * const codes = [];
 * const previous = onWarning(({ code }) => codes.push(code));
 * inv([[1, 2], [2, 4]]);
 * onWarning(previous);
 * codes; // => ["WARN_OCTAVO_SINGULAR"]
 */
export function onWarning(next?: WarningHandler | null): WarningHandler | null {
  if (next != null && typeof next !== "function") throw badArgument("handler", "a function or null", next);
  const previous = handler;
  handler = next ?? null;
  return previous;
}

export function deliverWarning(warning: OctavoWarning): void {
  if (handler) handler(warning);
  else process.emitWarning(warning.message, { type: "OctavoWarning", code: warning.code });
}

/** A warning of the running function. */
export function warn(kind: WarningKind, detail: string): void {
  deliverWarning({ code: `WARN_OCTAVO_${kind}`, message: `${running.name}: ${detail}` });
}

/** Runs an inner step whose warnings would mean nothing to the caller. */
export function withoutWarnings<T>(body: () => T): T {
  const previous = onWarning(() => {});
  try {
    return body();
  } finally {
    handler = previous;
  }
}
