import { createRequire } from "node:module";

// The package names itself, so this holds wherever the compiled file lies.
export const { version } = createRequire(import.meta.url)("quacks/package.json") as { version: string };
