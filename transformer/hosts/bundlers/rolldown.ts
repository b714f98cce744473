import { plugin } from "./plugin.js";

/**
 * The plugin for Rolldown.
 *
 * @example
 * plugins: [quacks()]
 */
const quacks: typeof plugin.rolldown = plugin.rolldown;

export default quacks;
