import type * as TS from "typescript";
import type { TypeScript } from "../compiler/classic/port.js";

/** A function of any kind, with other parameters and another body. */
export function withBody(
  ts: TypeScript,
  factory: TS.NodeFactory,
  node: TS.FunctionLikeDeclaration,
  parameters: TS.ParameterDeclaration[],
  body: TS.Block,
): TS.Node {
  const { asteriskToken: star, typeParameters: generics, type } = node;
  if (ts.isFunctionDeclaration(node))
    return factory.updateFunctionDeclaration(node, node.modifiers, star, node.name, generics, parameters, type, body);
  if (ts.isFunctionExpression(node))
    return factory.updateFunctionExpression(node, node.modifiers, star, node.name, generics, parameters, type, body);
  if (ts.isArrowFunction(node))
    return factory.updateArrowFunction(
      node,
      node.modifiers,
      generics,
      parameters,
      type,
      node.equalsGreaterThanToken,
      body,
    );
  if (ts.isConstructorDeclaration(node))
    return factory.updateConstructorDeclaration(node, node.modifiers, parameters, body);
  const { modifiers, name, questionToken } = node;
  if (ts.isGetAccessor(node))
    return factory.updateGetAccessorDeclaration(node, modifiers, name, parameters, type, body);
  if (ts.isSetAccessor(node)) return factory.updateSetAccessorDeclaration(node, modifiers, name, parameters, body);
  return factory.updateMethodDeclaration(node, modifiers, star, name, questionToken, generics, parameters, type, body);
}

/**
 * Parameters that mean the same, but end in a pattern. When the compiler lowers an `async` function, it gives
 * `arguments` to the inner one only if there is a pattern or a default, or if it has seen the name in the source.
 */
export function withRestPattern(
  ts: TypeScript,
  factory: TS.NodeFactory,
  parameters: TS.ParameterDeclaration[],
): TS.ParameterDeclaration[] {
  const dots = factory.createToken(ts.SyntaxKind.DotDotDotToken);
  const rest = parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  const elements = rest ? [factory.createBindingElement(dots, undefined, rest.name)] : [];
  const pattern = factory.createArrayBindingPattern(elements);
  const last = factory.createParameterDeclaration(rest?.modifiers, dots, pattern, undefined, rest?.type);
  return [...parameters.filter((each) => each !== rest), last];
}
