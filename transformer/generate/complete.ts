import { posix } from "node:path";
import MagicString from "magic-string";
import { MODULE_NAME } from "./earlier.js";
import type { Completion, Earlier } from "./earlier.js";
import type { FileReading, Need, Site } from "./sites.js";

// Edits one source file. What is right already stays as it is, however a formatter has laid it out.

/** The file's text with its calls completed, and with an import of `module` if they need one. */
export function completeFile(reading: FileReading, module: string, nameOf: (need: Need) => string): string {
  const { earlier, sites, local } = reading;
  const text = new MagicString(reading.text);
  for (const site of sites) {
    const added = site.added.map((each) =>
      typeof each === "string" ? each : `${local}.${nameOf(each)}(${each.inputs.join(", ")})`,
    );
    const before = earlier.completions.find(({ callEnd }) => callEnd === site.callEnd);
    completeCall(text, site, added, before);
  }
  const needsImport = sites.some(({ added }) => added.some((each) => typeof each !== "string"));
  if (needsImport) writeImport(text, reading, module);
  else if (earlier.imported) removeImport(text, earlier.imported);
  return text.toString();
}

function completeCall(text: MagicString, { insertion }: Site, added: string[], earlier: Completion | undefined): void {
  const written = `${insertion.before}${added.join(", ")}${insertion.after}`;
  const withoutLayout = (list: string[]): string => list.join("").replace(/[\s,]/g, "");
  if (!earlier) text.appendLeft(insertion.at, written);
  else if (withoutLayout(earlier.added.map((each) => each.text)) !== withoutLayout(added)) {
    const [first, last] = [earlier.added[0], earlier.added.at(-1)];
    if (first && last) text.update(first.start, last.end, added.join(", "));
  }
}

function writeImport(
  text: MagicString,
  { file, earlier, local, importAt, extension }: FileReading,
  module: string,
): void {
  const { imported } = earlier;
  const folder = posix.relative(posix.dirname(file), posix.dirname(module));
  // The user may have changed the ending to suit a tool.
  const ending = imported ? posix.basename(imported.specifier.text).slice(MODULE_NAME.length) : extension;
  const specifier = `${folder.startsWith("../") || folder === ".." ? "" : "./"}${posix.join(folder, MODULE_NAME)}${ending}`;
  if (!imported) {
    const lineEnd = text.original.includes("\r\n") ? "\r\n" : "\n";
    text.appendLeft(importAt, `import * as ${local} from ${JSON.stringify(specifier)};${lineEnd}`);
    return;
  }
  if (imported.name.text !== local) text.update(imported.name.start, imported.name.end, local);
  if (imported.specifier.text !== specifier)
    text.update(imported.specifier.start, imported.specifier.end, JSON.stringify(specifier));
}

function removeImport(text: MagicString, { statement }: NonNullable<Earlier["imported"]>): void {
  const lineEnd = ["\r\n", "\n"].find((each) => text.original.startsWith(each, statement.end)) ?? "";
  text.remove(statement.start, statement.end + lineEnd.length);
}
