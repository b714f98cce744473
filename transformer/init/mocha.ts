import { configsInUse } from "./configs.js";
import { addToList, getJson, setJson } from "./json.js";
import { withScript } from "./parse.js";
import { editScript } from "./script-config.js";
import { read, running, uses } from "./step.js";
import type { Package, Step } from "./step.js";

const ENTRY = "quacks/register";
const CONFIGS = ["cjs", "js", "mjs", "yaml", "yml", "jsonc", "json"].map((extension) => `.mocharc.${extension}`);
/** Mocha's own, and TypeScript. */
const EXTENSIONS = ["js", "cjs", "mjs", "ts"];
const OTHER_LOADER =
  /(?<![\w.,{-])(ts-node|tsx(?=\/)|(?<=["' =])tsx(?=["'\s]|$)|@swc-node|@swc\/register|@babel\/register|esbuild-register)/;
const tool = "Mocha";

export function mochaSteps(target: Package): Step[] {
  const all = running(target, "mocha", "_mocha");
  // Given only JavaScript, Mocha runs what another tool has built.
  const wanted = all.filter(
    ({ args }) => !args.some((arg) => /\.[cm]?js$/.test(arg) && /\*|test|spec/.test(arg)) || /\bts/.test(args.join()),
  );
  if (all.length ? !wanted.length : !uses(target, "mocha")) return [];
  return configsInUse(target, wanted, CONFIGS).map(({ file: own, isElsewhere, commands }): Step => {
    const file = own ?? "package.json";
    const text = read(target, file);
    const base = own ? [] : ["mocha"];
    const isJson = /\.jsonc?$/.test(file);
    const settings = isJson ? JSON.stringify(getJson(text, base) ?? {}) : text;
    const flags = commands.map(({ args }) => ` ${args.join(" ")}`);
    const other = OTHER_LOADER.exec([settings, ...flags].join(" "))?.[0];
    const lines = [`"import": ["${ENTRY}"], "extension": ["ts"]`, ...(other ? [`Remove ${other}.`] : [])];
    const advice: Step = { tool, kind: "advice", file: own, lines, commands };
    if (other || isElsewhere) return advice;
    if (settings.includes(ENTRY) || (flags.length && flags.every((each) => each.includes(ENTRY))))
      return { tool, kind: "ready", file };
    if (!own && settings === "{}") {
      const created = JSON.stringify({ import: [ENTRY], extension: EXTENSIONS }, undefined, 2);
      return { tool, kind: "create", file: ".mocharc.json", text: `${created}\n` };
    }
    if (isJson) {
      const edit = (latest: string): string => {
        const added = addToList(latest, [...base, "import"], ENTRY);
        return getJson(added, [...base, "extension"]) ? added : setJson(added, [...base, "extension"], EXTENSIONS);
      };
      return { tool, kind: "edit", file, edit };
    }
    const edited = file.endsWith("js")
      ? withScript(target.root, file, (script) => editScript(script, { path: ["import"], item: `"${ENTRY}"` }))
      : undefined;
    return edited === undefined ? advice : { tool, kind: "edit", file, edit: () => edited };
  });
}
