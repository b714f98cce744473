import type { Port, SyntaxNode } from "../../compiler/port.js";
import { bare, isClass, isFunction, isKind, ownNodes } from "./syntax.js";

/** Where a function's results leave it. */
export interface Exits {
  returns: {
    node: SyntaxNode;
    /** It needs parentheses to be one argument. */
    isBinary: boolean;
    /** An assignment would give it a name. */
    isNameable: boolean;
  }[];
  /** For a generator, each `yield` that has a value. */
  yields: { node: SyntaxNode; endsStatement: boolean }[] | undefined;
  /**
   * Every way out leads to one check after the body. That keeps a violation from the body's own `catch`,
   * and covers its end without adding a statement that may never run, which would cost coverage.
   */
  areJoined: boolean;
  /** A `return` may be called off, as by a `finally` that throws, and the end be reached after all. */
  mayForget: boolean;
  /** The result's type, where it can be repeated on one line. */
  type: string | undefined;
}

export function readExits(port: Port, { type, asteriskToken }: SyntaxNode, body: SyntaxNode): Exits {
  const isBlock = isKind(port, body, "Block");
  const own = isBlock ? ownNodes(port, body) : [];
  const returns = own.filter((node) => isKind(port, node, "ReturnStatement"));
  const yields = own.filter((node) => isKind(port, node, "YieldExpression") && node.expression);
  const tries = own.filter((node) => isKind(port, node, "TryStatement"));
  const isTried = tries.some(({ pos, end }) => returns.some((each) => pos <= each.pos && each.end <= end));
  const reachesEnd = isBlock && mayComplete(port, body);
  const text =
    type &&
    !asteriskToken &&
    !isKind(port, type, "TypePredicate") &&
    type.getSourceFile().text.slice(type.getStart(), type.end);
  return {
    returns: returns.map((node) => {
      const value = node.expression && bare(port, node.expression);
      const isNameable = !!value && (isFunction(port, value) || isClass(port, value));
      return { node, isBinary: isKind(port, node.expression, "BinaryExpression"), isNameable };
    }),
    yields:
      asteriskToken &&
      yields.map((node) => ({
        node,
        endsStatement: isKind(port, node.parent, "ExpressionStatement") && node.parent?.end === node.end,
      })),
    areJoined: isTried || reachesEnd,
    mayForget: isTried && reachesEnd,
    type: text && !/[\n\r\u2028\u2029]/.test(text) ? text : undefined,
  };
}

/** False only where it is plain that a statement leaves the function. A `break` cannot skip a function's last one. */
function mayComplete(port: Port, node: SyntaxNode | undefined): boolean {
  if (!node) return true;
  if (isKind(port, node, "Block")) return [...(node.statements ?? [])].every((each) => mayComplete(port, each));
  if (isKind(port, node, "IfStatement"))
    return mayComplete(port, node.thenStatement) || mayComplete(port, node.elseStatement);
  if (isKind(port, node, "TryStatement"))
    return mayComplete(port, node.tryBlock) || (!!node.catchClause && mayComplete(port, node.catchClause.block));
  return !isKind(port, node, "ReturnStatement", "ThrowStatement");
}
