// The functions and classes that can go to a worker.
import { catalogue } from "../core/catalogue.js";
import { Decomposition } from "../linalg/decomposition.js";
import { Figure } from "../plot/figure.js";

/** The path of each library function, and of each promising twin of one. */
export const PATHS = new WeakMap<object, string>([...catalogue()].map(([path, { call }]) => [call, path]));

/** Classes, beyond the two of arrays, whose instances hold plain data and so can travel. */
export const CLASSES: ReadonlyMap<string, object> = new Map<string, object>([
  ["Decomposition", Decomposition.prototype],
  ["Figure", Figure.prototype],
]);
