import type { JSONPath } from "jsonc-parser";
import { usesNest } from "./bundlers.js";
import { flagValue } from "./commands.js";
import type { Command } from "./commands.js";
import { configsInUse } from "./configs.js";
import { generateByHand, generateFirst } from "./generate-first.js";
import { addToList, getJson } from "./json.js";
import { firstFile, read, running } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

const ENTRY = "quacks/nest";
const CONFIGS = ["nest-cli.json", ".nestcli.json", ".nest-cli.json", "nest.json"];
const tool = "NestJS";

export function nestSteps(target: Package): (Step | ScriptEdit)[] {
  if (!usesNest(target) && !firstFile(target, CONFIGS)) return [];
  const all = running(target, "nest").filter(({ args }) => args[0] === "build" || args[0] === "start");
  return configsInUse(target, all, CONFIGS).flatMap(({ file, isElsewhere, commands }): (Step | ScriptEdit)[] => {
    const settings = JSON.stringify({ compilerOptions: { plugins: [ENTRY] } }, undefined, 2);
    if (isElsewhere) return [{ tool, kind: "advice", lines: settings.split("\n"), commands }];
    const text = file ? read(target, file) : "{}";
    // A project's options take the place of the shared ones, key by key.
    const projects = Object.keys(Object(getJson(text, ["projects"])) as object);
    const places: JSONPath[] = [["compilerOptions"], ...projects.map((name) => ["projects", name, "compilerOptions"])];
    const lacking = places
      .map((place) => [...place, "plugins"])
      .filter((path, index) => !index || getJson(text, path))
      .filter((path) => !JSON.stringify(getJson(text, path) ?? []).includes(`"${ENTRY}"`));
    const edit = (latest: string): string => lacking.reduce((each, path) => addToList(each, path, ENTRY), latest);
    const plugin: Step = !file
      ? { tool, kind: "create", file: "nest-cli.json", text: `${settings}\n` }
      : { tool, file, ...(lacking.length ? { kind: "edit", edit } : { kind: "ready" }) };
    const builders = (commands.length ? commands : [undefined]).flatMap((command) =>
      places.flatMap((place) => {
        const option = (...path: string[]): unknown =>
          getJson(text, [...place, ...path]) ?? getJson(text, ["compilerOptions", ...path]);
        return builderStep(target, command, option) ?? [];
      }),
    );
    return [plugin, ...builders];
  });
}

/** Only the tsc builder is served in full by a plugin of the CLI's. */
function builderStep(
  target: Package,
  command: Command | undefined,
  option: (...path: string[]) => unknown,
): Step | ScriptEdit | undefined {
  const flag = (...names: string[]): string | undefined => command && flagValue(command, ...names);
  const isWebpack = command?.args.includes("--webpack") || (option("webpack") && !command?.args.includes("--tsc"));
  const builder = isWebpack ? "webpack" : (flag("--builder", "-b") ?? option("builder", "type") ?? option("builder"));
  const commands = command ? [command] : [];
  // swc runs no plugin that can see types.
  if (builder === "swc") return command ? generateFirst(target, command) : generateByHand(target, "NestJS with swc");
  if (builder !== "webpack" && builder !== "rspack") return undefined;
  const named =
    flag(`--${builder}Path`) ?? option(`${builder}ConfigPath`) ?? option("builder", "options", "configPath");
  const file = typeof named === "string" ? named : `${builder}.config.js`;
  if (read(target, file).includes(`quacks/${builder}`)) return { tool, kind: "ready", file };
  const merge = "(options) => ({ ...options, plugins: [...options.plugins, quacks()] });";
  const lines =
    target.manifest.type === "module"
      ? [`import quacks from "quacks/${builder}";`, `export default ${merge}`]
      : [`const quacks = require("quacks/${builder}");`, `module.exports = ${merge}`];
  if (named || firstFile(target, [file])) return { tool, kind: "advice", file, lines, commands };
  return { tool, kind: "create", file, text: `${lines.join("\n\n")}\n` };
}
