export { info } from "./info.js";
export { all, classOf as class, classOf, equal, members, show, test, time, what, who } from "./inspection.js";
export { prof } from "./profile.js";
export { atof, char, split, string, substr, tolower, toupper } from "./strings.js";
