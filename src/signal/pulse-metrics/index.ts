export { statelevels } from "./statelevels.js";
