import type { Constraints, StringFormat } from "../../../runtime/core/format.js";
import type { CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { is, isDeferred } from "../facts.js";
import { isLibraryFile } from "../packages.js";
import { Unreadable } from "../problems.js";
import { commentsOf } from "../tags.js";
import { perNode } from "./syntax.js";

export type Family = "number" | "string" | "array";

const FORMATS: StringFormat[] = ["email", "uri", "uuid", "date", "date-time", "ipv4", "ipv6"];

/** What may follow a tag. `parse` gives `undefined` for anything else. */
interface Operand {
  wanted: string;
  parse(text: string): number | string | boolean | undefined;
}

function numeric(wanted: string, test: (value: number) => boolean): Operand {
  return { wanted, parse: (text) => (text && test(Number(text)) ? Number(text) : undefined) };
}

const BOUND = numeric("a finite number, such as 1", Number.isFinite);
const STEP = numeric("a number above 0", (value) => value > 0 && value < Infinity);
const COUNT = numeric("a whole number, 0 or more", (value) => Number.isSafeInteger(value) && value >= 0);
const FLAG: Operand = {
  wanted: "no value, or true or false",
  parse: (text) => (/^(|true|false)$/.test(text) ? text !== "false" : undefined),
};
const FORMAT: Operand = {
  wanted: `one of ${FORMATS.join(", ")}`,
  parse: (text) => FORMATS.find((format) => format === text),
};
const PATTERN: Operand = {
  wanted: "a regular expression that is valid with the u flag, such as ^[a-z]+$",
  parse(text) {
    try {
      return text && new RegExp(text, "u") ? text : undefined;
    } catch {
      return undefined;
    }
  },
};

const TAGS: Record<keyof Constraints, [Family, Operand]> = {
  integer: ["number", FLAG],
  minimum: ["number", BOUND],
  maximum: ["number", BOUND],
  exclusiveMinimum: ["number", BOUND],
  exclusiveMaximum: ["number", BOUND],
  multipleOf: ["number", STEP],
  minLength: ["string", COUNT],
  maxLength: ["string", COUNT],
  format: ["string", FORMAT],
  pattern: ["string", PATTERN],
  minItems: ["array", COUNT],
  maxItems: ["array", COUNT],
  uniqueItems: ["array", FLAG],
};

const NOUNS: Record<Family, string> = { number: "a number", string: "a string", array: "an array" };

/** A tag's value ends with its line, its comment or the next tag. */
const TAG = new RegExp(
  `(?<=\\s|^/\\*\\*|^\\s*\\*)@(${Object.keys(TAGS).join("|")})(?![\\w-])(.*?)(?=\\s@[a-z]|$)`,
  "gm",
);

/** The part of some constraints that is about one kind of value. They come in one order, however they were written. */
export function ofFamily(all: Constraints[], family: Family | undefined): Constraints[] {
  const names = Object.entries(TAGS).flatMap(([name, [own]]) => (own === family ? name : []));
  const parts = all.map((each) => names.flatMap((name) => Object.entries(each).filter(([key]) => key === name)));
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

/**
 * What the comment of a property, a parameter or an alias asks: one set, or none.
 *
 * @throws `Unreadable` for a tag that is wrong, unless a library wrote it.
 */
export const tagsOf = perNode((port, declaration): Constraints[] => {
  const source = declaration.getSourceFile();
  const found: Record<string, unknown> = {};
  for (const { start, end } of commentsOf(port, declaration)) {
    for (const match of source.text.slice(start, end - "*/".length).matchAll(TAG)) {
      const [whole, name = "", text = ""] = match;
      // The expression matches no other names.
      const [family, operand] = TAGS[name as keyof Constraints];
      // Prettier's mark for a file.
      if (whole.trim() === "@format" && start === 0) continue;
      const value = operand.parse(text.trim());
      const at = { source, start: start + match.index, end: start + match.index + whole.length };
      const fault =
        value === undefined || name in found
          ? new Unreadable(
              "badConstraint",
              `@${name} ${name in found ? "may be given once" : `takes ${operand.wanted}`}`,
              at,
            )
          : !holds(port, declaration, family) &&
            new Unreadable("misplacedConstraint", `@${name} applies to ${NOUNS[family]}`, at);
      if (fault && !isLibraryFile(port, source.fileName)) throw fault;
      if (!fault && value !== false) found[name] = value;
    }
  }
  return Object.keys(found).length ? [found] : [];
});

function holds(port: Port, declaration: SyntaxNode, family: Family): boolean {
  const isMethod = declaration.parameters && declaration.kind !== port.enums.SyntaxKind.GetAccessor;
  const typed = declaration.kind === port.enums.SyntaxKind.SetAccessor ? declaration : !isMethod && declaration.type;
  const type = port.typeAt(typed || declaration);
  // A type that did not resolve has an error of its own.
  return port.isError(type) || familiesOf(port, type).includes(family);
}
