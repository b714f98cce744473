import {
  arityOf,
  armsOf,
  fitsAnything,
  isMethod,
  isPlainMethod,
  isPromise,
  signaturesOf,
} from "../../runtime/descriptor/type.js";
import type { Element, Member, ObjectType, Type } from "../../runtime/descriptor/type.js";
import { isScalar, isSpelledOutTuple } from "./predicates.js";
import type { Predicates } from "./predicates.js";

/** Later overloads are left to the interpreter, to keep the text small. */
const MOST_OVERLOADS = 6;

/**
 * Writes the methods of one type's views. They only ever accept: a failure, or anything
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
  const names = Array.from({ length: arityOf(member.type) }, (_, at) => `a${at}`);
  const key = predicates.key(member.key);
  const needsThought = signatures.some(({ receiver }) => receiver && receiver !== owner);
  // Under overloads, a callback is held to all that its arguments fit, which only the interpreter knows.
  const lends = signatures.length === 1;
  const branches = (needsThought ? [] : signatures.slice(0, MOST_OVERLOADS)).flatMap(
    ({ parameters, returns }, overload) => {
      if (!isSpelledOutTuple(parameters) || (!lends && parameters.some((each) => !each.optional && isCallback(each))))
        return [];
      const refuse = (settler?: string): string =>
        `s.result(${index},${overload},${settler ? `g,r,${settler}` : "arguments,r"})`;
      const test = testArguments(parameters, predicates, lends);
      return `${test}if(y){${runMethod(parameters, lends ? index : undefined)}${finish(owner, returns, refuse, predicates)}}`;
    },
  );
  // Only a member that can be written through the view is ever pinned.
  const method = `${isPlainMethod(member) ? "" : "s.pinned||"}o[${key}]`;
  const quick = branches.length ? `var o=s.source,f=${method},y,r;if(typeof f==="function"){${branches.join("")}}` : "";
  return `${typeof member.key === "string" ? key : `[${key}]`}(${names.join()}){${quick}return s.call(${index},this,arguments)}`;
}

/** Whether an argument can be nothing but a function with one type. */
function isCallback({ type, rest }: Element): boolean {
  return !rest && type.kind === "object" && !type.loose && !type.members.length && !type.indexes && isMethod({ type });
}

/** A callback's fast path, as the fields of its type. */
export function emitCallback(type: Type, predicates: Predicates): string[] {
  const [signature, second] = signaturesOf(type);
  if (
    !signature ||
    second ||
    signature.receiver ||
    !isCallback({ type }) ||
    signature.parameters.some(({ rest }) => rest)
  )
    return [];
  const { parameters, returns } = signature;
  // Surplus arguments are usual here, as in `map`, and pass as they are unless they are functions.
  const conditions = parameters.map(
    ({ type, optional }, at) => `(r=a[${at}],${optional ? "r===void 0||" : ""}${passesAsIs(type, "r", predicates)})`,
  );
  const surplus = `for(var r,i=${parameters.length};i<a.length;i++)if(typeof a[i]==="function")return false;`;
  const gives =
    returns.kind === "void" ? "true" : armsOf(returns).some(isPromise) ? "false" : passesAsIs(returns, "r", predicates);
  return [
    `takes:function(a){${surplus}return ${conditions.join("&&") || "true"}}`,
    `gives:function(r){return ${gives}}`,
  ];
}

/** A function may need its stand-in, whatever type it is passed as. */
function passesAsIs(type: Type, v: string, predicates: Predicates): string {
  if (isScalar(type)) return predicates.check(type, v);
  return `typeof ${v}!=="function"${fitsAnything(type) ? "" : `&&${predicates.check(type, v)}`}`;
}

/** Sets `y`. A predicate throws where it cannot tell, and so does a getter. */
function guarded(statement: string, types: Type[]): string {
  return types.every(isScalar) ? `${statement};` : `try{${statement}}catch(e){y=false}`;
}

function testArguments(parameters: Element[], predicates: Predicates, lends: boolean): string {
  const fixed = parameters.filter(({ rest }) => !rest);
  const list = parameters.find(({ rest }) => rest)?.type;
  const item = list?.kind === "array" ? list.type : undefined;
  const conditions = fixed.map((parameter, at) => {
    const test =
      lends && isCallback(parameter) ? `typeof a${at}==="function"` : passesAsIs(parameter.type, `a${at}`, predicates);
    return parameter.optional ? `(a${at}===void 0||${test})` : test;
  });
  const count = item
    ? "true"
    : `arguments.length${fixed.some(({ optional }) => optional) ? "<=" : "==="}${fixed.length}`;
  const loop = item
    ? `;for(var i=${fixed.length};y&&i<arguments.length;i++){r=arguments[i];y=${passesAsIs(item, "r", predicates)}}`
    : "";
  return guarded(
    `y=${[count, ...conditions].join("&&")}${loop}`,
    parameters.map(({ type }) => type),
  );
}

/** Arguments arrive as given, in number too. `lender` is the member's place, if callbacks are among them. */
function runMethod(parameters: Element[], lender: number | undefined): string {
  const passed = parameters.map((parameter, at) =>
    lender !== undefined && isCallback(parameter) ? `s.lend(${lender},${at},a${at})` : `a${at}`,
  );
  if (!parameters.some(({ optional, rest }) => optional ?? rest)) return `r=f.call(${["o", ...passed].join()});`;
  const swaps = passed.map((text, at) => (text === `a${at}` ? "" : `if(a${at})arguments[${at}]=${text};`));
  return `${swaps.join("")}r=f.apply(o,arguments);`;
}

function finish(
  owner: ObjectType,
  returns: Type,
  refuse: (settler?: string) => string,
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
  if (!armsOf(returns).some(isPromise)) return accept(returns, refuse());
  const settled = returns.kind === "object" ? returns.of?.[0] : undefined;
  if (!settled || returns === owner) return `return ${refuse()}`;
  const guard = `if(!(r instanceof globalThis.Promise))return ${refuse()};`;
  if (fitsAnything(settled) || settled.kind === "void") return `${guard}return r`;
  return `${guard}var g=arguments;return r.then(function z(r){var y;${accept(settled, refuse("z"))}})`;
}
