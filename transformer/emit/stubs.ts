import {
  arityOf,
  armsOf,
  awaitedOf,
  fitsAnything,
  isMethod,
  isPlainMethod,
  isPromise,
  isRequired,
  mayBeVoid,
  partsOf,
  signaturesOf,
} from "../../runtime/core/queries.js";
import { OWN_CALL } from "../../runtime/core/type.js";
import type { Element, Member, ObjectType, Signature, Type } from "../../runtime/core/type.js";
import { emitAccessors } from "./accessors.js";
import { guarded, isCallback, passesAsIs } from "./callbacks.js";
import { areSpelledOutParameters } from "./lists.js";
import { literal } from "./literal.js";
import { isScalar } from "./predicates.js";
import type { Predicates } from "./predicates.js";
import type { Use } from "./writer.js";

/** Later overloads and keys are left to the interpreter, to keep the text small. */
const MOST_OVERLOADS = 6;
const MOST_KEYS = 16;
/** A method whose original has a `length` below this gets it from its text, and any other by redefining it. */
const LENGTHS = 3;

/** One signature that a stub tries: an overload, or its instance for some keys. */
export interface Branch {
  signature: Signature;
  overload: number;
  /** The tests of the keys. */
  conditions: string[];
}

export function branchesOf(type: Type): Branch[] {
  const expand = (branch: Branch): Branch[] => {
    const { keyed } = branch.signature;
    if (!keyed) return [branch];
    return keyed.cases.flatMap(({ values, signature }) => {
      const condition = `(${values.map((value) => `a${keyed.index}===${literal(value)}`).join("||")})`;
      return expand({ ...branch, signature, conditions: [...branch.conditions, condition] });
    });
  };
  return signaturesOf(type)
    .slice(0, MOST_OVERLOADS)
    .map((signature, overload) => expand({ signature, overload, conditions: [] }))
    .flatMap((branches) => (branches.length > MOST_KEYS ? [] : branches));
}

/**
 * Writes the methods of one type's views. They only ever accept: a failure, or anything else that needs
 * thought goes to `h`, the kit of `core/stub-kit.ts`. `s` is the view's record, `f` the method and `o`
 * what it runs on; `w` is the call's `this` and `g` its arguments. `q` is an adapted method's route.
 */
export function emitMethods(type: ObjectType, use: Use, predicates: Predicates): string {
  const methods = [...type.members.entries()].filter(([, member]) => isMethod(member));
  const callables: [number, Member][] = isMethod({ type }) ? [[OWN_CALL, { key: "", type }], ...methods] : methods;
  const calls = callables.map(([index, member]) => emitCall(type, member, index, use, predicates));
  const plain = methods.flatMap(([index, member]) =>
    isPlainMethod(member) ? emitMethod(member, index, predicates) : [],
  );
  const table = callables.map(([index]) => `"${index}":${callName(index)}`);
  const methodsText =
    `function(h){${crosses(use) ? "" : "if(h.cross)return;"}var apply=h.apply;${calls.join("")}` +
    `return{calls:{${table.join()}},make:function(s){var o=s.source,l;return{${plain.join()}}}` +
    `${emitAccessors(type, predicates)}}}`;
  // Another site may have given the same definition stubs that serve `deep` too.
  return crosses(use) ? methodsText : `${predicates.scope.at(type)}.methods||${methodsText}`;
}

/** Whether stubs have the code that `deep` needs. */
function crosses({ isDeep, isTable }: Use): boolean {
  return isDeep || isTable;
}

function callName(index: number): string {
  return index === OWN_CALL ? "own" : `c${index}`;
}

/** The property that holds a method. Redefining `length` costs more than all the rest of making a view. */
function emitMethod(member: Member, index: number, predicates: Predicates): string {
  const key = predicates.scope.key(member.key);
  const name = typeof member.key === "string" && member.key !== "__proto__" ? key : `[${key}]`;
  const ofLength = (length: number): string =>
    `{${name}(${Array.from({ length }, (_, at) => `a${at}`).join()}){return c${index}(s,this,arguments)}}[${key}]`;
  const arity = arityOf(member.type);
  const shorter = Array.from({ length: Math.min(arity, LENGTHS) }, (_, length) => `l===${length}?${ofLength(length)}:`);
  return `${name}:(l=h.lengthOf(o[${key}]),${shorter.join("")}h.withLength(${ofLength(arity)},${arity},l))`;
}

