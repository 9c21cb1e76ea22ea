// The entry point `octavo/io`.
export { type Csv, type ReadCsvOptions, readCsv } from "./csv/read.js";
export { type WriteCsvOptions, writeCsv } from "./csv/write.js";
export { readMat } from "./mat/read.js";
export type { MatInput, MatValue } from "./mat/values.js";
export { writeMat } from "./mat/write.js";
export { readMatrixMarket } from "./matrix-market/read.js";
export { writeMatrixMarket } from "./matrix-market/write.js";
export { readNpy, writeNpy } from "./npy.js";
export { readNpz, writeNpz } from "./npz.js";
export type { FileInput, ProgressHandler } from "./source.js";
export { readWav, type Wav } from "./wav/read.js";
export { type WavFormat, type WriteWavOptions, writeWav } from "./wav/write.js";
