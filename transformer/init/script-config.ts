import MagicString from "magic-string";
import type { SyntaxNode } from "../compiler/port.js";
import type { Script } from "./parse.js";

/** One change to a config file that is a script. */
export interface ScriptChange {
  /** The path of properties to it, from the exported object. */
  path: string[];
  /** An item for the array there, or else the value of a property that must not exist yet. */
  item?: string;
  value?: string;
  /** The first property wins, so one that a later spread brings does no harm. */
  isOrdered?: boolean;
  /** The module whose default export is to be imported, and the name that it gets. */
  importFrom?: string;
  importAs?: string;
}

/** The object that a config exports, where that is certain. */
export function exportedObject({ source, kinds }: Script): SyntaxNode | undefined {
  const statements = [...(source.statements ?? [])];
  const textOf = (node: SyntaxNode | undefined): string => (node ? source.text.slice(node.getStart(), node.end) : "");
  const esm = statements.find(({ kind }) => kind === kinds.ExportAssignment)?.expression;
  const commonjs = statements.find(({ expression }) => textOf(expression?.left) === "module.exports")?.expression
    ?.right;
  const declarations = statements.flatMap((statement) => [...(statement.declarationList?.declarations ?? [])]);

  /** Looks through `defineConfig(...)`, `satisfies`, a constant, and a function that only returns. */
  const objectIn = (node: SyntaxNode | undefined, steps = 8): SyntaxNode | undefined => {
    if (!node || !steps || node.kind === kinds.ObjectLiteralExpression) return steps ? node : undefined;
    if (node.kind === kinds.Identifier)
      return objectIn(declarations.find(({ name }) => name?.text === node.text)?.initializer, steps - 1);
    if (node.kind === kinds.CallExpression)
      return node.arguments?.length === 1 ? objectIn(node.arguments[0], steps - 1) : undefined;
    if (node.kind === kinds.Block)
      return textOf(node).match(/\breturn\b/g)?.length === 1
        ? objectIn(
            node.statements?.find(({ kind }) => kind === kinds.ReturnStatement),
            steps - 1,
          )
        : undefined;
    return node.kind === kinds.PropertyAccessExpression ? undefined : objectIn(node.body ?? node.expression, steps - 1);
  };

  return objectIn(esm ?? commonjs);
}

/** Whether a config has this string. Comments do not count. */
export function mentions({ source, kinds }: Script, text: string, node: SyntaxNode = source): boolean {
  let isFound = node.kind === kinds.StringLiteral && node.text === text;
  node.forEachChild((child) => void (isFound ||= mentions({ source, kinds }, text, child)));
  return isFound;
}

/** The text with the changes made and all else as it was, or `undefined` where that is not certain. */
export function editScript({ source, kinds }: Script, ...changes: ScriptChange[]): string | undefined {
  const statements = [...(source.statements ?? [])];
  const textOf = (node: SyntaxNode | undefined): string => (node ? source.text.slice(node.getStart(), node.end) : "");
  const esm = statements.some(({ kind }) => kind === kinds.ExportAssignment);
  const text = new MagicString(source.text);
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const quote = /(from |require\()'/.test(source.text) ? "'" : '"';
  const styled = (code: string): string => code.replaceAll('"', quote);
  const prepend = (list: SyntaxNode, entries: string[]): void => {
    const first = (list.properties ?? list.elements)?.[0];
    const padding = list.kind === kinds.ObjectLiteralExpression ? " " : "";
    const entry = entries.join(", ");
    const open = list.getStart() + 1;
    const indent = /\n([ \t]*)$/.exec(source.text.slice(open, first?.getStart() ?? open))?.[1];
    const rest = /^[ \t]*(\/\/.*)?/.exec(source.text.slice(open))?.[0].length ?? 0;
    if (indent !== undefined && /^\r?\n/.test(source.text.slice(open + rest)))
      text.appendLeft(open + rest, entries.map((each) => `${newline}${indent}${styled(each)},`).join(""));
    else if (first) text.appendLeft(first.getStart(), `${styled(entry)}, `);
    else text.appendLeft(open, padding + styled(entry) + padding);
  };

  // The entries for one list are written together, so that an empty list gets a comma between them.
  const additions = new Map<SyntaxNode, string[]>();
  const add = (list: SyntaxNode, entry: string): unknown =>
    additions.set(list, [...(additions.get(list) ?? []), entry]);
  for (const change of changes) {
    let target = exportedObject({ source, kinds });
    const path = [...change.path];
    for (let name; target && (name = path.shift());) {
      const properties: SyntaxNode[] = [...(target.properties ?? [])];
      const property = properties.find((each) => each.name?.text === name);
      // A spread may bring the same property, and one of the two would be lost.
      const isOverridden = properties
        .slice(property ? properties.indexOf(property) : 0)
        .some(({ kind }) => kind === kinds.SpreadAssignment);
      if (isOverridden && !(change.isOrdered && !path.length)) return undefined;
      if (!property) {
        add(target, propertyText({ ...change, path: [name, ...path] }));
        break;
      }
      target = property.initializer;
      if (path.length && target?.kind === kinds.ObjectLiteralExpression) continue;
      if (path.length || !change.item || target?.kind !== kinds.ArrayLiteralExpression) return undefined;
      add(target, change.item);
    }
    if (!target) return undefined;
  }
  for (const [list, entries] of additions) prepend(list, entries);
  const imports = changes.filter(({ importFrom }) => importFrom);
  if (!imports.length) return text.toString();
  const isTaken = (node: SyntaxNode): boolean => {
    let isFound = node.kind === kinds.Identifier && imports.some(({ importAs }) => importAs === node.text);
    node.forEachChild((child) => void (isFound ||= isTaken(child)));
    return isFound;
  };
  if (isTaken(source)) return undefined;

  const last = statements.findLast(
    (statement) =>
      statement.kind === kinds.ImportDeclaration || (!esm && /^\w+ [^=]+= require\(/.test(textOf(statement))),
  );
  const semicolon = textOf(last ?? statements.at(-1)).endsWith(";") ? ";" : "";
  const line = imports
    .map(({ importAs: name, importFrom: from }) =>
      esm ? `import ${name} from "${from}"` : `const ${name} = require("${from}")`,
    )
    .map((statement) => styled(statement) + semicolon)
    .join(newline);
  if (last)
    text.appendLeft(
      last.end + (/^.*/.exec(source.text.slice(last.end))?.[0].match(/^\s*(\/\/.*)?$/)?.[0].length ?? 0),
      newline + line,
    );
  // A comment such as `@type` belongs to the statement below it; a shebang, `@ts-check` and "use strict" stay first.
  else
    text.appendLeft(
      /^(#!.*\r?\n)?(\/\/ @ts-\w+.*\r?\n)?(["']use strict["'];?\r?\n)?/.exec(source.text)?.[0].length ?? 0,
      line + newline + newline,
    );
  return text.toString();
}

/** The change as a property of the exported object. */
export function propertyText(change: ScriptChange): string {
  const [key = "", ...rest] = change.path;
  const value = rest.length ? `{ ${propertyText({ ...change, path: rest })} }` : (change.value ?? `[${change.item}]`);
  return `${/^\w+$/.test(key) ? key : JSON.stringify(key)}: ${value}`;
}
