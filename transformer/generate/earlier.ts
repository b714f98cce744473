import { posix } from "node:path";
import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { nodesOf } from "../read/file.js";

// Finds what an earlier run has written into a source file.

export const MODULE_NAME = "quacks.shapes";

export interface Range {
  start: number;
  end: number;
}

/** The arguments that were added to one call. */
export interface Completion {
  /** Where the call ends, which tells it from every other. */
  callEnd: number;
  /** From the end of the last argument that the user wrote, up to the end of the added ones. */
  range: Range;
  added: (Range & { text: string; isShape: boolean })[];
}

export interface Earlier {
  /** The import of the module of shapes. */
  imported: { statement: Range; name: Range & { text: string }; specifier: Range & { text: string } } | undefined;
  completions: Completion[];
}

function rangeOf(node: SyntaxNode): Range {
  return { start: node.getStart(), end: node.end };
}

export function findEarlier(port: Port, source: SourceFile): Earlier {
  const statement = source.statements?.find(
    ({ moduleSpecifier, importClause }) =>
      importClause?.namedBindings?.name && posix.basename(moduleSpecifier?.text ?? "").startsWith(MODULE_NAME),
  );
  const [name, specifier] = [statement?.importClause?.namedBindings?.name, statement?.moduleSpecifier];
  if (!statement || !name || !specifier) return { imported: undefined, completions: [] };

  const isShape = (node: SyntaxNode): boolean => {
    const owner = node.kind === port.enums.SyntaxKind.CallExpression ? node.expression?.expression : undefined;
    return !!owner && owner.text === name.text && port.symbolAt(owner) === port.symbolAt(name);
  };
  const completions = nodesOf(port, source).calls.flatMap((call): Completion[] => {
    const given = [...(call.arguments ?? [])];
    const first = given.findIndex(isShape);
    const added = given.slice(first).map((node) => ({
      ...rangeOf(node),
      text: source.text.slice(node.getStart(), node.end),
      isShape: isShape(node),
    }));
    const [head, last, before] = [added[0], added.at(-1), given[first - 1]];
    if (first < 0 || !head || !last) return [];
    // Where no argument is left, a trailing comma has to go too.
    const range = before ? { start: before.end, end: last.end } : { start: head.start, end: call.end - 1 };
    return [{ callEnd: call.end, range, added }];
  });
  const imported = {
    statement: rangeOf(statement),
    name: { ...rangeOf(name), text: name.text ?? "" },
    specifier: { ...rangeOf(specifier), text: specifier.text ?? "" },
  };
  return { imported, completions };
}

/** The text as the user wrote it. Spaces stand for the added arguments, so that every position holds. */
export function withoutCompletions(text: string, { completions }: Earlier): string {
  const characters = text.split("");
  for (const { range } of completions)
    for (let at = range.start; at < range.end; at++) if (characters[at]?.trim()) characters[at] = " ";
  return characters.join("");
}
