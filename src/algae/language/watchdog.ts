import { createContext, Script } from "node:vm";
import { Stop } from "./exceptions.js";

let sandbox: { context: { body?: () => unknown }; script: Script } | undefined;

const codeOf = (error: unknown): unknown =>
  typeof error === "object" && error !== null && "code" in error ? error.code : undefined;

/**
 * Runs `body`, and throws a `Stop` if it outlasts the timeout or Ctrl-C is pressed. V8 ends the JavaScript wherever it
 * is, without running `finally` blocks, so the caller must restore whatever state it depends on.
 */
export function watched<T>(body: () => T, options: { timeout?: number; breakOnSigint?: boolean }, message: string): T {
  sandbox ??= { context: createContext({}), script: new Script("body()") };
  const { context, script } = sandbox;
  context.body = body;
  try {
    return script.runInContext(context, { ...options, displayErrors: false });
  } catch (error) {
    const wasEnded =
      codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" || codeOf(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
    throw wasEnded ? new Stop(message) : error;
  } finally {
    context.body = undefined;
  }
}
