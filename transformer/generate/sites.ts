import type { Descriptor } from "../../runtime/core/format.js";
import type { CompilerType, Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import type { Project } from "../project/tsconfig.js";
import { placeForImport } from "../read/checked/syntax.js";
import { mayBeDeep } from "../read/deep.js";
import { definedArms } from "../read/facts.js";
import { lineAt, problemAt, problemIn, readFile } from "../read/file.js";
import { Unreadable } from "../read/problems.js";
import type { Problem } from "../read/problems.js";
import { shapeIn } from "../read/scope.js";
import type { ShapeUse } from "../read/sites.js";
import type { Earlier } from "./earlier.js";

// Reads what the calls of one file need, as plain data that outlives the compiler's program.

/** A shape that the module has to hold. */
export interface Need {
  descriptor: Descriptor;
  /** The expressions for the shapes that it is built on. */
  inputs: string[];
  /** The text of the type argument, if the call has one. */
  written: string | undefined;
  isDeep: boolean;
  isFast: boolean;
  /** The position of its parameter. */
  position: number;
}

export interface Site {
  callEnd: number;
  /** Where arguments are added, and the text that has to stand around them. */
  insertion: { at: number; before: string; after: string };
  /** Text stands for a gap, or for a shape that is passed on as it is. */
  added: (Need | string)[];
}

export interface FileReading {
  file: string;
  /** As it is on the disk. */
  text: string;
  earlier: Earlier;
  sites: Site[];
  importAt: number;
  /** The name under which the file can import the module. */
  local: string;
  /** The ending of the module's name in that import. */
  extension: string;
  problems: Problem[];
  /** The tags that only a transformer can serve, each with its line. */
  unserved: { line: number; tag: "@checked" | "@signed" }[];
}

/** @param source The file without what earlier runs have added to its calls. */
export function readSites(
  port: Port,
  source: SourceFile,
  text: string,
  earlier: Earlier,
  project: Project,
): FileReading {
  const { calls, classes, functions, problems } = readFile(port, source, false, {
    tags: true,
    exports: false,
    reports: false,
  });

  const sites = calls.map(({ node, added }): Site => {
    const given = node.arguments?.length ?? 0;
    const fill = (use: ShapeUse | undefined, index: number): Need | string => {
      const hidden = use?.inputs.find(({ hiddenIn }) => hiddenIn);
      if (hidden) problems.push(problemAt(source, node, new Unreadable("hiddenShape", hidden.name).message));
      const inputs = use?.inputs.map(({ name, isField }) => (isField ? `this.${name}` : name)) ?? [];
      if (!use?.descriptor) return inputs[0] ?? "undefined";
      const type = node.typeArguments?.[added.slice(0, index).filter(Boolean).length];
      return {
        descriptor: use.descriptor,
        inputs,
        written: type && source.text.slice(type.getStart(), type.end),
        isDeep: use.isOwn && mayBeDeep(port, node),
        isFast: project.options.optimize === "speed",
        position: given + index,
      };
    };
    const filled = added.map(fill);
    const skipsOptions = added.length === 2 && !added[0] && added[1]?.isOwn && mayTakeShape(port, node, given);
    return { callEnd: node.end, insertion: insertionOf(node), added: skipsOptions ? filled.slice(1) : filled };
  });
  for (const { callEnd, added } of earlier.completions) {
    const now = sites.find((site) => site.callEnd === callEnd)?.added;
    const lost = now ? added.find(({ isShape, text }) => !isShape && !now.includes(text)) : added[0];
    // A call that could not be read has had its own error.
    if (lost && !problems.some(({ end }) => end === callEnd))
      problems.push(problemIn({ source, ...lost }, new Unreadable("strayArgument", lost.text).message));
  }

  const tagged = (tag: "@checked" | "@signed", list: { node: SyntaxNode }[]): FileReading["unserved"] =>
    list.map(({ node }) => ({ tag, line: lineAt(source, node.getStart()) }));
  return {
    file: source.fileName,
    text,
    earlier,
    sites,
    importAt: placeForImport(port, source),
    local: sites.length ? freeName(port, source, earlier) : "",
    extension: extensionFor(source, project),
    problems,
    unserved: [...tagged("@checked", functions), ...tagged("@signed", classes)],
  };
}

/** This package's functions also take their shape in the place of their options. */
function mayTakeShape(port: Port, call: SyntaxNode, position: number): boolean {
  const type = parameterType(port, call, position);
  return !!type && definedArms(port, type).some((arm) => shapeIn(port, arm));
}

export function parameterType(port: Port, call: SyntaxNode, position: number): CompilerType | undefined {
  const signature = port.resolvedSignature(call);
  return signature && port.typesOf(port.parameters(signature))[position];
}

function insertionOf({ arguments: given, end }: SyntaxNode): Site["insertion"] {
  // `new Store<Row>` may have no brackets.
  if (!given) return { at: end, before: "(", after: ")" };
  const last = given[given.length - 1];
  return last ? { at: last.end, before: ", ", after: "" } : { at: end - 1, before: "", after: "" };
}

/** A name for the import that nothing else in the file declares. */
function freeName(port: Port, source: SourceFile, { imported }: Earlier): string {
  const { PropertyAccessExpression, PropertyAssignment, PropertySignature } = port.enums.SyntaxKind;
  const taken = new Set<string | undefined>();
  const pending: SyntaxNode[] = [source];
  for (let node; (node = pending.pop());) {
    const isKey = [PropertyAccessExpression, PropertyAssignment, PropertySignature].includes(node.kind);
    if (!isKey && node.name && node.name.end !== imported?.name.end) taken.add(node.name.text);
    node.forEachChild((child) => void pending.push(child));
  }
  let name = [imported?.name.text, "shapes"].find((each) => each && !taken.has(each)) ?? "quacksShapes";
  while (taken.has(name)) name += "_";
  return name;
}

/** The values of the compiler's `module` from `node16` to `nodenext`. */
const NODE_MODULES = { first: 100, last: 199 };

/** Tools differ in the endings that they resolve, so a file's own imports are followed, and failing those the tsconfig. */
function extensionFor(source: SourceFile, { config: { options } }: Project): string {
  const specifiers =
    source.statements?.flatMap((each) => (each.importClause && each.moduleSpecifier?.text) || []) ?? [];
  const written = specifiers.findLast((text) => text.startsWith(".") && /\.[jt]sx?$/.test(text));
  if (written) return /\.tsx?$/.test(written) ? ".ts" : ".js";
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return ".ts";
  const module = Number(options.module);
  return module >= NODE_MODULES.first && module <= NODE_MODULES.last ? ".js" : "";
}
