import type { Element, Key, Member, Signature, Type } from "./type.js";

/** How many levels of unnamed types are spelt out. It also ends cycles. */
export const LEVELS = 4;
const MEMBERS_SHOWN = 8;
/** The most characters that a message gives to one type or signature. */
export const LONGEST = 400;

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}...` : text;
}

/** Prints with as many levels as fit in a message. It starts with one, since four can run to a megabyte. */
function briefly(print: (levels: number) => string): string {
  let levels = 1;
  while (levels < LEVELS && print(levels + 1).length <= LONGEST) levels++;
  return cut(print(levels), LONGEST);
}

/** A string in quotes, on one line whatever it holds. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Extends a path such as `nest.eggs` by one key. */
export function joinPath(path: string, key: PropertyKey): string {
  if (typeof key !== "string") return `${path}[${typeof key === "symbol" ? String(key.description) : key}]`;
  if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)) return path ? `${path}.${key}` : key;
  return `${path}[${quote(key)}]`;
}

export function printKey(key: Key): string {
  return joinPath("", key);
}

/** A type as TypeScript text. Unless `levels` is given, it is kept short enough for a message. */
export function printType(type: Type, levels?: number): string {
  if (levels === undefined) return briefly((each) => printType(type, each));
  const inner = (part: Type): string => printType(part, levels - 1);
  // A container's name is completed by its contents, which a generic function supplies only at run time.
  if (type.name && type.kind === "object" && type.of)
    return `${type.name}<${levels < 0 ? "..." : type.of.map(inner).join(", ")}>`;
  if (type.name) return type.name;
  switch (type.kind) {
    case "literal":
      return type.values.map((value) => (typeof value === "string" ? quote(value) : value)).join(" | ");
    case "bigintLiteral":
      return `${type.digits}n`;
    case "nonPrimitive":
      return "object";
    case "template":
      return `\`${type.texts.map((text, i) => quote(text).slice(1, -1) + (type.of[i] ? `\${${inner(type.of[i])}}` : "")).join("")}\``;
    case "casing":
      return `${type.casing}<${inner(type.type)}>`;
    case "array":
      return `${levels > 0 ? printOperand(type.type, type, levels - 1) : "..."}[]`;
    case "tuple":
      return `[${levels > 0 ? printElements(type.elements, levels - 1) : "..."}]`;
    case "union":
    case "intersection":
      return type.of.map((part) => printOperand(part, type, levels)).join(type.kind === "union" ? " | " : " & ");
    case "object": {
      if (levels <= 0) return "{ ... }";
      const { calls = [], constructs = [], indexes = [], members } = type;
      const signatures = (separator: string): string[] => [
        ...calls.map((call) => printSignature("", call, separator, levels - 1)),
        ...constructs.map((construct) => printSignature("new ", construct, separator, levels - 1)),
      ];
      const rest = [
        ...indexes.map((index) => `[key: ${inner(index.keys)}]: ${inner(index.type)}`),
        ...members.slice(0, MEMBERS_SHOWN).map((member) => printMember(member, levels - 1)),
        ...(members.length > MEMBERS_SHOWN ? ["..."] : []),
      ];
      if (!rest.length && calls.length + constructs.length === 1) return signatures(" => ").join();
      const body = [...signatures(": "), ...rest].join("; ");
      return body ? `{ ${body} }` : "{}";
    }
    default:
      return type.kind;
  }
}

/** `Shop.place`, or `Shop` for the owner itself. */
export function printSubject(type: Type, member: Key): string {
  const owner = printType(type, 0).replace(/^[{(].*/, "");
  return member === "" ? owner || "The function" : joinPath(owner, member);
}

/** A type inside `|`, `&` or `[]`, in parentheses where it would bind less tightly. */
function printOperand(part: Type, whole: Type, levels: number): string {
  const text = printType(part, levels);
  const isArrow = part.kind === "object" && !text.startsWith("{");
  const alternatives =
    part.kind === "literal" ? part.values : part.kind === "union" || part.kind === "intersection" ? part.of : [];
  const loosely = isArrow || (whole.kind !== "union" && alternatives.length > 1);
  return loosely && !part.name ? `(${text})` : text;
}

function printElements(elements: Element[], levels: number): string {
  return elements
    .map(({ name, type, optional, rest }) => {
      const text = printType(type, levels);
      const mark = optional ? "?" : "";
      return (rest ? "..." : "") + (name ? `${name}${mark}: ${text}` : text + mark);
    })
    .join(", ");
}

export function printSignature(name: string, signature: Signature, separator = ": ", levels?: number): string {
  if (levels === undefined) return briefly((each) => printSignature(name, signature, separator, each));
  const result = signature.returns.gap === "inferred" ? "" : separator + printReturns(signature, levels);
  return `${name}(${printElements(signature.parameters, levels)})${result}`;
}

function printReturns({ parameters, returns, guard }: Signature, levels: number): string {
  if (!guard) return printType(returns, levels);
  const subject = guard.index === undefined ? "this" : parameters[guard.index]?.name;
  return `${guard.asserts ? "asserts " : ""}${subject}${guard.type ? ` is ${printType(guard.type, levels)}` : ""}`;
}

function printMember(member: Member, levels: number): string {
  const name = printKey(member.key) + (member.optional ? "?" : "");
  return printMethod(name, member.type, levels) ?? `${name}: ${printType(member.type, levels)}`;
}

/** What a message says was expected: a member's method with its name, and a type parameter with its constraint. */
export function printExpected(type: Type, member?: Member): string {
  return (member && printMethod(printKey(member.key), type)) ?? printType(type.withConstraints?.(printType) ?? type);
}

/** `quack(volume: number): string`, when the type is a method's. */
export function printMethod(name: string, type: Type, levels?: number): string | undefined {
  const [first, ...others] = (type.kind === "object" && !type.constructs && type.calls) || [];
  if (!first) return undefined;
  return printSignature(name, first, ": ", levels) + (others.length ? ` (+${others.length} more)` : "");
}
