// A raster as a PNG in a data URL, for an SVG to embed.
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import type { Raster } from "../panel.js";

/** Evenly spaced samples of viridis (van der Walt and Smith), whose lightness rises evenly. */
const COLORS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/** The palette's levels; the entry after them is white, for NaN. */
const LEVELS = 255;
const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

function palette(): Buffer {
  const entries = Buffer.alloc(3 * (LEVELS + 1), 0xff);
  for (let level = 0; level < LEVELS; level++) {
    const place = (level / (LEVELS - 1)) * (COLORS.length - 1);
    const k = Math.min(Math.floor(place), COLORS.length - 2);
    for (const [channel, shift] of [16, 8, 0].entries()) {
      const from = (COLORS[k] >> shift) & 0xff;
      const to = (COLORS[k + 1] >> shift) & 0xff;
      entries[3 * level + channel] = Math.round(from + (to - from) * (place - k));
    }
  }
  return entries;
}

const bigEndian = (...words: number[]) => Buffer.from(Uint32Array.from(words).buffer).swap32();

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** A picture of at least the given size: cells are repeated, since a viewer would blur them if it had to enlarge. */
export function rasterUrl({ values, rows, columns, color }: Raster, leastWidth: number, leastHeight: number): string {
  const width = Math.max(columns, Math.ceil(leastWidth));
  const height = Math.max(rows, Math.ceil(leastHeight));
  const [low, high] = color.limits;
  // Each line of pixels starts with a zero, which says that it is not filtered.
  const lines = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) {
    const row = rows - 1 - Math.floor((y * rows) / height);
    for (let x = 0; x < width; x++) {
      const value = values[row + rows * Math.floor((x * columns) / width)];
      const share = Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
      lines[y * (width + 1) + 1 + x] = Number.isNaN(value) ? LEVELS : Math.round(share * (LEVELS - 1));
    }
  }
  const header = Buffer.concat([bigEndian(width, height), Buffer.from(EIGHT_BIT_PALETTE)]);
  const chunks = [
    chunk("IHDR", header),
    chunk("PLTE", palette()),
    chunk("IDAT", deflateSync(lines)),
    chunk("IEND", Buffer.alloc(0)),
  ];
  return `data:image/png;base64,${Buffer.concat([SIGNATURE, ...chunks]).toString("base64")}`;
}