function emitCall(owner: ObjectType, member: Member, index: number, use: Use, predicates: Predicates): string {
  const signatures = signaturesOf(member.type);
  // A violation in what `then` is given has to reach its other callback.
  const needsThought =
    member.key === "then" ||
    signatures.some(({ receiver }) => receiver && receiver !== owner) ||
    // A function's own `this` is whatever it is called on.
    (index === OWN_CALL && signatures.some((each) => each.receiver || guardsThis(each)));
  // Under overloads, a callback is held to all that its arguments fit, which only the interpreter knows.
  const wraps = signatures.length === 1;
  const branches = (needsThought ? [] : branchesOf(member.type)).filter(
    ({ signature: { parameters } }) =>
      areSpelledOutParameters(parameters) && (wraps || !parameters.some((each) => !each.optional && isCallback(each))),
  );
  const tries = branches.map(({ signature, overload, conditions }) => {
    const refuse = (settler = ""): string => `h.result(s,${index},${overload},g,r${settler && `,${settler}`})`;
    const { parameters, returns } = signature;
    // Under `deep`, what crosses under overloads or in a rest parameter is left to the interpreter.
    const listed = parameters.filter(({ rest }) => rest).flatMap(({ type }) => partsOf(type));
    const unplaced = wraps ? listed : [...parameters.map(({ type }) => type), returns];
    const isShallow = !crosses(use) || unplaced.every((type) => isScalar(type)) ? [] : ["!h.cross"];
    const test = testArguments(owner, parameters, [...isShallow, ...conditions], predicates, wraps);
    const run = runMethod(parameters, index, wraps, use, predicates);
    const give = (type: Type): string => (wraps ? crossed("r", index, type, use, predicates) : "r");
    const handBack = (type: Type): string | false =>
      wraps && isCallback({ type }) && `h.handBack(s,${index},r,${predicates.scope.at(type)})`;
    return `${test}if(y){${run}${finish(owner, signature, { give, handBack, refuse }, predicates)}}`;
  });
  const count = Math.max(
    0,
    ...branches.map(({ signature }) => signature.parameters.filter(({ rest }) => !rest).length),
  );
  const names = Array.from({ length: count }, (_, at) => `a${at}=c>${at}?g[${at}]:void 0,`);
  const quick = `var c=g.length,${names.join("")}${lookUp(member, index, use, predicates)},y,r;if(typeof f==="function"){${tries.join("")}}`;
  return `function ${callName(index)}(s,w,g){${tries.length ? quick : ""}return h.call(s,${index},w,g)}`;
}

function guardsThis({ guard }: Signature): boolean {
  return !!guard && guard.index === undefined;
}

/** Declares `o` and `f`. */
function lookUp(member: Member, index: number, { isTable }: Use, predicates: Predicates): string {
  if (index === OWN_CALL) return "o=w,f=s.source";
  const direct = `s.source[${predicates.scope.key(member.key)}]`;
  // Only a table reaches `adapt`. What `this is File` says of an adapted view, it says of its source.
  if (!isTable || signaturesOf(member.type).some(guardsThis) || !isPlainMethod(member))
    return `o=h.self(s,w),f=${direct}`;
  return `q=s.routes&&s.routes[${index}],o=q?q.self||s.view:h.self(s,w),f=q?q.holder[q.key]:${direct}`;
}

/** What the other party gets for `v`, which under `deep` may be a view. A result has no `name`. */
function crossed(v: string, member: number, type: Type, use: Use, predicates: Predicates, name?: string): string {
  if (!crosses(use) || isScalar(type)) return v;
  const place = `${predicates.scope.at(type)}${name === undefined ? "" : `,${literal(name)}`}`;
  return `h.cross?h.cross(s,${member},${v},${place}):${v}`;
}

/** Whether a view of `owner` could be passed for `type`, and would then have to be unwrapped. */
export function mayBePeer(type: Type, owner: ObjectType): boolean {
  return armsOf(type).some((arm) =>
    arm.kind === "object"
      ? !arm.brand &&
        arm.members.filter(isRequired).every(({ key }) => key in {} || owner.members.some((own) => own.key === key))
      : /^(any|unknown|nonPrimitive|intersection)$/.test(arm.kind),
  );
}

