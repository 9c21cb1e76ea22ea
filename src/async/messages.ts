// What passes between a pool and its workers, on this machine or another.
import { type ErrorCode, OctavoError } from "../core/errors.js";
import { attributed } from "../core/publish.js";
import type { Settings } from "../core/settings.js";
import type { OctavoWarning } from "../core/warnings.js";
import type { Packed } from "./values.js";

export interface Call {
  readonly path: string;
  readonly args: Packed[];
  readonly settings: Settings;
  /** For a random function: a draw from the caller's stream, so that `rng` governs it on any worker. */
  readonly seed?: number;
}

export interface Reply {
  readonly value?: Packed;
  readonly error?: { readonly code: ErrorCode; readonly message: string; readonly retryable?: boolean };
  readonly warnings?: OctavoWarning[];
  /** The settings that the call changed. */
  readonly settings?: Settings;
}

/** Where a pool sends its calls. */
export interface Backend {
  /** Settles only when the capacity that the call took is free again, which after an abort may be much later. */
  run(call: Call, moved: ArrayBuffer[], signal: AbortSignal | undefined): Promise<Reply>;
  close(): Promise<void>;
}

export function replyWithError(error: unknown, name: string): Reply {
  if (error instanceof OctavoError) {
    const { code, message, retryable } = attributed(error, name);
    return { error: { code, message, retryable } };
  }
  return {
    error: {
      code: "ERR_OCTAVO_NATIVE",
      message: `${name}: the worker failed: ${error instanceof Error ? error.message : error}`,
    },
  };
}
