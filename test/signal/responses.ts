// Responses from their definitions, independent of the library's own analysis.

export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));

export const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

export const decibels = (gain) => 20 * Math.log10(gain);

/** The response of taps at f (1 is the Nyquist frequency) without their delay, as [re, im]. */
export function centredResponse(taps, f) {
  let re = 0;
  let im = 0;
  for (let k = 0; k < taps.length; k++) {
    const angle = Math.PI * f * ((taps.length - 1) / 2 - k);
    re += taps[k] * Math.cos(angle);
    im += taps[k] * Math.sin(angle);
  }
  return [re, im];
}

export const gainOf = (taps, f) => Math.hypot(...centredResponse(taps, f));

/** The gain in decibels of rows of sections, at a digital frequency or, in the plane "s", an analog one. */
export function sectionsGain(rows, f, plane = "z") {
  const size = (c) => (plane === "z" ? gainOf(c, f) : Math.hypot(c[2] - c[0] * f * f, c[1] * f));
  return rows.reduce((sum, row) => sum + decibels(size(row.slice(0, 3)) / size(row.slice(3))), 0);
}
