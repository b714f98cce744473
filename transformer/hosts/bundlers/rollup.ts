import { plugin } from "./plugin.js";

/**
 * The plugin for Rollup.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.rollup = plugin.rollup;

export default quacks;
