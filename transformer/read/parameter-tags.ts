// Reads the `@param` tags of a JSDoc comment.

import type { Port, SyntaxNode } from "../compiler/port.js";
import { parseJsDoc } from "./jsdoc.js";
import { commentsOf } from "./tags.js";

/** The text of each `@param` tag of a declaration, by the name that it gives: `city`, or `options.city`. */
export function parameterTagsOf(port: Port, declaration: SyntaxNode): Map<string, string> {
  const comment = commentsOf(port, declaration).at(-1);
  const text = comment ? declaration.getSourceFile().text.slice(comment.start, comment.end) : "";
  const tags = parseJsDoc(text).tags.filter(({ name }) => name === "param");
  return new Map(tags.map((tag) => nameAndTextOf(tag.text)));
}

/** Takes `city Its name`, and JSDoc's longer form `{string} [city="Oslo"] - Its name`. */
function nameAndTextOf(tag: string): [name: string, text: string] {
  const untyped = tag.slice(lengthOfGroup(tag, "{", "}")).trimStart();
  const [name = ""] = /[\p{ID_Continue}$][\p{ID_Continue}$.]*/u.exec(untyped) ?? [];
  const end = lengthOfGroup(untyped, "[", "]") || untyped.indexOf(name) + name.length;
  return [
    name,
    untyped
      .slice(end)
      .replace(/^\s*[-:](?=\s|$)/, "")
      .trim(),
  ];
}

/** The length of the brackets that a text starts with, and of all that is in them. */
function lengthOfGroup(text: string, open: string, close: string): number {
  if (!text.startsWith(open)) return 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) return at + 1;
  }
  return 0;
}
