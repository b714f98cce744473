import type * as TS from "typescript";

/** What TypeScript 5.5 to 6 have but do not declare. Those lines are closed, so these will not move. */
interface Undeclared {
  createAnonymousType(
    symbol: undefined,
    members: Map<string, TS.Symbol>,
    calls: TS.Signature[],
    constructs: [],
    indexes: [],
  ): TS.Type;
}

/** `TypeMapKind.Simple`: one type for one type parameter. */
const SIMPLE_MAPPER = 0;

/**
 * A signature with `key` for one of its type parameters. An instantiation expression would have to
 * name the others too, and reports an error where they do not fit. This is how the checker itself
 * writes down an instance: a type with a target and a mapper, whose members are yet to be resolved.
 */
export function instantiate(
  checker: TS.TypeChecker,
  signature: TS.Signature,
  parameter: TS.Type,
  key: TS.Type,
): TS.Signature | undefined {
  const typeOf = (...calls: TS.Signature[]): TS.Type =>
    (checker as unknown as Undeclared).createAnonymousType(undefined, new Map(), calls, [], []);
  const others = signature.typeParameters?.filter((each) => each !== parameter);
  // An heir of a signature is one.
  const rest = Object.create(signature, {
    typeParameters: { value: others?.length ? others : undefined },
  }) as TS.Signature;
  const mapper = { kind: SIMPLE_MAPPER, source: parameter, target: key };
  return Object.assign(typeOf(), { members: undefined, target: typeOf(rest), mapper }).getCallSignatures()[0];
}

/** Asked for a symbol's type at this node, the checker answers with the type that may be written. */
export function assignedKey(ts: typeof TS): TS.Node {
  const [statement] = ts.createSourceFile("", '0[""] = 0', ts.ScriptTarget.Latest, true).statements;
  // The casts spell out the text above.
  const { left } = (statement as TS.ExpressionStatement).expression as TS.BinaryExpression;
  return (left as TS.ElementAccessExpression).argumentExpression;
}
