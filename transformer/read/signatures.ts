import type { ElementOf, KeyedOf, Literal, SignatureOf } from "../../runtime/core/format.js";
import type { CompilerSignature, CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { ofParameter, ofResult } from "./constraints/places.js";
import { readElements, refDefined } from "./elements.js";
import { armsOf, is, typeOf } from "./facts.js";
import { findKey } from "./keys.js";
import type { Place, Reader } from "./reader.js";
import { compareLiterals } from "./unions.js";

/** How many keys in a row choose a type: of one signature, or of one in another's result. */
const MOST_KEYS_IN_A_ROW = 2;

/** A message spells out so many levels of the unnamed types in a signature. */
const OUTLINE_LEVELS = 4;

/** Of an instance: the signature as it was declared, and the literal for each type parameter that is fixed. */
interface Origin {
  declared: CompilerSignature;
  keys: Map<CompilerType, CompilerType>;
}

export function readSignature(
  reader: Reader,
  signature: CompilerSignature,
  outer: Place,
  origin: Origin = { declared: signature, keys: new Map() },
): SignatureOf<number> {
  const { port } = reader;
  const levels = outer.levels ?? (reader.surroundings?.onlyTests ? OUTLINE_LEVELS : undefined);
  const place = { ...outer, isTop: false, levels };
  reader.bind(port.typeParameters(signature));
  const { declared } = origin;
  const symbols = port.parameters(declared);
  const types = port.typesOf(port.parameters(signature));
  // The native compiler instantiates only what is written out, and every compiler must give one answer.
  const isInferred = (symbol: CompilerSymbol): boolean =>
    signature !== declared && !port.declarations(symbol)[0]?.node()?.type;
  const parameters = symbols.flatMap((symbol, index) => {
    const type = (!isInferred(symbol) && types[index]) || typeOf(port, symbol);
    return readParameter(reader, declared, index, type, place);
  });
  const self = port.thisParameter(signature);
  const receiver = self && typeOf(port, self);
  const hasResult = signature === declared || !!port.declarationOf(declared)?.type;
  const node: SignatureOf<number> = {
    parameters,
    returns: reader.ref(
      hasResult ? port.returnType(signature) : inferredResult(port, origin),
      place,
      ofResult(reader, declared, place),
    ),
    receiver: receiver && !is(port, receiver, "Void", "Any", "Unknown") ? reader.ref(receiver, place) : undefined,
  };
  reader.refine(() => {
    const { index, type, asserts } = port.predicate(hasResult ? signature : declared) ?? {};
    if (type ?? asserts)
      node.guard = {
        index,
        type: type && reader.ref(type, place, ofResult(reader, declared, place, true)),
        asserts: asserts || undefined,
      };
    node.keyed = readKeyed(reader, signature, node, place, origin);
  });
  return node;
}

/** A result that is not written out stays generic, but for the usual `return this.values[key]`. */
function inferredResult(port: Port, { declared, keys }: Origin): CompilerType {
  const result = port.returnType(declared);
  const [object, index] = is(port, result, "IndexedAccess") ? port.operands(result) : [];
  const key = index && keys.get(index);
  const member = object && key && is(port, object, "Object") && port.property(object, String(port.literalValue(key)));
  return member ? typeOf(port, member) : result;
}

function readKeyed(
  reader: Reader,
  signature: CompilerSignature,
  generic: SignatureOf<number>,
  outer: Place,
  origin: Origin,
): KeyedOf<number> | undefined {
  const { port } = reader;
  const count = port.typeParameters(signature).length;
  // One that takes its type parameters from its context or from JSDoc has no list of them to instantiate.
  const key = count ? findKey(port, signature) : undefined;
  if (!key || !port.declarationOf(origin.declared)?.typeParameters || /\.[cm]?jsx?$/.test(fileOf(port, origin)))
    return undefined;
  const { parameter, index, literals, isOpen } = key;
  const place = { ...outer, keys: (outer.keys ?? 0) + 1 };
  // A key is never a big integer.
  const valueOf = (literal: CompilerType): Literal => port.literalValue(literal) as Literal;
  // Members of two enums may share a value, which then does not tell which was meant.
  const sorted = literals
    .sort((a, b) => compareLiterals(valueOf(a), valueOf(b)))
    .filter((each, at, all) => ![all[at - 1], all[at + 1]].some((near) => near && valueOf(near) === valueOf(each)));
  const kept = sorted.slice(0, place.keys > MOST_KEYS_IN_A_ROW ? 0 : reader.takeCases(sorted.length));
  const instances = kept.length ? port.instantiate(signature, parameter, kept, index) : [];
  port.lookahead?.signatures(instances.filter((instance) => instance !== undefined));
  const cases = kept.flatMap((literal, at) => {
    const instance = instances[at];
    if (!instance) return [];
    const keys = new Map([...origin.keys, [parameter, literal]]);
    const read = readSignature(reader, instance, place, { ...origin, keys });
    // The argument is known by now, and with the generic type in its place more cases read alike.
    read.parameters.splice(index, 1, ...generic.parameters.slice(index, index + 1));
    return { values: [valueOf(literal)], signature: read };
  });
  return { index, cases, others: cases.length < literals.length ? "cut" : isOpen ? "open" : undefined };
}

function fileOf(port: Port, { declared }: Origin): string {
  return port.declarationOf(declared)?.getSourceFile().fileName ?? "";
}

export function readParameter(
  reader: Reader,
  signature: CompilerSignature,
  index: number,
  type: CompilerType,
  place: Place,
): ElementOf<number>[] {
  const { port } = reader;
  const symbols = port.parameters(signature);
  const symbol = symbols[index];
  // A destructured parameter has no name but the compiler's own.
  const name = !symbol || /^__\d+$/.test(symbol.name) ? `arg${index}` : symbol.name;
  const [declaration] = symbol ? port.declarations(symbol) : [];
  const node = declaration?.kind === port.enums.SyntaxKind.Parameter ? declaration.node() : undefined;
  const alternatives = ofParameter(reader, node, place);
  if (index === symbols.length - 1 && port.hasRest(signature)) {
    // A plain list is checked item by item. As the arm of a union, it is checked as a whole.
    if (alternatives?.some(({ tags }) => tags.length))
      return [{ name, type: reader.add({ kind: "union", of: [reader.ref(type, place, alternatives)] }), rest: true }];
    const named = readElements(reader, type, { ...place, forms: alternatives?.[0]?.forms })?.map((element, at) => ({
      ...element,
      name: element.name ?? (element.rest ? name : `${name}_${at}`),
    }));
    return named ?? [{ name, type: reader.ref(type, place, alternatives), rest: true }];
  }
  const mayBeOptional = node && (node.initializer ?? /\.[cm]?jsx?$/.test(declaration?.file ?? ""));
  if (node?.questionToken ?? (mayBeOptional && port.isOptionalParameter(node))) {
    return [{ name, type: refDefined(reader, type, place, alternatives), optional: true }];
  }
  if (!node?.initializer || armsOf(port, type).some((arm) => is(port, arm, "Undefined")))
    return [{ name, type: reader.ref(type, place, alternatives) }];
  // A default before a required parameter is asked for by passing `undefined`.
  return [
    {
      name,
      type: reader.add({
        kind: "union",
        of: [reader.ref(type, place, alternatives), reader.add({ kind: "undefined" })],
      }),
    },
  ];
}
