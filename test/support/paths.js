import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..", "..");
export const SCRATCH = join(ROOT, ".tmp");
export const TARBALL = join(SCRATCH, "quacks.tgz");
export const UNPACKED = join(SCRATCH, "package");
export const TOOLS = join(ROOT, "test", "tools", "node_modules");
export const SUITES = join(ROOT, "test", "suites", "node_modules");

/** The folder of each TypeScript that is tested. */
export const COMPILERS = {
  5.5: join(ROOT, "node_modules", "typescript-5.5"),
  5.9: join(ROOT, "node_modules", "typescript-5.9"),
  6: join(ROOT, "node_modules", "typescript"),
  7: join(ROOT, "node_modules", "typescript-7"),
};

export const NODES = {
  [process.versions.node.split(".")[0]]: process.execPath,
  22: join(TOOLS, "node-22", "bin", "node"),
  24: join(TOOLS, "node-24", "bin", "node"),
};

export const TOOLCHAINS = join(ROOT, "test", "toolchains", "node_modules");
