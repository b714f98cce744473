import { applyEdits, findNodeAtLocation, modify, parse, parseTree } from "jsonc-parser";
import type { JSONPath } from "jsonc-parser";

/** The value at a path of JSON text, which may have comments. */
export function getJson(text: string, path: JSONPath): unknown {
  return path.reduce<unknown>((value, key) => Reflect.get(Object(value) as object, key), parse(text));
}

/** Sets one value in JSON text, keeping its comments, indentation and line ends. A new key goes first. */
export function setJson(text: string, path: JSONPath, value: unknown): string {
  const indent = /^([ \t]+)"/m.exec(text)?.[1] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  const tree = parseTree(text);
  const isReplacement = tree && findNodeAtLocation(tree, path);
  // The formatter rewrites whole lines, so a new entry goes first, where no line of the user's is touched.
  return applyEdits(
    text,
    modify(text, path, value, isReplacement ? {} : { formattingOptions, getInsertionIndex: () => 0 }),
  );
}

/** Adds to a list, which may be missing or written as its only item. */
export function addToList(text: string, path: JSONPath, item: unknown): string {
  const list = getJson(text, path);
  if (Array.isArray(list)) return setJson(text, [...path, -1], item);
  return setJson(text, path, list ? [list, item] : [item]);
}
