import { plugin } from "./plugin.js";

/**
 * The plugin for Rspack.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.rspack = plugin.rspack;

export default quacks;
