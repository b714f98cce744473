import MagicString from "magic-string";
import type { Mapped } from "../compiler/compiler.js";
import { RUNTIME, RUNTIME_MODULE } from "../emit/helpers.js";
import { SIGN } from "../emit/table.js";
import { checkInText } from "./checked-text.js";
import type { Insertion } from "./checked-text.js";
import type { Argument, Plan, Variable } from "./plan.js";
import { printImports } from "./shared-modules.js";

/** A plan for any text whose offsets are those of its source, such as a component's. */
type TextPlan = Omit<Plan, "source"> & { source: Pick<Plan["source"], "fileName" | "text"> };

/** Applies a plan to its file's text. Every line keeps its number, since helpers go at the end. */
export function applyToText({
  source,
  calls,
  aliases,
  classes,
  functions,
  importAt,
  importsByRequire,
  helpers,
  shared,
}: TextPlan): MagicString {
  const text = new MagicString(source.text);
  // A later loader may check types, and must find nothing to say about what is added.
  const isTyped = /\.[cm]?tsx?$/.test(source.fileName);
  const variable = ({ name, isField }: Variable): string => (isField ? `this.${name}` : name);
  const argument = (added: Argument, replaced: string | undefined): string => {
    if (!added) return "void 0";
    if (!("helper" in added)) return variable(added);
    const args = added.inputs.map(variable);
    // The callee that was replaced is named as a type, so that its import is still used.
    const cast = `${replaced ? ` as unknown as typeof ${replaced}` : ""} as never`;
    return `${added.helper}(${args.join(", ")})${isTyped ? cast : ""}`;
  };

  // Where several insertions meet at one place, the innermost node's comes first.
  const insertions: Insertion[] = [];
  // The import comes before every other, so that it has run however early an import cycle calls a function.
  const imported = importsByRequire
    ? `${RUNTIME} = require("${RUNTIME_MODULE}")`
    : `* as ${RUNTIME} from "${RUNTIME_MODULE}"`;
  if (importAt !== undefined) text.appendLeft(importAt, `import ${imported}; `);
  if (shared) text.appendLeft(shared.at, printImports(shared.imports, shared.specifierOf));
  for (const { callee, name } of calls.flatMap(({ direct }) => direct ?? []))
    text.update(callee.getStart(), callee.end, `${RUNTIME}.${name}`);
  for (const { node, added, direct } of calls) {
    const replaced = direct && source.text.slice(direct.callee.getStart(), direct.callee.end);
    const list = added.map((each) => argument(each, replaced)).join(", ");
    const last = node.arguments?.[node.arguments.length - 1];
    const [at, text] = last ? [last.end, `, ${list}`] : node.arguments ? [node.end - 1, list] : [node.end, `(${list})`];
    insertions.push({ at, from: node.pos, added: text });
  }
  for (const { node, name, helper } of classes) {
    const added = name ? ` ${SIGN}(${name}, ${helper});` : `; static { ${SIGN}(this, ${helper}); } `;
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
  for (const each of functions) insertions.push(...checkInText(text, each, isTyped, aliases.has(each.body)));
  for (const { at, added } of insertions.sort((a, b) => b.from - a.from)) text.appendLeft(at, added);
  return text.append(helpers.map((helper) => `\n${isTyped ? "// @ts-ignore\n" : ""}${helper.text}`).join("") + "\n");
}

export function toMapped(text: MagicString, source: string): Mapped {
  return {
    code: text.toString(),
    map: text.generateMap({ source, hires: "boundary", includeContent: true }).toString(),
  };
}
