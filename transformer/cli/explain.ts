import { link } from "../../runtime/core/link.js";
import { cut, LEVELS, printKey, printSignature, printType } from "../../runtime/core/print.js";
import { instancesOf, signaturesOf } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import { describeType } from "../../runtime/describe/index.js";
import { BuildError } from "../compiler/errors.js";
import type { CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { printConstraint } from "../../runtime/core/constraints.js";
import { projectFor } from "../project/projects.js";
import { realPath } from "../project/transform.js";
import { Unreadable } from "../read/problems.js";
import { readTypeAt } from "../read/sites.js";

/** A screenful: the lines that the lists share, and the length of each. */
const MOST_LINES = 42;
const LONGEST_LINE = 200;

/** What will be checked of a type as one file sees it, and what will not. */
export function explain(path: string, typeText: string, showsAll: boolean): string {
  const type = readNamed(path, typeText);
  const checked = listChecked(type, showsAll ? LEVELS : undefined);
  const { unchecked, uncheckedCalls } = describeType(type);
  const list = (places: { path: string; reason: string }[]): string[] =>
    places.length ? places.map(({ path, reason }) => `${path || typeText}: ${reason}`) : ["nothing"];
  const sections = [
    { title: "Checked:", lines: checked },
    { title: "Checked less than the type says:", lines: list(unchecked) },
    ...(uncheckedCalls.length
      ? [{ title: "Calls that a plain view does not check:", lines: list(uncheckedCalls) }]
      : []),
  ];
  const room = showsAll ? Infinity : roomForEach(sections.map(({ lines }) => lines.length));
  const print = ({ title, lines }: (typeof sections)[number]): string => {
    const shown = lines.slice(0, room).map((line) => (showsAll ? line : cut(line, LONGEST_LINE)));
    const more = lines.length > room ? [`and ${lines.length - room} more; add --all to see them`] : [];
    return [title, ...shown, ...more].join("\n  ");
  };
  return [typeText, ...sections.map(print)].join("\n\n");
}

/** The most lines that any one list may show. What a short list does not use goes to the others. */
function roomForEach(lengths: number[]): number {
  let room = MOST_LINES;
  while (lengths.reduce((sum, length) => sum + Math.min(length, room), 0) > MOST_LINES) room--;
  return room;
}

function readNamed(path: string, typeText: string): Type {
  const file = realPath(path);
  const text = readSource(file);
  if (text === undefined) throw new BuildError(`Cannot read ${path}. Check the path.`);
  const alias = "__QuacksExplained";
  const { source, program } = projectFor(file).open(file, `${text}\n;type ${alias} = [${typeText}];`);
  const statement = source?.statements?.[source.statements.length - 1];
  const tuple = statement?.name?.text === alias ? program.port.typeAt(statement.name) : undefined;
  const [type] = tuple ? program.port.typeArguments(tuple) : [];
  if (!type || !statement || program.port.isError(type)) {
    throw new BuildError(
      `${typeText} is not a type in ${path}. Check its spelling, and give a generic type its arguments, as in "Repo<User>".`,
    );
  }
  try {
    // The alias has been seen to name a tuple of one type, and a table is never empty.
    const named = (port: Port, node: SyntaxNode): CompilerType =>
      port.typeArguments(port.typeAt(node.name ?? node))[0] as CompilerType;
    const types = link(readTypeAt(program.port, statement, named, (node) => node.type?.elements?.[0]));
    for (const each of types) nameConstraints(each);
    return types[0] as Type;
  } catch (error) {
    throw error instanceof Unreadable ? new BuildError(`${path}: error ${error.message}`) : error;
  }
}

/** Has a type spelt with its constraints, wherever it is printed. */
function nameConstraints(type: Type): void {
  const tags = type.constraints?.flatMap((each) =>
    Object.entries(each).map(([name, value]) => printConstraint(name, value)),
  );
  if (!tags) return;
  // The items may not have their names yet.
  Object.defineProperty(type, "name", {
    get: () => `(${printType({ ...type })} ${tags.join(" ")})`,
    enumerable: false,
  });
}

function listChecked(type: Type, levels: number | undefined): string[] {
  if (type.constraints) return [printType(type, levels)];
  if (type.kind !== "object") return [printType({ ...type, name: undefined }, levels)];
  return [
    ...(type.calls ?? []).map((signature) => printSignature("", signature, ": ", levels)),
    ...(type.constructs ?? []).map((signature) => printSignature("new ", signature, ": ", levels)),
    ...(type.indexes ?? []).map((index) => `[key: ${printType(index.keys)}]: ${printType(index.type, levels)}`),
    ...type.members.flatMap((member) => {
      if (member.type.gap === "tag") return [];
      const name = `${member.readonly ? "readonly " : ""}${printKey(member.key)}${member.optional ? "?" : ""}`;
      const signatures = signaturesOf(member.type).flatMap(instancesOf);
      return signatures.length
        ? signatures.map((signature) => printSignature(name, signature, ": ", levels))
        : `${name}: ${printType(member.type, levels)}`;
    }),
  ];
}
