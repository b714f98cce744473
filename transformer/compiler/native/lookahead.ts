import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Asking, Questions } from "./questions.js";
import type { Lookahead } from "../port.js";

/** A generic type may unfold without end. What lies past this many types is asked for when it is read. */
const TYPES_PER_SITE = 200;

/** The same, for the levels of type arguments and constraints in a type that is only met. */
const OUTLINE_LEVELS = 3;

function isCompound(type: Sync.Type): boolean {
  return type.isObjectType() || type.isUnionType() || type.isIntersectionType();
}

/** Asks what reading will ask, for many calls at once: a round trip for each level of their types. */
export function createLookahead(sync: typeof Sync, api: Sync.API, ask: Questions): Lookahead {
  const seen = new Set<Sync.Type>();
  const outlined = new Set<Sync.Type>();
  const origins = new Set<object>();

  const run = (askings: Asking<unknown>[]): void => {
    try {
      api.batch(...askings);
    } catch {
      // If reading needs the answer, it will ask again and report the failure.
    }
  };
  function* each<Item>(items: readonly Item[], visit: (item: Item) => Asking<unknown>): Asking {
    yield* sync.all(...items.map(visit));
  }
  function* armsOf(type: Sync.Type): Asking<readonly Sync.Type[]> {
    return type.isUnionType() ? yield* type.getTypes.gen() : [type];
  }
  function* parameterTypes(signature: Sync.Signature): Asking<Sync.Type[]> {
    return yield* ask.typesOf.gen(yield* ask.parameters.gen(signature));
  }
  /** The members of these names that a signature's parameters have. */
  function* marksOf(signature: Sync.Signature, names: string[]): Asking<Sync.Symbol[]> {
    const arms = (yield* sync.all(...(yield* parameterTypes(signature)).map(armsOf))).flat();
    const objects = arms.filter((arm) => arm.isObjectType() || arm.isIntersectionType());
    const marks = yield* sync.all(...objects.flatMap((type) => names.map((name) => ask.property(name).gen(type))));
    return marks.filter((mark) => mark !== undefined);
  }

  function* callee(type: Sync.Type, brand: string): Asking {
    if (type.isUnionType()) return yield* each(yield* armsOf(type), (arm) => callee(arm, brand));
    yield* type.getSymbol.gen();
    if (origins.has(ask.originOf(type))) return;
    origins.add(ask.originOf(type));
    yield* each(yield* signaturesOf(type), (signature) => marksOf(signature, [brand]));
  }

  function* signaturesOf(type: Sync.Type): Asking<readonly Sync.Signature[]> {
    if (ask.isMethod(type)) return yield* ask.signatures.call.gen(type);
    return (yield* sync.all(ask.signatures.call.gen(type), ask.signatures.construct.gen(type))).flat();
  }

  function* explore(types: readonly Sync.Type[], budget: { left: number }): Asking {
    const fresh = types.filter((type) => isCompound(type) && !seen.has(type) && budget.left-- > 0 && seen.add(type));
    yield* each(fresh, function* (type) {
      yield* explore(yield* partsOf(type), budget);
    });
  }

  function* partsOf(type: Sync.Type, withSignatures = true): Asking<readonly Sync.Type[]> {
    const [symbol, given] = yield* sync.all(
      type.getSymbol.gen(),
      ask.typeArguments.gen(type),
      type.getAliasSymbol.gen(),
    );
    if (type.isIntersectionType()) yield* ask.isEmpty.gen(type);
    if (type.isUnionType()) return yield* unionArms(type);
    if (type.isIntersectionType()) return yield* intersectionParts(type);
    if (type.isTupleType() || (yield* isResembled(type, symbol))) return given;
    const [members, signatures] = yield* sync.all(memberTypes(type), signaturesOf(type));
    if (!withSignatures) return [...given, ...members];
    return [...given, ...members, ...(yield* sync.all(...signatures.map(signatureTypes))).flat()];
  }

  /** Reading a union of several objects starts by asking which of them are functions. */
  function* unionArms(type: Sync.UnionType): Asking<readonly Sync.Type[]> {
    const arms = yield* type.getTypes.gen();
    const objects = arms.filter(isCompound);
    if (objects.length > 1) yield* each(objects, (arm) => ask.signatures.call.gen(arm));
    return arms;
  }

  /** An intersection of plain objects is read as one object. */
  function* intersectionParts(type: Sync.IntersectionType): Asking<readonly Sync.Type[]> {
    const parts = yield* type.getTypes.gen();
    if (!parts.every((part) => part.isObjectType())) return parts;
    const [members] = yield* sync.all(memberTypes(type), signaturesOf(type));
    return [...parts, ...members];
  }

  /** A library's class or interface with methods, of which little more than their names is read. */
  function* isResembled(type: Sync.Type, symbol: Sync.Symbol | undefined): Asking<boolean> {
    const isNamed = type.isObjectType() && !(type.objectFlags & (sync.ObjectFlags.Anonymous | sync.ObjectFlags.Mapped));
    if (!isNamed || !symbol?.declarations[0]?.path.includes("/node_modules/")) return false;
    const generic = type.isTypeReference() ? type.getTarget() : type;
    const [members] = yield* sync.all(generic.getProperties.gen(), signaturesOf(generic), generic.getBaseTypes.gen());
    return members.some(({ flags }) => flags & sync.SymbolFlags.Method);
  }

  function* memberTypes(type: Sync.Type): Asking<Sync.Type[]> {
    if (ask.isMethod(type)) return [];
    const [members] = yield* sync.all(type.getProperties.gen(), type.getIndexInfos.gen(), type.getBaseTypes.gen());
    return (yield* sync.all(ask.typesOf.gen(members), ask.areReadonly.gen(members)))[0];
  }

  function* signatureTypes(signature: Sync.Signature): Asking<Sync.Type[]> {
    const [types, own, self] = yield* sync.all(
      parameterTypes(signature),
      signature.getTypeParameters.gen(),
      signature.getThisParameter.gen(),
      ask.predicate.gen(signature),
    );
    const receivers = self ? yield* ask.typesOf.gen([self]) : [];
    return [...types, ...own, ...receivers, signature.getReturnType()];
  }

  /** What is asked of a type as soon as it is met: its name, and the types that it is spelt with. */
  function* outline(types: readonly Sync.Type[], levels = OUTLINE_LEVELS): Asking {
    const fresh = types.filter(
      (type) => (isCompound(type) || type.isTypeParameter()) && !outlined.has(type) && outlined.add(type),
    );
    yield* each(fresh, function* (type) {
      const [parts] = yield* sync.all(spellingOf(type), type.getSymbol.gen(), type.getAliasSymbol.gen());
      if (levels) yield* outline(parts, levels - 1);
    });
  }

  function* spellingOf(type: Sync.Type): Asking<readonly Sync.Type[]> {
    if (type.isTypeParameter()) {
      const constraints = yield* sync.all(ask.constraint.gen(type), ask.declaredConstraint.gen(type));
      return constraints.filter((each) => each !== undefined);
    }
    const inner = type.isUnionType() || type.isIntersectionType() ? type.getTypes.gen() : ask.typeArguments.gen(type);
    return (yield* sync.all(inner, type.getAliasTypeArguments.gen())).flat();
  }

  return {
    types(types: Sync.Type[], withSignatures) {
      function* prepare(type: Sync.Type): Asking {
        yield* outline(yield* partsOf(type, withSignatures));
      }
      run(types.filter((type) => isCompound(type) && !seen.has(type) && seen.add(type)).map(prepare));
    },
    signatures(signatures: Sync.Signature[]) {
      function* prepare(signature: Sync.Signature): Asking {
        yield* outline(yield* signatureTypes(signature));
      }
      run(signatures.map(prepare));
    },
    callees(calls: Ast.CallExpression[], brand) {
      const types = new Set(ask.typesAt(calls.map((call) => call.expression)));
      run([...types].map((type) => callee(type, brand)));
    },
    sites(calls: Ast.CallExpression[], marks) {
      function* site(call: Ast.CallExpression): Asking {
        const found = yield* marksOf(yield* ask.resolvedSignature.gen(call), marks);
        yield* explore(yield* ask.typesOf.gen(found), { left: TYPES_PER_SITE });
      }
      run([ask.typesAt.gen(calls.flatMap((call) => call.arguments?.[0] ?? [])), ...calls.map(site)]);
    },
  };
}
