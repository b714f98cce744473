import type { ScriptChange } from "./script-config.js";

/** A build tool that is set up by a script. */
export interface Tool {
  name: string;
  /** The package that shows that it is in use. */
  dependency: string;
  /** The names of its config file, less the extension. */
  configs: string[];
  /** The entry point that a finished set-up mentions. */
  entry: string;
  change: ScriptChange;
}

function bundler(name: string, dependency: string, entry = dependency, configs = [`${dependency}.config`]): Tool {
  return {
    name,
    dependency,
    configs,
    entry: `quacks/${entry}`,
    change: { path: ["plugins"], item: "quacks()", importFrom: `quacks/${entry}` },
  };
}

export const JEST_PATTERN = "\\.[cm]?tsx?$";

export const TOOLS: Tool[] = [
  bundler("Vite", "vite"),
  bundler("Vitest", "vitest", "vite"),
  bundler("Rollup", "rollup"),
  bundler("Rolldown", "rolldown"),
  bundler("esbuild", "esbuild", "esbuild", []),
  bundler("webpack", "webpack"),
  bundler("Rspack", "@rspack/core", "rspack", ["rspack.config"]),
  {
    name: "Next.js",
    dependency: "next",
    configs: ["next.config"],
    entry: "quacks/loader",
    change: { path: ["turbopack", "rules", "*.{ts,tsx}"], value: '{ loaders: ["quacks/loader"] }' },
  },
  {
    name: "Jest",
    dependency: "jest",
    configs: ["jest.config"],
    entry: "quacks/jest",
    // Jest takes the first pattern that matches, so an existing `transform` is not ours to merge with.
    change: { path: ["transform"], value: `{ ${JSON.stringify(JEST_PATTERN)}: "quacks/jest" }` },
  },
];
