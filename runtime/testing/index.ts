export * from "./mock/index.js";
export { arbitrary, sample } from "./arbitrary/index.js";