function testArguments(
  owner: ObjectType,
  parameters: Element[],
  keys: string[],
  predicates: Predicates,
  wraps: boolean,
): string {
  const passes = (type: Type, v: string): string =>
    passesAsIs(type, v, predicates) +
    (mayBePeer(type, owner) ? `&&!h.isViewOf(${v},${predicates.scope.at(owner)})` : "");
  const fixed = parameters.filter(({ rest }) => !rest);
  const list = parameters.find(({ rest }) => rest)?.type;
  const item = list?.kind === "array" ? list.type : undefined;
  const conditions = fixed.map((parameter, at) => {
    const test = wraps && isCallback(parameter) ? `typeof a${at}==="function"` : passes(parameter.type, `a${at}`);
    return parameter.optional ? `(a${at}===void 0||${test})` : test;
  });
  const count = item ? "true" : `c${fixed.some(({ optional }) => optional) ? "<=" : "==="}${fixed.length}`;
  const loop = item ? `;for(var i=${fixed.length};y&&i<c;i++){r=g[i];y=${passes(item, "r")}}` : "";
  return guarded(
    `y=${[count, ...keys, ...conditions].join("&&")}${loop}`,
    parameters.map(({ type }) => type),
  );
}

/**
 * Arguments arrive as given, in number too. Only if it `wraps` is any exchanged here.
 * Nothing is read from `f`: a client's Proxy would take `call` for a route.
 */
function runMethod(parameters: Element[], member: number, wraps: boolean, use: Use, predicates: Predicates): string {
  const passed = parameters.map((parameter, at) => {
    const { type, name = "", rest } = parameter;
    if (!wraps || rest) return `a${at}`;
    return isCallback(parameter)
      ? `h.wrap(s,${member},a${at},${predicates.scope.at(type)},${literal(name)})`
      : crossed(`a${at}`, member, type, use, predicates, name);
  });
  const run = (list: string): string => `r=apply(f,o,${list},s,${member});`;
  const least = parameters.findIndex(({ optional, rest }) => optional ?? rest);
  if (least < 0) return run(`[${passed.join()}]`);
  const swaps = passed.map((text, at) => (text === `a${at}` ? "" : `if(a${at})g[${at}]=${text};`));
  const anyCount = swaps.join("") + run("g");
  // A list that is spelt out is never made, so the usual count has one.
  return parameters[least]?.rest
    ? anyCount
    : `if(c===${least})${run(`[${passed.slice(0, least).join()}]`)}else{${anyCount}}`;
}

/** The expressions for a result that is accepted, and for one that is left to the runtime. */
interface Endings {
  give: (type: Type) => string;
  /** For a result that can be nothing but a function. */
  handBack: (type: Type) => string | false;
  refuse: (settler?: string) => string;
}

function finish(
  owner: ObjectType,
  { returns, guard }: Signature,
  { give, handBack, refuse }: Endings,
  predicates: Predicates,
): string {
  if (guard) {
    const subject = guard.index === undefined ? "o" : `a${guard.index}`;
    const holds = guard.type ? predicates.check(guard.type, subject) : subject;
    const test = guard.asserts ? holds : `r===false||r===true&&${holds}`;
    return `${guarded(`y=${test}`, guard.type ? [guard.type] : [])}return y?r:${refuse()}`;
  }
  if (returns.kind === "void") return "return r";
  const accept = (type: Type, refusal: string): string => {
    const self = armsOf(type).includes(owner) ? "if(r===s.source||r===s.original)return s.view;" : "";
    const given = handBack(type);
    if (given) return `return h.handBack&&typeof r==="function"?${given}:${refusal}`;
    const mayBeSource = armsOf(type).some((arm) => arm.kind === "object");
    const test = isScalar(type)
      ? predicates.check(type, "r")
      : `typeof r!=="function"${mayBeSource ? "&&r!==s.source&&r!==s.original" : ""}&&${predicates.check(type, "r")}`;
    return `${self}${guarded(`y=${test}`, [type])}return y?${give(type)}:${refusal}`;
  };
  if (mayBeVoid(returns)) return `return r===void 0?r:${refuse()}`;
  if (!armsOf(returns).some(awaitedOf)) return accept(returns, refuse());
  const settled = isPromise(returns) ? awaitedOf(returns) : undefined;
  if (!settled || returns === owner) return `return ${refuse()}`;
  const isPromiseTest = "r instanceof globalThis.Promise";
  if (fitsAnything(settled) || settled.kind === "void") return `return ${isPromiseTest}?r:${refuse()}`;
  // A subclass with a `then` of its own may start its work there.
  const isEager = `${isPromiseTest}&&r.then===globalThis.Promise.prototype.then`;
  return `return ${isEager}?r.then(function z(r){var y;${accept(settled, refuse("z"))}}):${refuse()}`;
}
