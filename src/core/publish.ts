import { NO_FUNCTION, OctavoError, running } from "./errors.js";

/** Runs `body` as the public function `name`: for methods, and for work that resumes after an `await`. */
export function runAs<T>(name: string, body: () => T): T {
  const outer = running.name;
  running.name = name;
  try {
    return body();
  } finally {
    running.name = outer;
  }
}

/** Names an error that was made after an `await`, when no function counted as running. */
export function attributed<T>(error: T, name: string): T {
  if (error instanceof OctavoError && error.message.startsWith(`${NO_FUNCTION}: `)) {
    const message = name + error.message.slice(NO_FUNCTION.length);
    error.stack = error.stack?.replace(error.message, () => message);
    error.message = message;
  }
  return error;
}

/**
 * Wraps a function and its forms so that errors and warnings carry its name, however deep they arise.
 * The build applies it to every export of the entry points.
 */
export function publish(name: string, value: unknown): unknown {
  if (typeof value !== "function") return value;
  const published = (...args: unknown[]): unknown => {
    const outer = running.name;
    running.name = name;
    try {
      const result = value(...args);
      return result instanceof Promise ? result.catch((error) => Promise.reject(attributed(error, name))) : result;
    } finally {
      running.name = outer;
    }
  };
  Object.defineProperty(published, "name", { value: name });
  for (const [form, member] of Object.entries(value)) Reflect.set(published, form, publish(name, member));
  return published;
}
