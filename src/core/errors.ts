import { makeNativeErrorsWith } from "../native/addon.js";
import { describeValue } from "./describe.js";

export type ErrorKind =
  "ARGUMENT" | "SHAPE" | "SINGULAR" | "NOT_POSITIVE_DEFINITE" | "CONVERGENCE" | "LIMIT" | "FORMAT" | "IO" | "NATIVE";

export type ErrorCode = `ERR_OCTAVO_${ErrorKind}`;

/** The name that messages start with when no public function is running. */
export const NO_FUNCTION = "octavo";

/** The public function that the user called. `publish` keeps it, so that no other code passes names around. */
export const running = { name: NO_FUNCTION };

/**
 * The error of every refusal. Its message starts with the name of the function that was called, and its `code` says
 * what kind of refusal it is.
 *
 * @see {@link onWarning}
 * @example
 * try {
 *   array([[1, 2], [3]]);
 * } catch (error) {
 *   error instanceof OctavoError; // => true
 *   error.code; // => "ERR_OCTAVO_SHAPE"
 * }
 */
export class OctavoError extends Error {
  /** The kind of refusal, such as "ERR_OCTAVO_SHAPE". Test this, not the message. */
  readonly code: ErrorCode;
  /** Whether the same call may succeed later: the pool was full, or its Redis server could not be reached. */
  declare readonly retryable: boolean;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions & { retryable?: boolean }) {
    super(message, options);
    this.code = code;
    if (options?.retryable) this.retryable = true;
  }
}
Object.assign(OctavoError.prototype, { name: "OctavoError", retryable: false });

/** An error of the running function. */
export function failure(
  kind: ErrorKind,
  detail: string,
  options?: ErrorOptions & { retryable?: boolean },
): OctavoError {
  return new OctavoError(`ERR_OCTAVO_${kind}`, `${running.name}: ${detail}`, options);
}

/** "expected X for Y, got Z". */
export function badArgument(name: string, expected: string, got: unknown): OctavoError {
  return failure("ARGUMENT", `expected ${expected} for ${name}, got ${describeValue(got)}`);
}

/** The same for an argument of the right kind and the wrong shape. */
export function badShape(name: string, expected: string, got: unknown): OctavoError {
  return failure("SHAPE", `expected ${expected} for ${name}, got ${describeValue(got)}`);
}

makeNativeErrorsWith(failure);
