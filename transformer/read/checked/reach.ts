import type { Port, SyntaxNode } from "../../compiler/port.js";
import { hasModifier } from "../facts.js";
import { isUncheckedDeclaration } from "../unchecked.js";
import { bare, declarationsIn, heldBy, isClass, isFunction, isHidden, isKind, ownNodes } from "./syntax.js";

// Finds what the option `check` reaches in one file. It goes by syntax alone, and knows a name by the declarations at the
// top of the file, or of the namespace around it.

/** Calls that give back the objects that they are given. */
const PASSES_ON = /^(freeze|seal|preventExtensions|assign)$/;

/** The declarations and members that a file exports, and all that those lead to in the file. */
export function reachedFromExports(port: Port, source: SyntaxNode): SyntaxNode[] {
  const reached = new Set(exportsOf(port, source));
  for (const node of reached) {
    if (isUncheckedDeclaration(port, node)) reached.delete(node);
    else for (const next of leadsTo(port, node)) reached.add(next);
  }
  return [...reached];
}

function exportsOf(port: Port, scope: SyntaxNode): SyntaxNode[] {
  return [...(scope.statements ?? [])].flatMap((statement) => {
    if (isKind(port, statement, "ExportAssignment")) return statement;
    if (hasModifier(statement, port.enums.SyntaxKind.ExportKeyword)) return declarationsIn(statement);
    if (!isKind(port, statement, "ExportDeclaration") || statement.moduleSpecifier || port.exportsOnlyType(statement))
      return [];
    const specifiers = [...(statement.exportClause?.elements ?? [])].filter((name) => !port.exportsOnlyType(name));
    return specifiers.flatMap(({ propertyName, name }) => declarationsOf(propertyName ?? name));
  });
}

const scopes = new WeakMap<SyntaxNode, Map<string | undefined, SyntaxNode[]>>();

/** The declarations of a name in the nearest block that has any. */
function declarationsOf(name: SyntaxNode | undefined): SyntaxNode[] {
  for (let scope = name?.text ? name.parent : undefined; scope; scope = scope.parent) {
    if (!scope.statements) continue;
    let byName = scopes.get(scope);
    if (!byName) {
      scopes.set(scope, (byName = new Map<string | undefined, SyntaxNode[]>()));
      for (const each of [...scope.statements].flatMap(declarationsIn))
        byName.set(each.name?.text, [...(byName.get(each.name?.text) ?? []), each]);
    }
    const found = byName.get(name?.text);
    if (found) return found;
  }
  return [];
}

/** What a declaration, or a member of a class or an object, leads to in one step. */
function leadsTo(port: Port, node: SyntaxNode): SyntaxNode[] {
  if (isKind(port, node, "ModuleDeclaration") && node.body)
    return isKind(port, node.body, "ModuleDeclaration") ? [node.body] : exportsOf(port, node.body);
  if (isKind(port, node, "ShorthandPropertyAssignment")) return declarationsOf(node.name);
  return inValue(port, (isKind(port, node, "SpreadAssignment") ? node.expression : heldBy(port, node)) ?? node);
}

function inValue(port: Port, expression: SyntaxNode | undefined): SyntaxNode[] {
  if (!expression) return [];
  const value = bare(port, expression);
  const inEach = (values: readonly (SyntaxNode | undefined)[] = []): SyntaxNode[] =>
    [...values].flatMap((each) => inValue(port, each));
  if (isKind(port, value, "Identifier")) return declarationsOf(value);
  if (isKind(port, value, "ObjectLiteralExpression"))
    // A getter of an object is left alone, as a class's is.
    return [...(value.properties ?? [])].filter((member) => !isKind(port, member, "GetAccessor"));
  if (isKind(port, value, "ArrayLiteralExpression")) return inEach(value.elements);
  if (isKind(port, value, "ConditionalExpression")) return inEach([value.whenTrue, value.whenFalse]);
  if (isKind(port, value, "NewExpression")) return inClass(port, value.expression);
  if (isKind(port, value, "PropertyAccessExpression", "SpreadElement")) return inValue(port, value.expression);
  if (isKind(port, value, "CallExpression")) {
    const { expression: owner, name } = value.expression ?? {};
    const passesOn = owner?.text === "Object" && PASSES_ON.test(name?.text ?? "");
    // What another call gives may be an instance that the function makes.
    return passesOn ? inEach(value.arguments) : inValue(port, value.expression).flatMap((each) => madeBy(port, each));
  }
  if (isFunction(port, value)) return madeBy(port, value);
  if (!isClass(port, value)) return [];
  const bases = [...(value.heritageClauses ?? [])]
    .filter(({ token }) => token === port.enums.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types = [] }) => [...types].flatMap((base) => inClass(port, base.expression)));
  const members = [...(value.members ?? [])].filter(
    (each) => !isHidden(port, each) && !isKind(port, each, "GetAccessor"),
  );
  return [
    ...bases,
    ...members.filter((member) => !isUncheckedDeclaration(port, member)).flatMap((member) => leadsTo(port, member)),
  ];
}

/** The class that an expression names or is. For a mixin, that is its own class and those that it is given. */
function inClass(port: Port, expression: SyntaxNode | undefined): SyntaxNode[] {
  const value = expression && bare(port, expression);
  if (value && isClass(port, value)) return [value];
  const given = isKind(port, value, "CallExpression") ? [...(value?.arguments ?? [])] : [];
  return [...inValue(port, value), ...given.flatMap((each) => inClass(port, each))];
}

/** The classes that a function returns, or returns instances of. */
function madeBy(port: Port, declaration: SyntaxNode): SyntaxNode[] {
  const made = bare(port, heldBy(port, declaration) ?? declaration);
  const body = isFunction(port, made) ? made.body : undefined;
  if (!body) return [];
  const results = isKind(port, body, "Block")
    ? ownNodes(port, body).flatMap((node) => (isKind(port, node, "ReturnStatement") && node.expression) || [])
    : [body];
  // A result may have been put in a variable first.
  const values = results.flatMap((result) => [
    result,
    ...declarationsOf(bare(port, result)).map((each) => heldBy(port, each) ?? each),
  ]);
  return values
    .map((value) => bare(port, value))
    .flatMap((value) =>
      isKind(port, value, "NewExpression") ? inClass(port, value.expression) : isClass(port, value) ? value : [],
    );
}
