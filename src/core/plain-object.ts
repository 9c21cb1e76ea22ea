/** True for an object literal or one without a prototype, which among numerical arguments holds options. */
export function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
