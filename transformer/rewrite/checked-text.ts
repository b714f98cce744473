import type MagicString from "magic-string";
import type { SyntaxNode } from "../compiler/port.js";
import { RUNTIME } from "../emit/helpers.js";
import type { Exits } from "../read/checked/exits.js";
import type { Checked } from "../read/checked/read.js";
import { BODY, EXPORT, LEAVE, RESULT } from "./checked-names.js";

/** Text for the end of a node that starts at `from`. */
export interface Insertion {
  at: number;
  from: number;
  added: string;
}

/**
 * Makes a function check its calls. Nothing that is added has a branch, so coverage is what it was.
 *
 * @param isOpened Its body is an expression that has been given a `return` already.
 */
export function checkInText(
  text: MagicString,
  checked: Checked & { helper: string },
  isTyped: boolean,
  isOpened: boolean,
): Insertion[] {
  const { node, body, directive, helper, exits } = checked;
  const start = body.statements ? (directive?.end ?? body.getStart() + 1) : body.getStart();
  // Through this type, what is returned keeps its context.
  const passOn = "<T>(result?: T, self?: unknown) => T";
  const leaveType = exits?.yields ? `(${passOn}) & { item: ${passOn}; items: ${passOn} }` : passOn;
  const leave = exits ? `var ${LEAVE}${isTyped ? `: ${leaveType}` : ""} = ` : "";
  // The helper is untyped JavaScript, and what the compiler infers of it would not let these calls pass.
  const callee = isTyped ? `(${helper} as any)` : helper;
  text.appendLeft(
    start,
    `${body.statements ? (directive ? ";" : "") : "{"} ${leave}${callee}(${RUNTIME}.${EXPORT})${passing(checked, isTyped)};`,
  );
  addRest(text, checked, isTyped);
  const insertions = [...postpone(text, checked, start, isTyped), ...wrapYields(text, exits?.yields)];
  const self = checked.mayReturnThis ? ", this" : "";
  if (!body.statements) {
    text.appendRight(start, `${isOpened ? "" : " return "}${exits ? LEAVE : ""}(`);
    insertions.push({ at: body.end, from: body.pos - 0.25, added: `${self})` });
    insertions.push({ at: body.end, from: node.pos + 0.25, added: " }" });
  } else if (exits?.areJoined) {
    const type = exits.type ? (checked.isAsync ? `(${exits.type}) | Awaited<${exits.type}>` : exits.type) : "any";
    const label = exits.returns.length ? `${BODY}: ` : "";
    text.appendRight(start, ` var ${RESULT}${isTyped ? `!: ${type}` : ""}; ${label}{`);
    const nothing = `void 0${isTyped ? " as never" : ""}`;
    insertions.push(...joinReturns(text, exits, nothing));
    const forget = exits.mayForget ? `; ${RESULT} = ${nothing}; ` : "";
    text.appendRight(body.end - 1, `${forget}} return ${LEAVE}(${RESULT}${self}); `);
  } else if (exits) insertions.push(...wrapReturns(text, exits, self));
  return insertions;
}

/** The call of the check with the function's own arguments, and with its `this` if a signature speaks of that. */
function passing({ passed, needsThis }: Checked, isTyped: boolean): string {
  const self = needsThis ? "this" : "void 0";
  if (!passed) return `.apply(${self}, arguments)`;
  const names = passed.filter(({ isRest }) => !isRest).map(({ name }) => name);
  const rest = passed.find(({ isRest }) => isRest)?.name;
  if (!rest) return needsThis ? `.call(${[self, ...names].join(", ")})` : `(${names.join(", ")})`;
  // A spread would need one of the compiler's own helpers under an old target.
  return `.apply(${self}, ${names.length ? `([${names.join(", ")}]${isTyped ? " as unknown[]" : ""}).concat(${rest})` : rest})`;
}

function addRest(text: MagicString, { node: { parameters }, addedRest }: Checked, isTyped: boolean): void {
  if (!addedRest || !parameters) return;
  const last = parameters[parameters.length - 1];
  // In each compiler a list has a span too. It starts after the parenthesis, and ends after any trailing comma.
  const { pos, end } = parameters as readonly SyntaxNode[] & Pick<SyntaxNode, "pos" | "end">;
  const isBare = text.original[pos - 1] !== "(";
  if (isBare && last) text.appendLeft(last.getStart(), "(");
  const comma = last?.end === end ? ", " : "";
  text.appendRight(end, `${comma}...${addedRest}${isTyped ? ": unknown[]" : ""}${isBare ? ")" : ""}`);
}

function wrapYields(text: MagicString, yields: Exits["yields"] = []): Insertion[] {
  return yields.map(({ node, endsStatement }) => {
    const after = node.asteriskToken?.end ?? node.getStart() + "yield".length;
    text.appendLeft(after, ` ${LEAVE}.${node.asteriskToken ? "items" : "item"}(`);
    return { at: node.end, from: node.getStart() + 0.5, added: endsStatement ? ");" : ")" };
  });
}

/** Moves patterns and defaults to the start of the body. Line breaks move with them, so the body's lines stay. */
function postpone(text: MagicString, { postponed }: Checked, to: number, isTyped: boolean): Insertion[] {
  return postponed.flatMap(({ node: { name: pattern, initializer, type, pos }, name }) => {
    if (!pattern) return [];
    text.appendLeft(pattern.getStart(), name);
    text.prependRight(pattern.getStart(), initializer ? " var { value: " : " var ");
    text.move(pattern.getStart(), pattern.end, to);
    if (!initializer) return { at: pattern.end, from: pos - 0.5, added: ` = ${name};` };
    // It keeps a default, for the function's `length`.
    text.appendLeft(initializer.getStart(), `void 0${isTyped ? (type ? " as never" : " as any") : ""}`);
    text.prependRight(initializer.getStart(), " = ");
    text.move(initializer.getStart(), initializer.end, to);
    return { at: initializer.end, from: pos - 0.5, added: ` } = { value: ${name} };` };
  });
}

const KEYWORD = "return".length;

function wrapReturns(text: MagicString, { returns }: Exits, self: string): Insertion[] {
  return returns.map(({ node, isBinary }) => {
    const after = node.getStart() + KEYWORD;
    const at = node.expression?.end ?? after;
    text.appendLeft(after, ` ${LEAVE}(${isBinary ? "(" : ""}`);
    const end = `${isBinary ? ")" : ""}${node.expression ? self : ""})${at === node.end ? ";" : ""}`;
    return { at, from: node.pos, added: end };
  });
}

function joinReturns(text: MagicString, { returns }: Exits, nothing: string): Insertion[] {
  return returns.flatMap(({ node, isNameable }) => {
    const { expression } = node;
    const [open, close] = isNameable ? ["[", "][0]!"] : ["(", ")"];
    text.update(node.getStart(), node.getStart() + KEYWORD, `{ ${RESULT} = ${expression ? open : nothing}`);
    const end = { at: node.end, from: node.pos, added: `; break ${BODY}; }` };
    const closing = nothing === "void 0" ? close.replace("!", "") : close;
    return expression ? [{ at: expression.end, from: node.pos + 0.25, added: closing }, end] : end;
  });
}
