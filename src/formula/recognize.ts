// How to tell a compiled formula, without loading the language.

/** The key of the method that makes a formula a solver's callback. */
export const AS_CALLBACK = Symbol.for("octavo.asCallback");

export const isFormula = (value: unknown): value is { toJSON(): unknown } =>
  typeof value === "function" && AS_CALLBACK in value;
