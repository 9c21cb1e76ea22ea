export { pagectranspose, pagemtimes, pagetranspose } from "./products.js";
export { pageinv, pagemldivide } from "./solves.js";
export { type PageSvdOption, pageeig, pagesvd } from "./spectra.js";
export type { PageTranspose } from "./stacks.js";
