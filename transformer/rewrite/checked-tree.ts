import type * as TS from "typescript";
import type { TypeScript } from "../compiler/classic/port.js";
import { RUNTIME, RUNTIME_MODULE } from "../emit/helpers.js";
import type { Checked } from "../read/checked/read.js";
import { BODY, EXPORT, LEAVE, RESULT } from "./checked-names.js";
import { withBody, withRestPattern } from "./functions.js";

const ARGUMENTS = "__quacks_arguments";

export function countDirectives(ts: TypeScript, statements: readonly TS.Statement[]): number {
  const count = statements.findIndex((each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression));
  return count < 0 ? statements.length : count;
}

/** It is the whole module that is imported, since the compiler would not rewrite our uses of a name for CommonJS. */
export function withImport(
  ts: TypeScript,
  factory: TS.NodeFactory,
  statements: readonly TS.Statement[],
): TS.Statement[] {
  const [name, specifier] = [factory.createIdentifier(RUNTIME), factory.createStringLiteral(RUNTIME_MODULE)];
  const added = statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals)
    ? factory.createImportEqualsDeclaration(undefined, false, name, factory.createExternalModuleReference(specifier))
    : factory.createImportDeclaration(
        undefined,
        factory.createImportClause(undefined, undefined, factory.createNamespaceImport(name)),
        specifier,
      );
  return statements.toSpliced(countDirectives(ts, statements), 0, added);
}

/** As `checkInText`, for a function whose parts have been visited. */
export function checkInTree(
  ts: TypeScript,
  context: TS.TransformationContext,
  node: TS.Node,
  checked: Checked & { helper: string },
): TS.Node {
  if (!ts.isFunctionLike(node) || !("body" in node) || !node.body) return node;
  const { factory } = context;
  const { passed, postponed, exits, addedRest } = checked;
  const id = (name: string): TS.Identifier => factory.createIdentifier(name);
  const variable = (name: string | TS.BindingName, value?: TS.Expression): TS.Statement =>
    factory.createVariableStatement(undefined, [factory.createVariableDeclaration(name, undefined, undefined, value)]);

  const enter = callCheck(factory, checked);
  const opening = [exits ? variable(LEAVE, enter) : factory.createExpressionStatement(enter)];
  // A violation's stack then points at the function.
  ts.setSourceMapRange(enter, { pos: checked.node.getStart(), end: checked.body.pos });

  const parameters = node.parameters.map((each) => {
    const name = postponed.find((one) => Object.is(one.node, ts.getOriginalNode(each)))?.name;
    if (!name) return each;
    const { modifiers, dotDotDotToken, questionToken, type, initializer } = each;
    const element = factory.createBindingElement(undefined, "value", each.name, initializer);
    const holder = factory.createObjectLiteralExpression([factory.createPropertyAssignment("value", id(name))]);
    opening.push(
      initializer ? variable(factory.createObjectBindingPattern([element]), holder) : variable(each.name, id(name)),
    );
    const absent = initializer && factory.createVoidZero();
    return factory.updateParameterDeclaration(each, modifiers, dotDotDotToken, name, questionToken, type, absent);
  });
  if (addedRest)
    parameters.push(
      factory.createParameterDeclaration(undefined, factory.createToken(ts.SyntaxKind.DotDotDotToken), addedRest),
    );
  // Where no target is given, TypeScript 5 takes ES5.
  const { target = ts.ScriptTarget.ES2015 } = context.getCompilerOptions();
  const forwards = !passed && checked.isAsync && target < ts.ScriptTarget.ES2017;
  // A lowered generator keeps only what is marked as a prologue out of its state machine.
  if (!passed) opening.unshift(ts.setEmitFlags(variable(ARGUMENTS, id("arguments")), ts.EmitFlags.CustomPrologue));

  const body = exits?.yields ? checkYields(ts, context, node.body) : node.body;
  const statements = ts.isBlock(body) ? body.statements : [ts.setTextRange(factory.createReturnStatement(body), body)];
  const count = countDirectives(ts, statements);
  const all = [
    ...statements.slice(0, count),
    ...opening,
    ...checkReturns(ts, context, statements.slice(count), checked),
  ];
  return withBody(
    ts,
    factory,
    node,
    forwards ? withRestPattern(ts, factory, parameters) : parameters,
    ts.isBlock(body) ? factory.updateBlock(body, all) : factory.createBlock(all),
  );
}

