// A raster as a PNG in a data URL, for an SVG to embed.
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import { levelColors, type Pixels } from "./colors.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

const bigEndian = (...words: number[]) => Buffer.from(Uint32Array.from(words).buffer).swap32();

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

export function pngUrl({ levels, width, height }: Pixels): string {
  // Each line of pixels starts with a zero, which says that it is not filtered.
  const lines = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) lines.set(levels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const header = Buffer.concat([bigEndian(width, height), Buffer.from(EIGHT_BIT_PALETTE)]);
  const chunks = [
    chunk("IHDR", header),
    chunk("PLTE", Buffer.from(levelColors())),
    chunk("IDAT", deflateSync(lines)),
    chunk("IEND", Buffer.alloc(0)),
  ];
  return `data:image/png;base64,${Buffer.concat([SIGNATURE, ...chunks]).toString("base64")}`;
}
