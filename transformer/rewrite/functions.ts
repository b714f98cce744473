import type * as TS from "typescript";
import type { TypeScript } from "../compiler/classic-port.js";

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
