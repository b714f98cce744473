import MagicString from "magic-string";
import type { Mapped } from "../compiler/compiler.js";
import { SIGN } from "../emit/shape.js";
import { checkInText, importInText } from "./checked-text.js";
import type { Insertion } from "./checked-text.js";
import type { Argument, Plan, Variable } from "./plan.js";

/** Applies a plan to its file's text. Every line keeps its number, since helpers go at the end. */
export function applyToText({ source, calls, aliases, classes, functions, importAt, helpers }: Plan): MagicString {
  const text = new MagicString(source.text);
  // A later loader may check types, and must find nothing to say about what is added.
  const isTyped = /\.[cm]?tsx?$/.test(source.fileName);
  const variable = ({ name, isField }: Variable): string => (isField ? `this.${name}` : name);
  const argument = (added: Argument): string => {
    if (!added) return "void 0";
    return "helper" in added
      ? `${added.helper}(${added.inputs.map(variable).join(", ")})${isTyped ? " as never" : ""}`
      : variable(added);
  };

  // Where several insertions meet at one place, the innermost node's comes first.
  const insertions: Insertion[] = [];
  for (const { node, added } of calls) {
    const list = added.map(argument).join(", ");
    const last = node.arguments?.[node.arguments.length - 1];
    const [at, text] = last ? [last.end, `, ${list}`] : node.arguments ? [node.end - 1, list] : [node.end, `(${list})`];
    insertions.push({ at, from: node.pos, added: text });
  }
  for (const { node, name, helper } of classes) {
    const added = name ? ` ${SIGN.name}(${name}, ${helper});` : `; static { ${SIGN.name}(this, ${helper}); } `;
    insertions.push({ at: name ? node.end : node.end - 1, from: node.pos, added });
  }
  for (const [body, names] of aliases) {
    const declaration = `const ${[...names].map(([name, alias]) => `${alias} = ${name}`).join(", ")}; `;
    // Directives such as "use server" have to stay first.
    const first = body.statements?.find(
      (statement) => !/^(["']).*\1;?$/.test(source.text.slice(statement.getStart(), statement.end)),
    );
    if (first) text.appendRight(first.getStart(), declaration);
    else {
      text.appendRight(body.getStart(), `{ ${declaration}return (`);
      insertions.push({ at: body.end, from: body.pos - 0.5, added: "); }" });
    }
  }
  if (functions.length) importInText(text, source, importAt);
  for (const each of functions) insertions.push(...checkInText(text, each, isTyped, aliases.has(each.body)));
  for (const { at, added } of insertions.sort((a, b) => b.from - a.from)) text.appendLeft(at, added);
  return text.append(helpers.map((helper) => `\n${isTyped ? "// @ts-ignore\n" : ""}${helper}`).join("") + "\n");
}

export function toMapped(text: MagicString, source: string): Mapped {
  return {
    code: text.toString(),
    map: text.generateMap({ source, hires: "boundary", includeContent: true }).toString(),
  };
}
