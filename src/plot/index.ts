// The entry point `octavo/plot`.
export { Figure, type FigureSize } from "./figure.js";
export { type ImageOptions, image, type LineOptions, line, stack, stem } from "./general.js";
