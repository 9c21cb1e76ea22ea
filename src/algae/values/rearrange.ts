import { allocate } from "../../core/ndarray.js";
import {
  denseStore,
  type EngineResult,
  type NumericStore,
  type Store,
  storeOf,
  TextStore,
  zeroStore,
} from "./store.js";

/**
 * Applies an operation of the engine that only moves elements and fills with zeros (`tril`, `circshift`, `diag`) to a
 * store of any type. Strings go through it as numbers, the empty string as zero.
 */
export function rearrange(store: Store, move: (numbers: NumericStore) => EngineResult): Store {
  if (!(store instanceof TextStore)) return storeOf(move(store));
  const codes = allocate(store.shape, "float64");
  store.data.forEach((text, k) => {
    codes.data[k] = text === "" ? 0 : k + 1;
  });
  const { data, shape } = denseStore(storeOf(move(codes)));
  const moved = (zeroStore("character", [shape[0], shape[1]]) as TextStore).data;
  for (let k = 0; k < data.length; k++) if (data[k] !== 0) moved[k] = store.data[data[k] - 1];
  return new TextStore(moved, [shape[0], shape[1]], store.isSparse);
}
