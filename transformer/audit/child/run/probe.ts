import { writeFileSync } from "node:fs";
import { Session } from "node:inspector";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isModuleNamespaceObject } from "node:util/types";
import { isObject } from "../../../../runtime/core/values.js";
import type { Probe } from "../../run/plan.js";

// usage: probe.js OUTPUT FILE...
// Loads each file, to learn what a facade has to export, and which modules belong to the package.

const [output = "", ...files] = process.argv.slice(2);
const { cache } = createRequire(import.meta.url);
const exit = process.exit.bind(process);
const probe: Probe = { modules: {}, inner: [] };

const session = new Session();
session.connect();
session.on("Debugger.scriptParsed", ({ params: { url } }) => url.startsWith("file:") && probe.inner.push(url));
session.post("Debugger.enable");
session.post("Debugger.setSkipAllPauses", { skip: true });

for (const file of files) {
  // A file that cannot be loaded has been reported already.
  const namespace: unknown = await import(pathToFileURL(file).href).catch(() => undefined);
  if (!isObject(namespace) || (file in cache && !isModuleNamespaceObject(cache[file]?.exports))) continue;
  const names = Object.entries(namespace).flatMap(([name, value]) => (isObject(value) ? name : []));
  probe.modules[file] = { names, hasDefault: "default" in namespace };
  writeFileSync(output, JSON.stringify(probe));
}
exit(0);
