import remapping from "@jridgewell/remapping";
import type { Mapped } from "./compiler.js";

const INLINE_MAP =
  /(?<=^\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)[\w+/=]+(?=\s*$(?![^]))/m;

interface RawMap {
  sources: string[];
  sourceRoot?: string;
  sourcesContent?: (string | null)[];
}

/** One map for two steps on one file. It keeps the last step's names for the files. */
export function composeMaps(last: string, first: string): string {
  // Both maps were written by a compiler or by magic-string.
  const outer = JSON.parse(last) as RawMap;
  const { mappings, names, sourcesContent } = remapping([last, first], () => null);
  return JSON.stringify({ ...outer, names, mappings, sourcesContent: outer.sourcesContent && sourcesContent });
}

/** Makes an output's source map, in a file of its own or inline, point past the edited text to the user's. */
export function pointAtOriginal(path: string, text: string, editMap: string | undefined): string {
  if (!editMap) return text;
  if (path.endsWith(".map")) return composeMaps(text, editMap);
  return text.replace(INLINE_MAP, (encoded) =>
    Buffer.from(composeMaps(Buffer.from(encoded, "base64").toString(), editMap)).toString("base64"),
  );
}

/** The outputs of one source, by path, as its code and its map. */
export function mappedOf(outputs: ReadonlyMap<string, string>): Mapped | undefined {
  const path = [...outputs.keys()].find((each) => !each.endsWith(".map"));
  const [code, map] = [outputs.get(`${path}`), outputs.get(`${path}.map`)];
  return code === undefined || map === undefined ? undefined : { code, map };
}

export function withoutMapComment(code: string): string {
  return code.replace(/(?<=^|\n)\/\/# sourceMappingURL=[^\n]*\s*$/, "");
}

export function withInlineMap(code: string, map: string): string {
  return `${withoutMapComment(code)}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** Adds lines to the end of an output, ahead of the comment that names its map. */
export function appendCode(output: string, lines: string[]): string {
  const end = output.search(/(?<=\n)\/\/# sourceMappingURL=[^\n]*\s*$|$/);
  const newline = output.endsWith("\r\n", end) ? "\r\n" : "\n";
  return output.slice(0, end) + lines.map((line) => line + newline).join("") + output.slice(end);
}
