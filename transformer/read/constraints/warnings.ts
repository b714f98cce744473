// Finds the tags that look like constraints and have no effect.

import type { Port, SourceFile } from "../../compiler/port.js";
import { isLibraryFile } from "../packages.js";
import { WARNINGS } from "../problems.js";
import type { Span } from "../problems.js";
import { commentsAbout, isDeclaration, tagsIn } from "./comments.js";
import type { Range } from "./comments.js";
import { nearestTag } from "./spelling.js";
import { descendants } from "./syntax.js";
import { isConstraint, isPrettierMark, readTags, TAG_NAMES } from "./tags.js";

export interface Warning {
  at: Span;
  message: string;
}

/** Keywords of JSON Schema that constrain a value there, and not here. */
const UNSUPPORTED = ["minProperties", "maxProperties", "minContains", "maxContains", "propertyNames"];

function meantBy(name: string): string | undefined {
  return isConstraint(name) || UNSUPPORTED.includes(name) ? name : nearestTag(name, TAG_NAMES);
}

/** The warnings of one file. A library's tags are not the user's to mend, and get none. */
export function findIdleTags(port: Port, source: SourceFile): Warning[] {
  const { text } = source;
  if (isLibraryFile(port, source.fileName)) return [];
  if (![...new Set(text.match(/(?<=[\s*/]@)[\w-]+/g))].some(meantBy)) return [];
  const warnings: Warning[] = [];
  const warn = ({ start, end }: Range, message: string): unknown =>
    warnings.push({ at: { source, start, end }, message });
  const owned = new Set<number>();
  /** Where each string, template, regular expression and name starts and ends. No comment starts inside one. */
  const tokens = new Map<number, number>();
  for (const node of descendants(source).slice(1)) {
    if (node.text !== undefined) tokens.set(node.getStart(), node.end);
    // The comment of a variable matters only to `typeof`.
    if (node.kind === port.enums.SyntaxKind.VariableDeclaration && !text.includes(`typeof ${node.name?.text}`))
      continue;
    const comments = commentsAbout(port, node);
    if (!comments.length) continue;
    for (const { start } of comments) owned.add(start);
    const { faults, doubts } = readTags(port, node);
    for (const { at, message } of doubts) warn(at, WARNINGS.doubtfulConstraint(message));
    // The faults of a declaration are errors, once its type is checked somewhere.
    if (!isDeclaration(port, node)) for (const { at, rule } of faults) warn(at, WARNINGS.idleConstraint(rule));
  }
  for (const comment of commentsBetween(text, tokens)) {
    if (!text.startsWith("/**", comment.start)) {
      const [, name = "", value] = /^\/[/*]\s*@(\w+)(\s+\w)?/.exec(text.slice(comment.start, comment.end)) ?? [];
      if (isConstraint(name) && (value ?? name !== "format"))
        warn(comment, WARNINGS.idleConstraint(`@${name} is read only in a comment that opens with /**`));
      continue;
    }
    for (const tag of tagsIn(text, comment)) {
      const { name } = tag;
      const meant = meantBy(name);
      if (!meant || isPrettierMark(tag, comment)) continue;
      if (meant !== name)
        warn(tag, WARNINGS.doubtfulConstraint(`@${name} is not a constraint. Did you mean @${meant}?`));
      else if (!isConstraint(name))
        warn(tag, WARNINGS.idleConstraint(`@${name} is not among the constraints that are checked`));
      else if (!owned.has(comment.start))
        warn(tag, WARNINGS.idleConstraint(`@${name} must stand before a property, a parameter, an alias or a type`));
    }
  }
  return warnings;
}

/** All the comments of a file, given the tokens that could be mistaken for one. */
function* commentsBetween(text: string, tokens: Map<number, number>): Generator<Range> {
  for (let start = 0; start < text.length;) {
    const closer = text.startsWith("/*", start) ? "*/" : text.startsWith("//", start) ? "\n" : undefined;
    if (!closer || tokens.has(start)) {
      start = Math.max(start + 1, tokens.get(start) ?? 0);
      continue;
    }
    const found = text.indexOf(closer, start + 2);
    const end = found < 0 ? text.length : found + closer.length;
    yield { start, end };
    start = end;
  }
}
