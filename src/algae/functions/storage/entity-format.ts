// The codes of the format of `put` and `get`. Its numbers are big-endian.
export const SIGNATURE = "\x7fAlki";
export const VERSION = 1;

export const CLASSES = ["scalar", "table", "vector", "matrix", "function"] as const;
export const TYPES = ["integer", "real", "complex", "character"] as const;
export const DENSITIES = ["dense", "sparse", "sparse_upper"] as const;
export const SYMMETRIES = ["general", "symmetric", undefined, "hermitian"] as const;

/** The original keeps user functions as its own byte code. The third kind is ours, and holds the source. */
export const ILKS = ["builtin", "byte code", "source"] as const;

export const DEEPEST_NESTING = 500;
