const LONGEST_TEXT = 40;
const LONGEST_LIST = 6;

/** A short account of any value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}...` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    const isShort = value.length <= LONGEST_LIST && value.every((item) => typeof item === "number");
    return isShort ? `[${value.join(", ")}]` : `a list of ${value.length}`;
  }
  if (ArrayBuffer.isView(value) && "length" in value) {
    return `a ${Object.prototype.toString.call(value).slice("[object ".length, -1)} of ${value.length}`;
  }
  if ("shape" in value && Array.isArray(value.shape) && "dtype" in value && typeof value.dtype === "string") {
    return `a ${value.shape.join("x")} ${value.dtype} ${"columnStarts" in value ? "sparse matrix" : "array"}`;
  }
  if ("re" in value && "im" in value && typeof value.re === "number" && typeof value.im === "number") {
    return `${value.re}${value.im < 0 ? "" : "+"}${value.im}i`;
  }
  return "an object";
}
