import type { ElementOf, SignatureOf } from "../../runtime/descriptor/format.js";
import type { CompilerSignature } from "../compiler/port.js";
import { readElements, refDefined } from "./elements.js";
import { armsOf, is, typeOf } from "./facts.js";
import type { Place, Reader } from "./reader.js";

export function readSignature(reader: Reader, signature: CompilerSignature, outer: Place): SignatureOf<number> {
  const { port } = reader;
  const place = { ...outer, isTop: false };
  reader.bind(port.typeParameters(signature));
  const symbols = port.parameters(signature);
  const types = port.typesOf(symbols);
  const parameters = symbols.flatMap((symbol, index): ElementOf<number>[] => {
    const type = types[index] ?? typeOf(port, symbol);
    // A destructured parameter has no name but the compiler's own.
    const name = /^__\d+$/.test(symbol.name) ? `arg${index}` : symbol.name;
    if (index === symbols.length - 1 && port.hasRest(signature)) {
      const elements = readElements(reader, type, place);
      const named = elements?.map((element, at) => ({
        ...element,
        name: element.name ?? (element.rest ? name : `${name}_${at}`),
      }));
      return named ?? [{ name, type: reader.ref(type, place), rest: true }];
    }
    const [declaration] = port.declarations(symbol);
    const node = declaration?.kind === port.enums.SyntaxKind.Parameter ? declaration.node() : undefined;
    const mayBeOptional = node && (node.initializer ?? /\.[cm]?jsx?$/.test(declaration?.file ?? ""));
    if (node?.questionToken ?? (mayBeOptional && port.isOptionalParameter(node))) {
      return [{ name, type: refDefined(reader, type, place), optional: true }];
    }
    if (!node?.initializer || armsOf(port, type).some((arm) => is(port, arm, "Undefined")))
      return [{ name, type: reader.ref(type, place) }];
    // A default before a required parameter is asked for by passing `undefined`.
    return [
      { name, type: reader.add({ kind: "union", of: [reader.ref(type, place), reader.add({ kind: "undefined" })] }) },
    ];
  });
  const self = port.thisParameter(signature);
  const receiver = self && typeOf(port, self);
  return {
    parameters,
    returns: reader.ref(port.returnType(signature), place),
    receiver: receiver && !is(port, receiver, "Void", "Any", "Unknown") ? reader.ref(receiver, place) : undefined,
  };
}
