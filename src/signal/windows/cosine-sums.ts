// Windows that are short sums of cosines.
import type { Optional } from "../../core/inputs.js";
import { cosineSumWindow, hanning, type WindowSymmetry } from "../../fft/windows.js";
import type { WindowColumn } from "./symmetric.js";

/**
 * The Hann window: the same as `hanning`.
 *
 * @param symmetry "periodic" gives the first `m` points of the window of length `m + 1`, as suits a transform.
 * @example
 * hann(64, "periodic");
 */
export function hann(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return hanning(m, symmetry);
}

/**
 * The Blackman-Harris window of four terms, with side lobes at -92 dB. `symmetry` is as in `hann`.
 *
 * @example
 * blackmanharris(64);
 */
export function blackmanharris(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.35875, 0.48829, 0.14128, 0.01168], m, symmetry);
}

/**
 * The Blackman-Nuttall window of four terms, with side lobes at -98 dB. `symmetry` is as in `hann`.
 *
 * @example
 * blackmannuttall(64);
 */
export function blackmannuttall(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.3635819, 0.4891775, 0.1365995, 0.0106411], m, symmetry);
}

/**
 * Nuttall's window of four terms with a continuous slope, whose side lobes fall from -93 dB by 18 dB an octave.
 * `symmetry` is as in `hann`.
 *
 * @example
 * nuttallwin(64);
 */
export function nuttallwin(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.355768, 0.487396, 0.144232, 0.012604], m, symmetry);
}

/**
 * A window with a flat main lobe, for reading the amplitude of a tone wherever it falls between bins.
 * `symmetry` is as in `hann`.
 *
 * @example
 * flattopwin(64, "periodic");
 */
export function flattopwin(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  const terms = [1, 1.93, 1.29, 0.388, 0.0322];
  const peak = terms.reduce((sum, term) => sum + term);
  return cosineSumWindow(
    terms.map((term) => term / peak),
    m,
    symmetry,
  );
}
