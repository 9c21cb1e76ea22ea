// The entry point `octavo/plot`.
export { bar, type HistogramOptions, histogram } from "./bars.js";
export { grid, type OverlayOptions, overlay, stack } from "./compose.js";
export { type ContourOptions, contour } from "./contour.js";
export { type ErrorbarOptions, errorbar, type LineOptions, line, scatter, stem } from "./curves.js";
export { Figure, type FigureSize } from "./figure.js";
export { type ImageOptions, image } from "./image.js";
export type { AxesOptions } from "./options.js";
export { spy } from "./spy.js";
