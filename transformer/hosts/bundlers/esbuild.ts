import { plugin } from "./plugin.js";

/**
 * The plugin for esbuild.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.esbuild = plugin.esbuild;

export default quacks;
