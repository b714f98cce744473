import { armsOf, fitsAnything, isMethod, signaturesOf } from "../../runtime/descriptor/type.js";
import type { Element, Member, ObjectType, Signature, Type } from "../../runtime/descriptor/type.js";
import { isScalar, isSpelledOutTuple } from "./predicates.js";
import type { Predicates } from "./predicates.js";

/** Later overloads are left to the interpreter, to keep the text small. */
const MOST_OVERLOADS = 6;

/**
 * Writes the methods of one type's views. They only ever accept: a failure, a callback or anything
 * else that needs thought goes to `s`, the view's state. `o` is the source and `f` its method.
 */
export function emitStubs(type: ObjectType, predicates: Predicates): string {
  const stubs = type.members.flatMap((member, index) =>
    isMethod(member) ? emitStub(type, member, index, predicates) : [],
  );
  return `function(s){return{${stubs.join()}}}`;
}

function emitStub(owner: ObjectType, member: Member, index: number, predicates: Predicates): string {
  const signatures = signaturesOf(member.type);
  const arity = Math.max(...signatures.map(({ parameters }) => parameters.filter(({ rest }) => !rest).length));
  const names = Array.from({ length: arity }, (_, at) => `a${at}`);
  const key = predicates.key(member.key);
  const needsThought = signatures.some(({ receiver }) => receiver && receiver !== owner);
  const branches = (needsThought ? [] : signatures.slice(0, MOST_OVERLOADS)).flatMap((signature, overload) => {
    if (!isPlain(signature)) return [];
    const refuse = (result: string, settler = ""): string =>
      `s.result(${index},${overload},${settler ? "g" : "arguments"},${result}${settler && `,${settler}`})`;
    return `${testArguments(signature.parameters, predicates)}if(y){${runMethod(signature, names)}${finish(owner, signature.returns, refuse, predicates)}}`;
  });
  // Only a member that can be written through the view is ever pinned.
  const method = `${member.method && !member.optional && member.type.kind === "object" && !member.type.members.length ? "" : "s.pinned||"}o[${key}]`;
  const quick = branches.length ? `var o=s.source,f=${method},y,r;if(typeof f==="function"){${branches.join("")}}` : "";
  return `${typeof member.key === "string" ? key : `[${key}]`}(${names.join()}){${quick}return s.call(${index},this,arguments)}`;
}

function isPlain({ parameters }: Signature): boolean {
  return (
    isSpelledOutTuple(parameters) &&
    !parameters.some((parameter) => !parameter.optional && parameter.type.kind === "object" && parameter.type.calls)
  );
}

/** Sets `y`. A predicate throws where it cannot tell, and so does a getter. */
function guarded(statement: string, types: Type[]): string {
  return types.every(isScalar) ? `${statement};` : `try{${statement}}catch(e){y=false}`;
}

function testArguments(parameters: Element[], predicates: Predicates): string {
  // A function may need its wrapper, whatever type it is passed as.
  const test = (type: Type, v: string): string =>
    isScalar(type)
      ? predicates.check(type, v)
      : `typeof ${v}!=="function"${fitsAnything(type) ? "" : `&&${predicates.check(type, v)}`}`;
  const fixed = parameters.filter(({ rest }) => !rest);
  const list = parameters.find(({ rest }) => rest)?.type;
  const item = list?.kind === "array" ? list.type : undefined;
  const conditions = [
    item ? "true" : `arguments.length${fixed.some(({ optional }) => optional) ? "<=" : "==="}${fixed.length}`,
    ...fixed.map(({ type, optional }, at) =>
      optional ? `(a${at}===void 0||${test(type, `a${at}`)})` : test(type, `a${at}`),
    ),
  ];
  const loop = item ? `;for(var i=${fixed.length};y&&i<arguments.length;i++){r=arguments[i];y=${test(item, "r")}}` : "";
  return guarded(
    `y=${conditions.join("&&")}${loop}`,
    parameters.map(({ type }) => type),
  );
}

/** Arguments arrive as given, in number too. */
function runMethod({ parameters }: Signature, names: string[]): string {
  const varies = parameters.some(({ optional, rest }) => optional ?? rest);
  return varies ? "r=f.apply(o,arguments);" : `r=f.call(${["o", ...names.slice(0, parameters.length)].join()});`;
}

function finish(
  owner: ObjectType,
  returns: Type,
  refuse: (result: string, settler?: string) => string,
  predicates: Predicates,
): string {
  if (returns.kind === "void") return "return r";
  const accept = (type: Type, refusal: string): string => {
    const self = armsOf(type).includes(owner) ? "if(r===o)return s.view;" : "";
    const mayBeSource = armsOf(type).some((arm) => arm.kind === "object");
    const test = isScalar(type)
      ? predicates.check(type, "r")
      : `typeof r!=="function"${mayBeSource ? "&&r!==o&&r!==s.original" : ""}&&${predicates.check(type, "r")}`;
    return `${self}${guarded(`y=${test}`, [type])}return y?r:${refusal}`;
  };
  const isPromise = (arm: Type): boolean => arm.kind === "object" && arm.holds === "promise";
  if (!armsOf(returns).some(isPromise)) return accept(returns, refuse("r"));
  const settled = returns.kind === "object" ? returns.of?.[0] : undefined;
  if (!settled || returns === owner) return `return ${refuse("r")}`;
  const guard = `if(!(r instanceof globalThis.Promise))return ${refuse("r")};`;
  if (fitsAnything(settled) || settled.kind === "void") return `${guard}return r`;
  return `${guard}var g=arguments;return r.then(function z(r){var y;${accept(settled, refuse("r", "z"))}})`;
}
