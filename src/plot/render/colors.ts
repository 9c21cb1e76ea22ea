// The colours of curves and of rasters.
import type { Range, Raster } from "../panel.js";

/** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
export const INK = "#333333";

/** Evenly spaced samples of viridis (van der Walt and Smith), whose lightness rises evenly. */
const VIRIDIS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/** The levels of a raster's colours; the one after them is white, for NaN. */
const LEVELS = 255;

/** Red, green and blue for a share of the way along the colour scale. */
function viridis(share: number): number[] {
  const place = share * (VIRIDIS.length - 1);
  const k = Math.min(Math.floor(place), VIRIDIS.length - 2);
  return [16, 8, 0].map((shift) => {
    const from = (VIRIDIS[k] >> shift) & 0xff;
    const to = (VIRIDIS[k + 1] >> shift) & 0xff;
    return Math.round(from + (to - from) * (place - k));
  });
}

const shareOf = (value: number, [low, high]: Range) =>
  Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));

export const colorOf = (value: number, limits: Range): string => `rgb(${viridis(shareOf(value, limits))})`;

/** Red, green and blue for each level. */
export const levelColors = (): Uint8Array =>
  Uint8Array.from(
    Array.from({ length: LEVELS + 1 }, (_, level) =>
      level < LEVELS ? viridis(level / (LEVELS - 1)) : [255, 255, 255],
    ).flat(),
  );

/** Levels, line by line from the top. */
export interface Pixels {
  readonly levels: Uint8Array;
  readonly width: number;
  readonly height: number;
}

/** A pattern has one colour, a dark blue. */
const PATTERN_SHARE = 0.3;

/** A picture of at least the given size: cells are repeated, since a viewer would blur them if it had to enlarge. */
export function pixelsOf(
  { values, rows, columns, color, view }: Raster,
  leastWidth: number,
  leastHeight: number,
): Pixels {
  const width = Math.max(columns, Math.ceil(leastWidth));
  const height = Math.max(rows, Math.ceil(leastHeight));
  const cellAt = ([from, to]: Range, share: number, count: number) =>
    Math.min(count - 1, Math.floor((from + share * (to - from)) * count));
  const levels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = cellAt(view?.y ?? [0, 1], 1 - (y + 0.5) / height, rows);
    for (let x = 0; x < width; x++) {
      const value = values[row + rows * cellAt(view?.x ?? [0, 1], (x + 0.5) / width, columns)];
      const share = color ? shareOf(value, color.limits) : PATTERN_SHARE;
      levels[y * width + x] = Number.isNaN(value) ? LEVELS : Math.round(share * (LEVELS - 1));
    }
  }
  return { levels, width, height };
}
