export * from "./mock/index.js";
export { arbitrary, sample } from "./arbitrary/index.js";
export { ExerciseError } from "./exercise/error.js";
export { exercise } from "./exercise/index.js";
export type { Exercise } from "./exercise/index.js";
export type { ExerciseOptions } from "./exercise/options.js";
