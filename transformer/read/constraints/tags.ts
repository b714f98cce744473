// Reads the constraint tags of a declaration, or of a written type.

import type { Constraints } from "../../../runtime/core/format.js";
import { isCheckedFormat } from "../../../runtime/core/constraints.js";
import type { CompilerType, Port, SourceFile, SyntaxNode } from "../../compiler/port.js";
import { armsOf, is, isDeferred } from "../facts.js";
import { isLibraryFile } from "../packages.js";
import { Unreadable } from "../problems.js";
import type { Span } from "../problems.js";
import { commentsAbout, isDeclaration, isInterfaceOrClass, tagsIn } from "./comments.js";
import type { Range, WrittenTag } from "./comments.js";
import { readBound, readCount, readFlag, readFormat, readPattern, readStep } from "./operands.js";
import type { ReadOperand } from "./operands.js";
import { basesOf, perNode } from "./syntax.js";

export type Family = "number" | "string" | "array";

/** What one node's comments ask, with the words that follow each value. */
export interface Tags extends Constraints {
  messages?: Partial<Record<keyof Constraints, string>>;
}

const TAGS: Record<keyof Constraints, [Family, ReadOperand]> = {
  integer: ["number", readFlag],
  minimum: ["number", readBound],
  maximum: ["number", readBound],
  exclusiveMinimum: ["number", readBound],
  exclusiveMaximum: ["number", readBound],
  multipleOf: ["number", readStep],
  minLength: ["string", readCount],
  maxLength: ["string", readCount],
  format: ["string", readFormat],
  pattern: ["string", readPattern],
  minItems: ["array", readCount],
  maxItems: ["array", readCount],
  uniqueItems: ["array", readFlag],
};

export const TAG_NAMES = Object.keys(TAGS).filter(isConstraint);

const NOUNS: Record<Family, string> = { number: "a number", string: "a string", array: "an array" };

export function isConstraint(name: string): name is keyof Constraints {
  return Object.hasOwn(TAGS, name);
}

/** Prettier marks a file with `@format` in its first comment. */
export function isPrettierMark({ name, text }: WrittenTag, comment: Range): boolean {
  return name === "format" && !text && comment.start === 0;
}

/** A format that is not checked may be one for numbers, as OpenAPI's `int32` is. */
function familiesOfTag(name: keyof Constraints, value: unknown): Family[] {
  return name === "format" && !isCheckedFormat(String(value)) ? ["string", "number"] : [TAGS[name][0]];
}

/** The part of some constraints that is about one kind of value. They come in one order, however they were written. */
export function ofFamily(all: Constraints[], family: Family | undefined): Constraints[] {
  const parts = all.map((each) =>
    TAG_NAMES.filter((name) => name in each && family && familiesOfTag(name, each[name]).includes(family)).map(
      (name) => [name, each[name]] as const,
    ),
  );
  const distinct = new Map(parts.filter((part) => part.length).map((part) => [JSON.stringify(part), part]));
  return [...distinct.values()].map((part) => Object.fromEntries(part));
}

/** The kinds of value that a type may hold. */
export function familiesOf(port: Port, type: CompilerType): Family[] {
  if (is(port, type, "Union", "Intersection")) return port.parts(type).flatMap((part) => familiesOf(port, part));
  if (is(port, type, "Number", "NumberLiteral", "Enum")) return ["number"];
  if (is(port, type, "String", "StringLiteral", "TemplateLiteral", "StringMapping")) return ["string"];
  if (isDeferred(port, type)) {
    const constraint = port.constraint(type);
    return constraint && constraint !== type ? familiesOf(port, constraint) : [];
  }
  if (!is(port, type, "Object")) return [];
  if (port.isArray(type) || port.tupleElements(type)) return ["array"];
  return port.baseTypes(type).flatMap((base) => familiesOf(port, base));
}

interface Reading {
  tags: Tags[];
  /** The tags that are left out, each with the rule that it breaks. */
  faults: { at: Span; kind: "badConstraint" | "misplacedConstraint"; rule: string }[];
  /** The tags that hold, but may not say what was meant. */
  doubts: { at: Span; message: string }[];
}

/** Reads the comments about a node, and refuses nothing. */
export const readTags = perNode((port, node): Reading => {
  const source = node.getSourceFile();
  const found: Record<string, unknown> = {};
  const messages: Tags["messages"] = {};
  const { faults, doubts }: Omit<Reading, "tags"> = { faults: [], doubts: [] };
  for (const comment of commentsAbout(port, node)) {
    for (const tag of tagsIn(source.text, comment)) {
      const { name, start, end } = tag;
      if (!isConstraint(name) || isPrettierMark(tag, comment)) continue;
      const at = { source, start, end };
      const [family, read] = TAGS[name];
      const operand = read(tag.text);
      if (name in found) faults.push({ at, kind: "badConstraint", rule: `@${name} may be given once` });
      else if (typeof operand === "string")
        faults.push({ at, kind: "badConstraint", rule: `@${name} takes ${operand}` });
      else if (!familiesOfTag(name, operand.value).some((each) => holds(port, node, each)))
        faults.push({ at, kind: "misplacedConstraint", rule: `@${name} applies to ${NOUNS[family]}` });
      else if (operand.value !== false) {
        found[name] = operand.value;
        if (operand.message) messages[name] = operand.message;
        if (operand.doubt) doubts.push({ at, message: operand.doubt });
      }
    }
  }
  return { tags: Object.keys(found).length ? [{ ...found, messages }] : [], faults, doubts };
});

const files = new WeakMap<Port, Map<SourceFile, boolean>>();

/** The files whose tags have been asked for, and whether each has the name of any constraint in it. */
export function filesRead(port: Port): Map<SourceFile, boolean> {
  const known = files.get(port) ?? new Map<SourceFile, boolean>();
  files.set(port, known);
  return known;
}

/**
 * What the comments about a declaration or a written type ask: one set, or none.
 *
 * @throws `Unreadable` for a wrong tag on a declaration, unless a library wrote it. Elsewhere one gets a warning.
 */
export function tagsOf(port: Port, node: SyntaxNode): Tags[] {
  const source = node.getSourceFile();
  const hasTags = filesRead(port).get(source) ?? TAG_NAMES.some((name) => source.text.includes(`@${name}`));
  filesRead(port).set(source, hasTags);
  if (!hasTags) return [];
  const { tags, faults } = readTags(port, node);
  const [fault] = faults;
  if (fault && isDeclaration(port, node) && !isLibraryFile(port, source.fileName))
    throw new Unreadable(fault.kind, fault.rule, fault.at);
  return tags;
}

function holds(port: Port, node: SyntaxNode, family: Family): boolean {
  // A type that did not resolve has an error of its own.
  const mayBe = (type: CompilerType): boolean => port.isError(type) || familiesOf(port, type).includes(family);
  if (isInterfaceOrClass(port, node))
    return basesOf(port, node)
      .map((base) => port.typeAt(base))
      .some((base) => mayBe(base) && !port.tupleElements(base));
  if (!isDeclaration(port, node)) {
    const type = port.typeAt(node);
    return mayBe(type) || armsOf(port, type).some((arm) => isDeferred(port, arm));
  }
  const isMethod = node.parameters && node.kind !== port.enums.SyntaxKind.GetAccessor;
  const typed = node.kind === port.enums.SyntaxKind.SetAccessor ? node : !isMethod && node.type;
  return mayBe(port.typeAt(typed || node));
}
