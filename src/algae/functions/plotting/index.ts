export { plot, replot, splot, unplot } from "./functions.js";
