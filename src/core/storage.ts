// The one allocator. V8 owns every result, so that a loop that never yields still frees them.
import { Buffer, constants } from "node:buffer";
import { runtime } from "../native/runtime.js";
import { type Data, type DType, partsOf, STORAGE } from "./dtype.js";
import { failure } from "./errors.js";
import { defineSetting } from "./settings.js";

/** Below this size, zeroing costs less than the detour that avoids it. */
const SKIP_ZEROING_BYTES = 4096;
const HUGE_PAGE_BYTES = 4 * 2 ** 20;

/** The addon tunes the process while demand is high. Even a small array costs the collector about this much. */
const LEAST_DEMAND_BYTES = 2 ** 14;
const BYTES_BETWEEN_REPORTS = 2 ** 20;

let unreportedBytes = 0;

/** Fills unzeroed arrays with NaN or, if it is "finite", ordinary numbers, so that tests see what was not written. */
const POISON = process.env.OCTAVO_POISON;

export const maxArrayBytes = defineSetting<number>("maxArrayBytes", 8 * 2 ** 30, (bytes) =>
  runtime.setByteLimit(bytes),
);

/** Refuses a request for more memory than one array may take. */
export function requireWithinLimit(bytes: number): void {
  if (bytes <= maxArrayBytes.value) return;
  throw failure(
    "LIMIT",
    `needs an array of ${bytes} bytes, over the limit of ${maxArrayBytes.value}; raise it with setLimits({ maxArrayBytes })`,
  );
}

function createData<D extends DType>(dtype: D, count: number, zeroed: boolean): Data<D> {
  if (!(count >= 0)) throw failure("ARGUMENT", `cannot make an array of ${count} elements`);
  const Storage = STORAGE[dtype];
  const length = count * partsOf(dtype);
  const bytes = length * Storage.BYTES_PER_ELEMENT;
  requireWithinLimit(bytes);
  unreportedBytes += Math.max(bytes, LEAST_DEMAND_BYTES);
  if (unreportedBytes >= BYTES_BETWEEN_REPORTS) {
    runtime.noteDemand(unreportedBytes);
    unreportedBytes = 0;
  }
  let data: Data<D>;
  try {
    const skipZeroing = !zeroed && bytes >= SKIP_ZEROING_BYTES && bytes <= constants.MAX_LENGTH;
    data = skipZeroing ? new Storage(Buffer.allocUnsafeSlow(bytes).buffer, 0, length) : new Storage(length);
  } catch (cause) {
    throw failure("LIMIT", `could not allocate an array of ${bytes} bytes`, { cause });
  }
  if (bytes >= HUGE_PAGE_BYTES) runtime.prepareLargeArray[dtype](data);
  if (POISON !== undefined && !zeroed) new Uint8Array(data.buffer).fill(POISON === "finite" ? 0x41 : 0xff);
  return data;
}

/** Storage for `count` elements, of which the caller must write every one. */
export function allocateData<D extends DType>(dtype: D, count: number): Data<D> {
  return createData(dtype, count, false);
}

export function zeroedData<D extends DType>(dtype: D, count: number): Data<D> {
  return createData(dtype, count, true);
}
