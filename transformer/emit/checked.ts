import { armsOf, fitsAnything, isPromise, mayBeVoid, signaturesOf } from "../../runtime/core/queries.js";
import type { Element, Signature, Type } from "../../runtime/core/type.js";
import { emitAdditions, ROOT } from "./definitions/index.js";
import type { Definitions } from "./definitions/index.js";
import { RUNTIME } from "./helpers.js";
import type { Helpers } from "./helpers.js";
import { areSpelledOutParameters } from "./lists.js";
import { literal } from "./literal.js";
import { isKeywordFunction, partsOfChecked, printParts } from "./parts.js";
import { isScalar } from "./predicates.js";
import type { Additions, Predicates } from "./predicates.js";

const MOST_OVERLOADS = 8;

export interface CheckedSource {
  /** The place of its type in the table of its file. */
  root: number;
  name: string;
  owner: string;
  isAsync: boolean;
  /** It is a generator whose items are checked. */
  isGenerator: boolean;
  /** Its file and line, if it is to report violations and throw none. */
  reportsAt: string | undefined;
}

/**
 * Adds the helper that gives what a checked function calls first, with its arguments, and gives its name. That call
 * returns the function that checks the result.
 */
export function emitChecked(
  source: CheckedSource,
  definitions: Definitions,
  isFast: boolean,
  helpers: Helpers,
): string {
  const { name, owner, isAsync, isGenerator, reportsAt } = source;
  const root = definitions.typeAt(source.root);
  return helpers.addConstant(() => {
    const predicates = definitions.createPredicates();
    const type = definitions.textOf(root);
    const entry = isFast && !isGenerator ? emitEntry(signaturesOf(root), isAsync, predicates) : undefined;
    const isOfKeywords = !(isAsync || isGenerator || reportsAt) && !!name && isKeywordFunction(root);
    const parts = [
      ...partsOfChecked(root, isAsync, isGenerator),
      ...(reportsAt ? [`reported(${literal(reportsAt)})`] : []),
    ];
    const args = [
      ROOT,
      literal(name),
      literal(owner),
      ...(isOfKeywords ? [] : [printParts(parts)]),
      ...(entry ? [entry] : []),
    ];
    const additions: Additions = new Map();
    // Without a fast path of its own, a function still gains from the tests of what it takes and yields.
    for (const each of isFast && !entry ? crossingTypes(root) : [])
      if (!isScalar(each) && predicates.isWorthwhile(each)) predicates.addTest(additions, each);
    return {
      statements: `const ${ROOT}=${type};${emitAdditions(additions, predicates)}`,
      value: `${RUNTIME}.${isOfKeywords ? "checkedKeywords" : "checked"}(${args.join()})`,
    };
  });
}

function crossingTypes(root: Type): Type[] {
  return signaturesOf(root).flatMap(({ parameters, returns }) => [
    ...parameters.map(({ type }) => type),
    ...(returns.kind === "object" && returns.holds === "items" ? (returns.of ?? []).slice(0, 1) : []),
  ]);
}

/**
 * The fast path of a checked function. It hands each call that it cannot accept to `h`, which is a `CheckedKit`. `z` says
 * whether another check is reading a value.
 */
function emitEntry(signatures: Signature[], isAsync: boolean, predicates: Predicates): string | undefined {
  const [only, second] = signatures;
  const needsThought = ({ guard, receiver, parameters }: Signature): unknown =>
    (guard && (second ?? guard.index === undefined)) || (receiver ?? !areSpelledOutParameters(parameters));
  if (signatures.length > MOST_OVERLOADS || signatures.some(needsThought)) return undefined;
  const count = Math.max(...signatures.map(({ parameters }) => parameters.filter(({ rest }) => !rest).length));
  const names = Array.from({ length: count }, (_, at) => `a${at}`).join();
  if (only?.guard) return `(h,z)=>function(${names}){var y,x;${emitGuard(only, only.guard, names, predicates)}}`;
  const results = signatures.map(({ returns }, at) => {
    const test = testResult(returns, isAsync, predicates);
    if (test === undefined) return `function r${at}(r){return r}`;
    return `function r${at}(r,s){var y;${test}return y?r:h.leave(${at},r,s,r${at})}`;
  });
  const enter =
    !second && !only?.parameters.length
      ? "()=>r0"
      : `function(${names}){var y,x;${chooseSignature(signatures, predicates)}h.enter(this,arguments)}`;
  return `(h,z)=>{${results.join("")}return ${enter}}`;
}

/** Runs statements that set `y`. If they read objects, then no check starts meanwhile, and a throw leaves `y` unset. */
function reading(statements: string, types: Type[], undo = "y=0"): string {
  return types.every(isScalar) ? `${statements};` : `if(!z.busy){z.busy=!0;try{${statements}}catch{${undo}}z.busy=!1}`;
}

/** A type guard's result is checked against its argument, so each call has its own function for that. */
function emitGuard(
  { parameters }: Signature,
  guard: NonNullable<Signature["guard"]>,
  names: string,
  predicates: Predicates,
): string {
  const subject = `a${guard.index}`;
  const holds = guard.type ? predicates.check(guard.type, subject) : subject;
  const test = reading(`y=${guard.asserts ? "" : "r===true&&"}${holds}`, guard.type ? [guard.type] : []);
  const leave = `function(r){${guard.asserts ? "" : "if(r===false)return r;"}var y;${test}return y?r:h.enter(void 0,[${names}])(r)}`;
  const types = parameters.map(({ type }) => type);
  return `${reading(testArguments(parameters, predicates), types)}return y?${leave}:h.enter(this,arguments)`;
}

/** Ends in an open `return`, for the case that no signature is the only one to fit. */
function chooseSignature(signatures: Signature[], predicates: Predicates): string {
  const types = signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));
  const [only, second] = signatures;
  if (only && !second) return `${reading(testArguments(only.parameters, predicates), types)}return y?r0:`;
  // An overload that is too short for the arguments is out, unless they may be those that `map` passes.
  const tests = signatures.map(({ parameters }, at) => {
    const isRoomy = parameters.some(({ rest }) => rest) ? "true" : `arguments.length<=${parameters.length}`;
    const isOut = `arguments[${parameters.length}]!==void 0&&!${predicates.scope.isArray("arguments[2]")}`;
    return `${testArguments(parameters, predicates)};if(y)b|=${isRoomy}?${1 << at}:${isOut}?0:-1`;
  });
  const choices = signatures.map((_, at) => `b===${1 << at}?r${at}:`);
  return `var b=0;${reading(tests.join(";"), types, "b=0")}return ${choices.join("")}`;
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

/**
 * Sets `y` if the result `r` can be returned as it is. `s` is `this`, where that may be the result. There is no test
 * where every result can.
 */
function testResult(returns: Type, isAsync: boolean, predicates: Predicates): string | undefined {
  const promised = returns.kind === "object" && isPromise(returns) ? returns.of?.[0] : undefined;
  const type = isAsync ? promised : armsOf(returns).some(isPromise) ? undefined : returns;
  if ((type ?? returns).kind === "void" || fitsAnything(type ?? returns)) return undefined;
  if (!type) return mayBeVoid(returns) ? "y=r===void 0;" : "";
  const test = predicates.check(type, "r");
  if (isScalar(type)) return `y=${test};`;
  return reading(`y=${isAsync ? '(r==null||typeof r.then!=="function")&&' : ""}(s!==void 0&&r===s||${test})`, [type]);
}
