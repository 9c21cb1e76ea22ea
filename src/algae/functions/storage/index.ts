export { get, getdyn, getmat, load, put, putdyn, putmat, save } from "./functions.js";
