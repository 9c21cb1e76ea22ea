export { detrend } from "./detrend.js";