/** The tree of what `passing` writes as text. */
function callCheck(
  factory: TS.NodeFactory,
  { helper, passed, needsThis }: Checked & { helper: string },
): TS.Expression {
  const id = (name: string): TS.Identifier => factory.createIdentifier(name);
  const invoke = (owner: TS.Expression, method: string, args: TS.Expression[]): TS.Expression =>
    factory.createCallExpression(factory.createPropertyAccessExpression(owner, method), undefined, args);
  const check = factory.createCallExpression(id(helper), undefined, [
    factory.createPropertyAccessExpression(id(RUNTIME), EXPORT),
  ]);
  const self = needsThis ? factory.createThis() : factory.createVoidZero();
  if (!passed) return invoke(check, "apply", [self, id(ARGUMENTS)]);
  const names = passed.filter(({ isRest }) => !isRest).map(({ name }) => id(name));
  const rest = passed.find(({ isRest }) => isRest);
  if (rest)
    return invoke(check, "apply", [
      self,
      invoke(factory.createArrayLiteralExpression(names), "concat", [id(rest.name)]),
    ]);
  return needsThis ? invoke(check, "call", [self, ...names]) : factory.createCallExpression(check, undefined, names);
}

function checkYields(ts: TypeScript, context: TS.TransformationContext, body: TS.ConciseBody): TS.ConciseBody {
  const { factory } = context;
  const visit = (original: TS.Node): TS.Node => {
    if (ts.isFunctionLike(original) || ts.isClassLike(original)) return original;
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isYieldExpression(node) || !node.expression) return node;
    const check = factory.createPropertyAccessExpression(
      factory.createIdentifier(LEAVE),
      node.asteriskToken ? "items" : "item",
    );
    const value = factory.createCallExpression(check, undefined, [node.expression]);
    return factory.updateYieldExpression(node, node.asteriskToken, ts.setSourceMapRange(value, node));
  };
  return ts.visitEachChild(body, visit, context);
}

function checkReturns(
  ts: TypeScript,
  context: TS.TransformationContext,
  statements: TS.Statement[],
  { exits, mayReturnThis }: Checked,
): readonly TS.Statement[] {
  if (!exits) return statements;
  const { factory } = context;
  const result = (): TS.Identifier => factory.createIdentifier(RESULT);
  const leave = (value: TS.Expression): TS.Expression =>
    factory.createCallExpression(
      factory.createIdentifier(LEAVE),
      undefined,
      mayReturnThis ? [value, factory.createThis()] : [value],
    );
  const keep = (value: TS.Expression): TS.Statement =>
    factory.createExpressionStatement(factory.createAssignment(result(), value));
  const visit = (node: TS.Node): TS.Node => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isExpression(node)) return node;
    if (!ts.isReturnStatement(node)) return ts.visitEachChild(node, visit, context);
    const value = node.expression ?? factory.createVoidZero();
    if (!exits.areJoined) return factory.updateReturnStatement(node, ts.setSourceMapRange(leave(value), node));
    const { isNameable } = exits.returns.find((each) => Object.is(each.node, ts.getOriginalNode(node))) ?? {};
    const kept = keep(isNameable ? factory.createComma(factory.createNumericLiteral(0), value) : value);
    return factory.createBlock([ts.setTextRange(kept, node), factory.createBreakStatement(BODY)]);
  };
  const visited = ts.visitNodes(factory.createNodeArray(statements), visit, ts.isStatement);
  if (!exits.areJoined) return visited;
  const block = factory.createBlock([...visited, ...(exits.mayForget ? [keep(factory.createVoidZero())] : [])], true);
  return [
    factory.createVariableStatement(undefined, [factory.createVariableDeclaration(RESULT)]),
    factory.createLabeledStatement(BODY, block),
    factory.createReturnStatement(leave(result())),
  ];
}
