import type { Descriptor } from "../../runtime/core/format.js";
import { cachedPerPort } from "../compiler/memo.js";
import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { findChecked } from "./checked/find.js";
import type { Wanted } from "./checked/find.js";
import { readChecked } from "./checked/read.js";
import type { Checked } from "./checked/read.js";
import { perNode } from "./constraints/syntax.js";
import { filesRead } from "./constraints/tags.js";
import { findIdleTags } from "./constraints/warnings.js";
import { readSigned } from "./declared.js";
import { isAmbient } from "./facts.js";
import { Unreadable } from "./problems.js";
import type { Problem, Span } from "./problems.js";
import { BRAND } from "./scope.js";
import { readCall, takesShape } from "./sites.js";
import type { ShapeUse } from "./sites.js";
import { isTagged } from "./tags.js";

/** All that one file needs. */
export interface Reading {
  source: SourceFile;
  calls: { node: SyntaxNode; added: (ShapeUse | undefined)[] }[];
  classes: { node: SyntaxNode; descriptor: Descriptor; fields: string[] }[];
  functions: Checked[];
  problems: Problem[];
  warnings: Problem[];
  /** It has a call with type arguments, which a change in an import could make a site. */
  hasGenericCalls: boolean;
}

interface Nodes {
  calls: SyntaxNode[];
  classes: SyntaxNode[];
}

const found = new WeakMap<SourceFile, Nodes>();

/** A file's calls and classes, each after those inside it. */
export function nodesOf(port: Port, source: SourceFile): Nodes {
  const known = found.get(source);
  if (known) return known;
  const { CallExpression, NewExpression, ClassDeclaration, ClassExpression } = port.enums.SyntaxKind;
  const calls: SyntaxNode[] = [];
  const classes: SyntaxNode[] = [];
  // Long chains of operators nest deeper than the call stack allows.
  const pending: SyntaxNode[] = [source];
  const postpone = (child: SyntaxNode): void => void pending.push(child);
  for (let node; (node = pending.pop());) {
    const { kind } = node;
    if (kind === CallExpression || kind === NewExpression) calls.push(node);
    else if (kind === ClassDeclaration || kind === ClassExpression) classes.push(node);
    node.forEachChild(postpone);
  }
  const nodes = { calls: calls.reverse(), classes: classes.reverse() };
  found.set(source, nodes);
  return nodes;
}

/** Whether the type `Shape` is in the program. The last files are the likeliest, since the compiler's own come first. */
const hasShapes = cachedPerPort((port: Port, brand: string): boolean =>
  port
    .fileNames()
    .toReversed()
    .some((file) => !port.isDefaultLibrary(file) && port.mentions(file, brand)),
);

/** The calls of a file that have to be asked about. To resolve a call is to check it, which takes long. */
export function candidatesOf(port: Port, source: SourceFile): SyntaxNode[] {
  if (!port.mayBeSite && !hasShapes(port, BRAND)) return [];
  return nodesOf(port, source).calls.filter((call) => port.mayBeSite?.(call) ?? true);
}

/** Finds a file's call sites, signed classes and checked functions, and reads their types. */
export function readFile(port: Port, source: SourceFile, signsAll: boolean, wanted?: Wanted): Reading {
  const { calls, classes } = nodesOf(port, source);
  const reading: Reading = {
    source,
    calls: [],
    classes: [],
    functions: [],
    problems: [],
    warnings: [],
    hasGenericCalls: calls.some((call) => call.typeArguments),
  };
  const attempt = (node: SyntaxNode, read: () => void, problems = reading.problems): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const problem = problemIn(error.at ?? { source, start: node.getStart(), end: node.end }, error.message);
      // Many sites may lead to one wrong tag.
      const list = error.at ? reading.problems : problems;
      if (!error.at || !list.some(({ file, start }) => file === problem.file && start === problem.start))
        list.push(problem);
    }
  };
  for (const node of port.filterCalls(candidatesOf(port, source), (signature) => takesShape(port, signature))) {
    attempt(node, () => {
      const added = readCall(port, node);
      if (added.length) reading.calls.push({ node, added });
    });
  }
  for (const node of classes) {
    if (!(signsAll || isTagged(port, node, "signed")) || isAmbient(port, node)) continue;
    attempt(node.name ?? node, () => {
      const signed = readSigned(port, port.instanceType(node));
      if (signed) reading.classes.push({ node, ...signed });
    });
  }
  const { targets, misplaced } = findChecked(port, source, wanted);
  for (const { node, reason } of misplaced)
    reading.problems.push(problemAt(source, node.name ?? node, new Unreadable("misplacedTag", reason).message));
  reading.functions = readChecked(port, targets, !!wanted?.reports, ({ holder, isTagged }, read) =>
    attempt(holder.name ?? holder, read, isTagged ? reading.problems : reading.warnings),
  );
  const site = reading.calls[0] ?? reading.functions[0];
  if (port.constraints && site) reading.warnings.push(...port.settle(site.node, warningsOfTags));
  for (const list of [reading.problems, reading.warnings]) list.sort((a, b) => a.start - b.start);
  return reading;
}

const warningsOfTagsIn = perNode((port, file) =>
  findIdleTags(port, file.getSourceFile()).map(({ at, message }) => problemIn(at, message)),
);

/** The warnings about tags in a site's file, and in all that types have been read from so far. Each is printed only once. */
function warningsOfTags(port: Port, site: SyntaxNode): Problem[] {
  const files = new Set([site.getSourceFile(), ...filesRead(port).keys()]);
  return [...files].flatMap((file) => warningsOfTagsIn(port, file));
}

export function problemAt(source: SourceFile, node: SyntaxNode, message: string): Problem {
  return problemIn({ source, start: node.getStart(), end: node.end }, message);
}

function linesBefore(source: SourceFile, position: number): string[] {
  return source.text.slice(0, position).split(/\r\n|[\n\r\u2028\u2029]/);
}

/** The first line is 1. */
export function lineAt(source: SourceFile, position: number): number {
  return linesBefore(source, position).length;
}

export function problemIn({ source, start, end }: Span, message: string): Problem {
  const lines = linesBefore(source, start);
  return {
    file: source.fileName,
    start,
    end,
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
    message,
  };
}
