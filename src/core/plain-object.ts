/** True for an object literal or one without a prototype, which among numerical arguments holds options. */
export function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** The members of an `NDArray` or a `SparseMatrix`, not yet checked. */
export interface PlainArray {
  readonly shape: readonly unknown[];
  readonly dtype: string;
  readonly data: unknown;
  readonly columnStarts?: unknown;
  readonly rowIndices?: unknown;
}

/** True for an array's clone or its JSON. Every call asks this of every argument, so the common answers come first. */
export function isPlainArray(value: unknown): value is PlainArray {
  if (typeof value !== "object" || value === null) return false;
  const members = value as PlainArray & { toArray?: unknown };
  if (members.toArray !== undefined || typeof members.dtype !== "string") return false;
  return Array.isArray(members.shape) && (Array.isArray(members.data) || ArrayBuffer.isView(members.data));
}
