import { plugin } from "./plugin.js";

/**
 * The plugin for webpack.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.webpack = plugin.webpack;

export default quacks;
