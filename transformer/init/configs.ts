import { flagValue } from "./commands.js";
import type { Command } from "./commands.js";
import { within } from "./paths.js";
import { firstFile } from "./step.js";
import type { Package } from "./step.js";

/** A name with each extension that a script can have. */
export function scriptNames(name: string): string[] {
  return [".js", ".mjs", ".ts", ".cjs", ".mts", ".cts"].map((extension) => name + extension);
}

/** The config that some commands read. */
export interface ConfigUse {
  file: string | undefined;
  /** The commands name a config that is not in this package, or run in a folder that has none. */
  isElsewhere: boolean;
  commands: Command[];
}

/** Each config that a tool's commands read, by `--config` or by default. The default is there even if none does. */
export function configsInUse(target: Package, commands: Command[], defaults: string[]): ConfigUse[] {
  const standard = firstFile(target, defaults);
  const found: ConfigUse[] = standard || !commands.length ? [{ file: standard, isElsewhere: false, commands: [] }] : [];
  for (const command of commands) {
    // To Mocha, `-c` is for colour.
    const named = flagValue(command, "--config", ...(command.program.endsWith("mocha") ? [] : ["-c"]));
    // Vite takes its root as an argument, and looks for its config there.
    const roots = command.program === "vite" ? command.args.slice(0, 2) : [];
    const paths = named ? [[named]] : [...roots, "."].flatMap((root) => defaults.map((name) => [root, name]));
    const file = firstFile(
      target,
      paths.flatMap((parts) => within(target.root, [...command.folders, ...parts]) ?? []),
    );
    const isElsewhere = !file && !!(named ?? within(target.root, command.folders) !== "");
    const known = found.find((each) => each.file === file && each.isElsewhere === isElsewhere);
    if (known) known.commands.push(command);
    else found.push({ file, isElsewhere, commands: [command] });
  }
  return found;
}
