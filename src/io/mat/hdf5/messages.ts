// What passes between the reader of version 7.3 and the thread that runs the HDF5 library.
import type { StoredType } from "../../binary.js";

export interface Task {
  readonly bytes: Uint8Array;
  /** The most that all the file's arrays may take together. */
  readonly mostBytes: number;
  /** Rises with each step of the work, so that a library that a damaged file has sent in circles can be stopped. */
  readonly progress: Int32Array;
}

/** Complex numbers have their parts interleaved. */
export interface Numbers {
  readonly bytes: Uint8Array;
  readonly type: StoredType;
  readonly isComplex: boolean;
  readonly bigEndian: boolean;
}

/** A dataset or a group, with MATLAB's attributes, and with references replaced by what they point to. */
export interface Entry {
  /** Empty for the parts of a sparse matrix, and for the fields of a struct array. */
  readonly className: string;
  /** In MATLAB's order. */
  readonly shape: readonly number[];
  /** True if `numbers` holds the dimensions of an empty array. */
  readonly isEmpty?: boolean;
  readonly isOpaque?: boolean;
  readonly sparseRows?: number;
  readonly numbers?: Numbers;
  readonly cells?: readonly Entry[];
  readonly members?: readonly (readonly [name: string, entry: Entry])[];
}

export type Answer =
  { readonly root: Entry } | { readonly claimedBytes: number } | { readonly fault: string; readonly isLimit: boolean };
