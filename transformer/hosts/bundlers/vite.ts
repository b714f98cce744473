import { plugin } from "./plugin.js";

/**
 * The plugin for Vite.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.vite = plugin.vite;

export default quacks;
