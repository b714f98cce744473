import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { cached } from "../memo.js";
import { createReadonlyQuestion } from "./readonly.js";

/** Questions on their way to the compiler. Those of many such generators can share one round trip. */
export type Asking<Answer = void> = Sync.APIRequestGenerator<Answer>;

/** It is asked once for each key: at once, or with `gen` in a batch. */
interface Question<Key, Answer> {
  (key: Key): Answer;
  gen(key: Key): Asking<Answer>;
}

/** The common questions whose answers the compiler's client does not keep itself. */
export interface Questions {
  typesAt: Question<readonly Ast.Node[], Sync.Type[]>;
  typesOf: Question<readonly Sync.Symbol[], Sync.Type[]>;
  areReadonly: Question<readonly Sync.Symbol[], boolean[]>;
  resolvedSignature: Question<Ast.Node, Sync.Signature>;
  parameters: Question<Sync.Signature, readonly Sync.Symbol[]>;
  property(name: string): Question<Sync.Type, Sync.Symbol | undefined>;
  typeArguments: Question<Sync.Type, readonly Sync.Type[]>;
  predicate: Question<Sync.Signature, Sync.TypePredicate | undefined>;
  constraint: Question<Sync.Type, Sync.Type | undefined>;
  declaredConstraint: Question<Sync.TypeParameter, Sync.Type | undefined>;
  isEmpty: Question<Sync.Type, boolean>;
  signatures: Record<"call" | "construct", Question<Sync.Type, readonly Sync.Signature[]>>;
  /** A method's type, or one written as `() => void`, has only call signatures, which spares three questions. */
  isMethod: (type: Sync.Type) => boolean;
  /** The instantiations of one generic method share its symbol. */
  originOf(callee: Sync.Type): object;
}

export function createQuestions(sync: typeof Sync, ast: typeof Ast, api: Sync.API, checker: Sync.Checker): Questions {
  const ofOne = <Key, Answer>(ask: (key: Key) => Asking<Answer>): Question<Key, Answer> => {
    const answers = new Map<Key, Answer>();
    // The answer itself may be `undefined`.
    const known = (key: Key): Answer => answers.get(key) as Answer;
    function* gen(key: Key): Asking<Answer> {
      if (!answers.has(key)) answers.set(key, yield* ask(key));
      return known(key);
    }
    return Object.assign((key: Key) => (answers.has(key) ? known(key) : api.batch(gen(key))[0]), { gen });
  };
  const ofMany = <Key, Answer>(ask: (keys: Key[]) => Asking<readonly Answer[]>): Question<readonly Key[], Answer[]> => {
    const answers = new Map<Key | undefined, Answer>();
    // Every key has been answered by then.
    const known = (keys: readonly Key[]): Answer[] => keys.map((key) => answers.get(key) as Answer);
    function* gen(keys: readonly Key[]): Asking<Answer[]> {
      const open = keys.filter((key) => !answers.has(key));
      if (open.length) (yield* ask(open)).forEach((answer, index) => answers.set(open[index], answer));
      return known(keys);
    }
    const now = (keys: readonly Key[]): Answer[] =>
      keys.every((key) => answers.has(key)) ? known(keys) : api.batch(gen(keys))[0];
    return Object.assign(now, { gen });
  };
  const never = cached<void, Sync.Type>(() => checker.getNeverType());
  const properties = new Map<string, Question<Sync.Type, Sync.Symbol | undefined>>();
  const isMethod = (type: Sync.Type): boolean => {
    const symbol = type.getSymbol();
    if (!symbol) return false;
    return !!(symbol.flags & sync.SymbolFlags.Method) || symbol.declarations[0]?.kind === ast.SyntaxKind.FunctionType;
  };
  const signatures = (kind: "call" | "construct"): Question<Sync.Type, readonly Sync.Signature[]> => {
    const question: Question<Sync.Type, readonly Sync.Signature[]> = ofOne(function* (
      type: Sync.Type,
    ): Asking<readonly Sync.Signature[]> {
      if (type.isMappedType()) return [];
      if (kind === "construct" && isMethod(type)) return [];
      // The instances of a generic class or interface have signatures only if it does itself.
      const generic = type.isTypeReference() ? yield* type.getTarget.gen() : type;
      if (generic !== type && !(yield* question.gen(generic)).length) return [];
      return yield* kind === "call" ? type.getCallSignatures.gen() : type.getConstructSignatures.gen();
    });
    return question;
  };

  const areReadonly = createReadonlyQuestion(sync, ast, checker);

  return {
    typesAt: ofMany((nodes: Ast.Node[]) => checker.getTypeAtLocation.gen(nodes)),
    typesOf: ofMany((symbols: Sync.Symbol[]) => checker.getTypeOfSymbol.gen(symbols)),
    areReadonly: ofMany(areReadonly),
    resolvedSignature: ofOne((call: Ast.Node) => checker.getResolvedSignature.gen(call)),
    parameters: ofOne((signature: Sync.Signature) => signature.getParameters.gen()),
    property(name: string): Question<Sync.Type, Sync.Symbol | undefined> {
      const question = properties.get(name) ?? ofOne((type: Sync.Type) => checker.getPropertyOfType.gen(type, name));
      properties.set(name, question);
      return question;
    },
    typeArguments: ofOne(function* (type: Sync.Type): Asking<readonly Sync.Type[]> {
      if (!type.isTypeReference()) return [];
      const target = yield* type.getTarget.gen();
      const count = type.isTupleType()
        ? type.getTarget().elementFlags.length
        : (yield* target.getTypeParameters.gen()).length;
      return count ? (yield* checker.getTypeArguments.gen(type)).slice(0, count) : [];
    }),
    predicate: ofOne(function* (signature: Sync.Signature): Asking<Sync.TypePredicate | undefined> {
      // Only these results can come with one, which spares most signatures the question.
      const mayHave = (yield* signature.getReturnType.gen()).flags & (sync.TypeFlags.Boolean | sync.TypeFlags.Void);
      return mayHave ? yield* checker.getTypePredicateOfSignature.gen(signature) : undefined;
    }),
    constraint: ofOne((type: Sync.Type) => checker.getBaseConstraintOfType.gen(type)),
    declaredConstraint: ofOne((type: Sync.TypeParameter) => checker.getConstraintOfTypeParameter.gen(type)),
    isEmpty: ofOne((type: Sync.Type) => checker.isTypeAssignableTo.gen(type, never())),
    signatures: { call: signatures("call"), construct: signatures("construct") },
    isMethod,
    originOf: (callee: Sync.Type): object =>
      (callee.isObjectType() && callee.objectFlags & sync.ObjectFlags.Anonymous && callee.getSymbol()) || callee,
  };
}
