export { sigmoid_train } from "./sigmoid-train.js";
