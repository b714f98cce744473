import type { Descriptor, SignatureOf, StoredNode } from "../../../runtime/core/format.js";
import type { CompilerSignature, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { ofParameter, ofResult } from "../constraints/places.js";
import { armsOf, definedArms, hasModifier, is, typeOf } from "../facts.js";
import type { Place, Reader } from "../reader.js";
import { readParameter } from "../signatures.js";
import { readExits } from "./exits.js";
import type { Exits } from "./exits.js";
import { nameOf, overloadsOf } from "./find.js";
import type { Target } from "./find.js";
import { readInputs } from "./inputs.js";
import type { Inputs } from "./inputs.js";
import { isClass, isKind, lastDirective } from "./syntax.js";
import { SharedTable } from "./table.js";
import type { Attempt } from "./table.js";

/** A function that checks its own calls. */
export interface Checked extends Inputs {
  node: SyntaxNode;
  body: SyntaxNode;
  /** The last directive of its body. */
  directive: SyntaxNode | undefined;
  name: string;
  /** The name of its class, or nothing. */
  owner: string;
  /** The types of all the checked functions of its file, which share this array. */
  descriptor: Descriptor;
  /** The place there of a type with its signatures. A result that is not checked is `void`. */
  root: number;
  isAsync: boolean;
  /** A signature says something of `this`. */
  needsThis: boolean;
  /** It is declared to return its own class, and `this` then passes even while it is being constructed. */
  mayReturnThis: boolean;
  /** Absent if its result is not checked. */
  exits: Exits | undefined;
}

const PLACE: Place = { isTop: false, inLibrary: false };

/** The functions of one file that have something to check. They share one table. */
export function readChecked(port: Port, targets: Target[], attempt: Attempt<Target>): Checked[] {
  const start = (reader: Reader, target: Target): number =>
    reader.add({ kind: "object", members: [], calls: readSignatures(reader, target) });
  const typed = targets.filter(({ node }) => !isKind(port, node, "Constructor", "GetAccessor", "SetAccessor"));
  port.lookahead?.types(
    typed.map(({ node }) => port.typeAt(node)),
    true,
  );
  const table = new SharedTable(port, start, attempt);
  table.read(targets);
  const functions = new Map<Target, Omit<Checked, "descriptor" | "root">>();
  for (const [target, root] of table.roots) {
    attempt(target, () => {
      const checked = readFunction(port, target, table.nodes, root);
      if (checked) functions.set(target, checked);
    });
  }
  const { descriptor, roots } = table.finish([...functions.keys()]);
  return [...functions.values()].map((checked, at) => ({ ...checked, descriptor, root: roots[at] ?? 0 }));
}

/** Nothing, for a function whose types let everything through. */
function readFunction(
  port: Port,
  { node, holder }: Target,
  types: StoredNode[],
  root: number,
): Omit<Checked, "descriptor" | "root"> | undefined {
  const type = types[root];
  const calls = (type?.kind === "object" && type.calls) || [];
  const isOpen = (ref: number): boolean => /^(any|unknown|void)$/.test(types[ref]?.kind ?? "");
  const checksResult = calls.some(({ returns, guard }) => guard ?? !isOpen(returns));
  const checksCall = calls.some(
    ({ parameters, receiver }) => receiver !== undefined || parameters.some(({ type }) => !isOpen(type)),
  );
  const { body } = node;
  if (!body || !(checksResult || checksCall)) return undefined;
  const { AsyncKeyword, StaticKeyword } = port.enums.SyntaxKind;
  const owner = holder.parent && isClass(port, holder.parent) ? holder.parent : undefined;
  return {
    node,
    body,
    directive: lastDirective(port, body),
    name: isKind(port, node, "Constructor") ? "constructor" : (nameOf(holder) ?? nameOf(node) ?? "default"),
    owner: (owner && (nameOf(owner) ?? (owner.parent && nameOf(owner.parent)))) ?? "",
    isAsync: hasModifier(node, AsyncKeyword),
    needsThis: calls.some(({ receiver, guard }) => receiver !== undefined || (guard && guard.index === undefined)),
    mayReturnThis: !!owner && checksResult && !hasModifier(holder, StaticKeyword) && returnsOwn(port, node, owner),
    exits: checksResult ? readExits(port, node, body) : undefined,
    ...readInputs(port, node, body, overloadsOf(port, node).length > 1 || calls.length > 1),
  };
}

function callsOf(port: Port, type: CompilerType): CompilerSignature[] {
  return definedArms(port, type).flatMap((arm) => port.signatures(arm, "call"));
}

function readSignatures(reader: Reader, { node, holder }: Target): SignatureOf<number>[] {
  const { port } = reader;
  const nothing = reader.add({ kind: "void", gap: "inferred" });
  if (isKind(port, node, "GetAccessor"))
    return [
      {
        parameters: [],
        returns: node.type ? reader.ref(port.typeAt(node.type), PLACE, ofParameter(reader, node, PLACE)) : nothing,
      },
    ];
  if (isKind(port, node, "SetAccessor")) {
    const parameters = [...(node.parameters ?? [])].slice(-1).map((each) => ({
      name: each.name?.text ?? "value",
      type: reader.ref(port.typeAt(each.type ?? each), PLACE, ofParameter(reader, node, PLACE)),
    }));
    return [{ parameters, returns: nothing }];
  }
  const owner = isKind(port, node, "Constructor") && node.parent && port.symbolOf(port.instanceType(node.parent));
  const signatures = owner ? port.signatures(typeOf(port, owner), "construct") : callsOf(port, port.typeAt(node));
  // `const handle: Handler = (request) => …` declares its result through the variable.
  const annotated = holder !== node && holder.type ? callsOf(port, port.typeAt(holder.type)) : [];
  return signatures.map((signature) => {
    const isDeclared = !!port.declarationOf(signature)?.type;
    const giver = node.asteriskToken ? undefined : isDeclared ? signature : annotated.length === 1 && annotated[0];
    const self = !isKind(port, node, "ArrowFunction") && port.thisParameter(signature);
    const receiver = self && typeOf(port, self);
    const { index, type, asserts } = (giver === signature && port.predicate(signature)) || {};
    return {
      parameters: port
        .typesOf(port.parameters(signature))
        .flatMap((parameter, at) => readParameter(reader, signature, at, parameter, PLACE)),
      returns: giver ? reader.ref(port.returnType(giver), PLACE, ofResult(reader, giver, PLACE)) : nothing,
      receiver: receiver && !is(port, receiver, "Void", "Any", "Unknown") ? reader.ref(receiver, PLACE) : undefined,
      guard:
        (type ?? asserts)
          ? {
              index,
              type: type && reader.ref(type, PLACE, ofResult(reader, signature, PLACE, true)),
              asserts: asserts || undefined,
            }
          : undefined,
    };
  });
}

function returnsOwn(port: Port, node: SyntaxNode, owner: SyntaxNode): boolean {
  if (!node.type || isKind(port, node.type, "TypePredicate")) return false;
  const symbol = port.symbolOf(port.instanceType(owner));
  return armsOf(port, port.typeAt(node.type))
    .flatMap((arm) => (port.symbolOf(arm)?.name === "Promise" ? port.typeArguments(arm) : arm))
    .some((arm) => port.symbolOf(arm) === symbol);
}
