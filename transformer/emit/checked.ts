import { createHash } from "node:crypto";
import { FORMAT } from "../../runtime/core/format.js";
import type { Descriptor } from "../../runtime/core/format.js";
import { link } from "../../runtime/core/link.js";
import { armsOf, fitsAnything, isPromise, mayBeVoid, signaturesOf } from "../../runtime/core/type.js";
import type { Element, Signature, Type } from "../../runtime/core/type.js";
import { guarded } from "./callbacks.js";
import { literal } from "./literal.js";
import { areSpelledOutParameters } from "./lists.js";
import { isScalar, Predicates } from "./predicates.js";
import { emitConstraints, isTooLargeForFastPath } from "./shape.js";
import type { Helper } from "./shape.js";

const MOST_OVERLOADS = 8;

export interface CheckedSource {
  descriptor: Descriptor;
  name: string;
  owner: string;
  isAsync: boolean;
  needsThis: boolean;
  /** The parameters that are passed on, unless that is `arguments`. */
  passed: { isRest: boolean }[] | undefined;
}

/**
 * What a checked function calls first, with its arguments, or `arguments` as one, and then the runtime's `checked`.
 * It returns the function that checks the result.
 */
export function emitChecked(source: CheckedSource, fast: boolean): Helper {
  const { descriptor, name: member, owner, isAsync, needsThis, passed } = source;
  const fields = `name:${literal(member)},owner:${literal(owner)}${isAsync ? ",isAsync:true" : ""}`;
  const shape = `{quacks:${FORMAT},${fields},types:${literal(descriptor)}${(fast && emitFastPath(source)) || emitConstraints(descriptor)}}`;
  const names = passed?.filter(({ isRest }) => !isRest).map((_, at) => `a${at}`) ?? [];
  // A rest parameter arrives as its array.
  const list =
    passed && passed.length === names.length ? undefined : names.length ? `[${names.join()}].concat(g)` : "g";
  const call = list
    ? `.apply(${needsThis ? "s" : "void 0"},${list})`
    : needsThis
      ? `.call(${["s", ...names].join()})`
      : `(${names.join()})`;
  const parameters = [...(needsThis ? ["s"] : []), ...names, ...(list ? ["g"] : []), "c"].join();
  const name = `__quacks_in_${createHash("sha256").update(`${parameters}${call}${shape}`).digest("hex").slice(0, 10)}`;
  // The shape is made out of line, so that what is left is small enough to inline.
  const check = `c(function(){return${shape}},${name})`;
  // Where it can, it gives way to the check itself. In an ES module, that halves the cost of a small call.
  const callee = (list ?? needsThis) ? `${name}.made||(${name}.made=${check})` : `${name}=${check}`;
  return { name, text: `function ${name}(${parameters}){return(${callee})${call}}` };
}

/** It only ever accepts. All else goes to `h`, the kit of `enforce/checked.ts`. */
function emitFastPath({ descriptor, isAsync }: CheckedSource): string {
  const types = link(descriptor);
  if (isTooLargeForFastPath(types)) return "";
  const signatures = types.slice(0, 1).flatMap(signaturesOf);
  const needsThought = ({ guard, receiver, parameters }: Signature): unknown =>
    guard ?? receiver ?? !areSpelledOutParameters(parameters);
  if (signatures.length > MOST_OVERLOADS || signatures.some(needsThought)) return "";
  const predicates = new Predicates(types);
  const results = signatures.map(({ returns }, at) => {
    const test = testResult(returns, isAsync, predicates);
    return `function r${at}(r,s){var y;${test}return y?r:h.leave(${at},r,s,r${at})}`;
  });
  const count = Math.max(...signatures.map(({ parameters }) => parameters.filter(({ rest }) => !rest).length));
  const names = Array.from({ length: count }, (_, at) => `a${at}`).join();
  const enter = `function(${names}){var y,x;${chooseSignature(signatures, predicates)}h.enter(this,arguments)}`;
  const enters = `function(h){${results.join("")}return ${enter}}`;
  return predicates.fastField(new Map(types.slice(0, 1).map((root) => [root, [`enters:${enters}`]])));
}

/** Ends in an open `return`, for the case that no signature is the only one to fit. */
function chooseSignature(signatures: Signature[], predicates: Predicates): string {
  const types = signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));
  const [only, second] = signatures;
  if (only && !second) return `${guarded(testArguments(only.parameters, predicates), types)}return y?r0:`;
  // An overload that is too short for the arguments is out, unless they may be those that `map` passes.
  const tests = signatures.map(({ parameters }, at) => {
    const isRoomy = parameters.some(({ rest }) => rest) ? "true" : `arguments.length<=${parameters.length}`;
    const isOut = `arguments[${parameters.length}]!==void 0&&!isArray(arguments[2])`;
    return `${testArguments(parameters, predicates)};if(y)b|=${isRoomy}?${1 << at}:${isOut}?0:-1;`;
  });
  const choices = signatures.map((_, at) => `b===${1 << at}?r${at}:`);
  return `var b=0;try{${tests.join("")}}catch(e){b=0}return ${choices.join("")}`;
}

function testArguments(parameters: Element[], predicates: Predicates): string {
  const fixed = parameters.filter(({ rest }) => !rest);
  const conditions = fixed.map(({ type, optional }, at) => {
    const test = predicates.check(type, `a${at}`);
    return optional ? `(a${at}===void 0||${test})` : test;
  });
  const list = parameters.find(({ rest }) => rest)?.type;
  const item = list?.kind === "array" && predicates.check(list.type, "x");
  const loop = item ? `;for(var i=${fixed.length};y&&i<arguments.length;i++){x=arguments[i];y=${item}}` : "";
  return `y=${conditions.join("&&") || "true"}${loop}`;
}

/** Sets `y` if the result `r` can be returned as it is. `s` is `this`, where that may be the result. */
function testResult(returns: Type, isAsync: boolean, predicates: Predicates): string {
  const promised = returns.kind === "object" && isPromise(returns) ? returns.of?.[0] : undefined;
  const type = isAsync ? promised : armsOf(returns).some(isPromise) ? undefined : returns;
  if ((type ?? returns).kind === "void" || fitsAnything(type ?? returns)) return "y=true;";
  if (!type) return mayBeVoid(returns) ? "y=r===void 0;" : "";
  const test = predicates.check(type, "r");
  if (isScalar(type)) return `y=${test};`;
  return guarded(`y=${isAsync ? '(r==null||typeof r.then!=="function")&&' : ""}(s!==void 0&&r===s||${test})`, [type]);
}
