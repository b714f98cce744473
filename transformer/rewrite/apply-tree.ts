import type * as TS from "typescript";
import type { TypeScript } from "../compiler/classic/port.js";
import { RUNTIME, splitHelper } from "../emit/helpers.js";
import { SIGN } from "../emit/table.js";
import { checkInTree, countDirectives, withImport } from "./checked-tree.js";
import type { Argument, Call, Plan, Variable } from "./plan.js";

/** Applies a plan to a syntax tree of TypeScript 5.5 to 6, which other transformers may have changed. */
export function applyToTree(
  ts: TypeScript,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  plan: Plan,
): TS.SourceFile {
  const { factory } = context;
  const calls = new Map<object, Call>(plan.calls.map((call) => [call.node, call]));
  const classes = new Map<object, Plan["classes"][number]>(plan.classes.map((signed) => [signed.node, signed]));
  const aliases = new Map<object, Map<string, string>>(plan.aliases);
  const functions = new Map<object, Plan["functions"][number]>(plan.functions.map((each) => [each.node, each]));
  const changed = [...plan.calls, ...plan.classes, ...plan.functions].map(({ node }) => node);

  const callTo = (name: string, args: TS.Expression[]): TS.Expression =>
    factory.createCallExpression(factory.createIdentifier(name), undefined, args);
  const variable = ({ name, isField }: Variable): TS.Expression => {
    if (!isField) return factory.createIdentifier(name);
    return factory.createPropertyAccessExpression(
      factory.createThis(),
      name.startsWith("#") ? factory.createPrivateIdentifier(name) : name,
    );
  };
  const exported = (name: string): TS.Expression =>
    factory.createPropertyAccessExpression(factory.createIdentifier(RUNTIME), name);
  const argument = (added: Argument): TS.Expression => {
    if (!added) return factory.createVoidZero();
    return "helper" in added ? callTo(added.helper, added.inputs.map(variable)) : variable(added);
  };

  const fill = (node: TS.Node, { added, direct }: Call): TS.Node => {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return node;
    const args = [...(node.arguments ?? []), ...added.map(argument)];
    const callee = direct ? ts.setTextRange(exported(direct.name), node.expression) : node.expression;
    return ts.isCallExpression(node)
      ? factory.updateCallExpression(node, callee, node.typeArguments, args)
      : factory.updateNewExpression(node, node.expression, node.typeArguments, args);
  };

  const sign = (node: TS.ClassLikeDeclaration, name: string | undefined, helper: string): TS.Node | TS.Node[] => {
    const self = name ? factory.createIdentifier(name) : factory.createThis();
    const statement = factory.createExpressionStatement(callTo(SIGN, [self, factory.createIdentifier(helper)]));
    if (name) return [node, statement];
    const members = [...node.members, factory.createClassStaticBlockDeclaration(factory.createBlock([statement]))];
    const { modifiers, typeParameters, heritageClauses } = node;
    if (ts.isClassExpression(node))
      return factory.updateClassExpression(node, modifiers, node.name, typeParameters, heritageClauses, members);
    // To lower a static block, the compiler needs the name that it gives `export default class {}` with static fields.
    const isLowered = (context.getCompilerOptions().target ?? 0) < ts.ScriptTarget.ES2022;
    const own = isLowered ? factory.getGeneratedNameForNode(node) : undefined;
    return factory.updateClassDeclaration(node, modifiers, own, typeParameters, heritageClauses, members);
  };

  const keep = (body: TS.Node, names: Map<string, string>): TS.Node => {
    const list = [...names].map(([name, alias]) =>
      factory.createVariableDeclaration(alias, undefined, undefined, factory.createIdentifier(name)),
    );
    const declaration = factory.createVariableStatement(
      undefined,
      factory.createVariableDeclarationList(list, ts.NodeFlags.Const),
    );
    if (!ts.isBlock(body))
      return ts.isExpression(body) ? factory.createBlock([declaration, factory.createReturnStatement(body)]) : body;
    const start = body.statements.findIndex(
      (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
    );
    return factory.updateBlock(body, body.statements.toSpliced(start, 0, declaration));
  };

  const visit = (before: TS.Node): TS.Node | TS.Node[] => {
    const original = ts.getOriginalNode(before);
    if (
      before === original &&
      before.pos >= 0 &&
      !changed.some(({ pos, end }) => pos >= before.pos && end <= before.end)
    )
      return before;
    let node = ts.visitEachChild(before, visit, context);
    const [call, signed, names] = [calls.get(original), classes.get(original), aliases.get(original)];
    if (call) node = fill(node, call);
    const checked = functions.get(original);
    if (checked) node = checkInTree(ts, context, node, checked);
    if (signed && ts.isClassLike(node)) return sign(node, signed.name, signed.helper);
    return names ? keep(node, names) : node;
  };

  const visited = ts.visitEachChild(file, visit, context);
  const statements = visited.statements.toSpliced(
    countDirectives(ts, visited.statements),
    0,
    ...importShared(factory, plan),
  );
  return factory.updateSourceFile(visited, [
    ...(plan.importAt === undefined ? statements : withImport(ts, factory, statements)),
    ...plan.helpers.map((each) => declare(factory, each.text)),
  ]);
}

function importShared(factory: TS.NodeFactory, { shared }: Plan): TS.Statement[] {
  if (!shared) return [];
  return [...shared.imports].map(([module, names]) => {
    const elements = names.map((name) =>
      factory.createImportSpecifier(false, undefined, factory.createIdentifier(name)),
    );
    const clause = factory.createImportClause(undefined, undefined, factory.createNamedImports(elements));
    return factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(shared.specifierOf(module)));
  });
}

/**
 * A helper is finished JavaScript, and the printer writes an identifier's text as it is. It is a real declaration
 * all the same, so that the compiler keeps it hoisted when it wraps a module's statements, as it does for `using`.
 */
function declare(factory: TS.NodeFactory, helper: string): TS.Statement {
  const verbatim = (text: string): TS.Statement => factory.createExpressionStatement(factory.createIdentifier(text));
  const parts = splitHelper(helper);
  if (!parts) return verbatim(helper);
  const parameters = parts.parameters.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
  const body = factory.createBlock([verbatim(parts.body)]);
  return factory.createFunctionDeclaration(undefined, undefined, parts.name, undefined, parameters, undefined, body);
}
