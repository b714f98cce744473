import type { Descriptor, ElementOf, SignatureOf, StoredNode } from "../../../runtime/core/format.js";
import type { CompilerSignature, Port, SyntaxNode } from "../../compiler/port.js";
import { ofParameter, ofResult } from "../constraints/places.js";
import { armsOf, hasModifier, is, typeOf } from "../facts.js";
import type { Place, Reader } from "../reader.js";
import { readParameter } from "../signatures.js";
import { callsOf, declaredSignatures } from "./declared.js";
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
  /** The name of its class or object, or nothing. */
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
export function readChecked(port: Port, targets: Target[], reports: boolean, attempt: Attempt<Target>): Checked[] {
  const start = (reader: Reader, target: Target): number =>
    reader.add({ kind: "object", members: [], calls: readSignatures(reader, target) });
  const typed = targets.filter(({ node }) => !isKind(port, node, "Constructor", "GetAccessor", "SetAccessor"));
  port.lookahead?.types(
    typed.map(({ node }) => port.typeAt(node)),
    true,
  );
  const table = new SharedTable(port, reports, start, attempt);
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
  const most = Math.max(
    ...calls.map(({ parameters }) => (parameters.some(({ rest }) => rest) ? Infinity : parameters.length)),
  );
  return {
    node,
    body,
    directive: lastDirective(port, body),
    name: isKind(port, node, "Constructor") ? "constructor" : (nameOf(holder) ?? nameOf(node) ?? "default"),
    owner: ownerNameOf(port, holder) ?? "",
    isAsync: hasModifier(node, AsyncKeyword),
    needsThis: calls.some(({ receiver, guard }) => receiver !== undefined || (guard && guard.index === undefined)),
    mayReturnThis: !!owner && checksResult && !hasModifier(holder, StaticKeyword) && returnsOwn(port, node, owner),
    exits: checksResult ? readExits(port, node, body) : undefined,
    ...readInputs(port, node, body, overloadsOf(port, node).length > 1 || calls.length > 1, most),
  };
}

/** The name of the class, or of the exported object, that a member is in. */
function ownerNameOf(port: Port, { parent }: SyntaxNode): string | undefined {
  if (!parent || !(isClass(port, parent) || isKind(port, parent, "ObjectLiteralExpression"))) return undefined;
  return nameOf(parent) ?? (parent.parent && nameOf(parent.parent));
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
  // A function with a directive cannot be given a rest parameter.
  const declared =
    node.body && lastDirective(port, node.body)?.expression?.text === "use strict"
      ? []
      : declaredSignatures(port, holder);
  const own = (): readonly CompilerSignature[] =>
    owner ? port.signatures(typeOf(port, owner), "construct") : callsOf(port, port.typeAt(node));
  const ownNames = [...(node.parameters ?? [])].filter(({ name }) => name?.text !== "this");
  // A message names a parameter as the function does, unless overloads give it several meanings.
  const withOwnName = (parameter: ElementOf<number>, at: number): ElementOf<number> => {
    const { name, dotDotDotToken } = (declared.length === 1 && ownNames[at]) || {};
    return name?.text && !dotDotDotToken && !parameter.rest ? { ...parameter, name: name.text } : parameter;
  };
  return (declared.length ? declared : own()).map((signature) => {
    const giver = port.declarationOf(signature)?.type ? signature : undefined;
    const self = !isKind(port, node, "ArrowFunction") && port.thisParameter(signature);
    const receiver = self && typeOf(port, self);
    const { index, type, asserts } = (giver && port.predicate(signature)) || {};
    return {
      parameters: port
        .typesOf(port.parameters(signature))
        .flatMap((parameter, at) => readParameter(reader, signature, at, parameter, PLACE))
        .map(withOwnName),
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
