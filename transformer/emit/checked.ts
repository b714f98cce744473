import { armsOf, fitsAnything, isPromise, mayBeVoid, signaturesOf } from "../../runtime/core/queries.js";
import type { Element, Signature, Type } from "../../runtime/core/type.js";
import { guarded } from "./callbacks.js";
import { emitAdditions, ROOT } from "./definitions/index.js";
import type { Definitions } from "./definitions/index.js";
import { RUNTIME } from "./helpers.js";
import type { Helpers } from "./helpers.js";
import { areSpelledOutParameters } from "./lists.js";
import { literal } from "./literal.js";
import { isKeywordFunction, partsOfChecked, printParts } from "./parts.js";
import { isScalar, Predicates } from "./predicates.js";

const MOST_OVERLOADS = 8;

export interface CheckedSource {
  /** The place of its type in the table of its file. */
  root: number;
  name: string;
  owner: string;
  isAsync: boolean;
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
  const { name, owner, isAsync } = source;
  const root = definitions.typeAt(source.root);
  return helpers.addConstant(() => {
    const predicates = definitions.createPredicates();
    const type = definitions.textOf(root);
    const entry = isFast ? emitEntry(signaturesOf(root), isAsync, predicates) : undefined;
    const isOfKeywords = !isAsync && !!name && isKeywordFunction(root);
    const args = [
      ROOT,
      literal(name),
      literal(owner),
      ...(isOfKeywords ? [] : [printParts(partsOfChecked(root, isAsync))]),
      ...(entry ? [entry] : []),
    ];
    return {
      statements: `const ${ROOT}=${type};${emitAdditions(new Map(), predicates)}`,
      value: `${RUNTIME}.${isOfKeywords ? "checkedKeywords" : "checked"}(${args.join()})`,
    };
  });
}

/** The fast path of a checked function. It hands each call that it cannot accept to `h`, which is a `CheckedKit`. */
function emitEntry(signatures: Signature[], isAsync: boolean, predicates: Predicates): string | undefined {
  const needsThought = ({ guard, receiver, parameters }: Signature): unknown =>
    guard ?? receiver ?? !areSpelledOutParameters(parameters);
  if (signatures.length > MOST_OVERLOADS || signatures.some(needsThought)) return undefined;
  const results = signatures.map(({ returns }, at) => {
    const test = testResult(returns, isAsync, predicates);
    if (test === undefined) return `function r${at}(r){return r}`;
    return `function r${at}(r,s){var y;${test}return y?r:h.leave(${at},r,s,r${at})}`;
  });
  const count = Math.max(...signatures.map(({ parameters }) => parameters.filter(({ rest }) => !rest).length));
  const names = Array.from({ length: count }, (_, at) => `a${at}`).join();
  const takesAnything = signatures.length === 1 && !signatures[0]?.parameters.length;
  const enter = takesAnything
    ? "()=>r0"
    : `function(${names}){var y,x;${chooseSignature(signatures, predicates)}h.enter(this,arguments)}`;
  return `h=>{${results.join("")}return ${enter}}`;
}

/** Ends in an open `return`, for the case that no signature is the only one to fit. */
function chooseSignature(signatures: Signature[], predicates: Predicates): string {
  const types = signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));
  const [only, second] = signatures;
  if (only && !second) return `${guarded(testArguments(only.parameters, predicates), types)}return y?r0:`;
  // An overload that is too short for the arguments is out, unless they may be those that `map` passes.
  const tests = signatures.map(({ parameters }, at) => {
    const isRoomy = parameters.some(({ rest }) => rest) ? "true" : `arguments.length<=${parameters.length}`;
    const isOut = `arguments[${parameters.length}]!==void 0&&!${predicates.scope.isArray("arguments[2]")}`;
    return `${testArguments(parameters, predicates)};if(y)b|=${isRoomy}?${1 << at}:${isOut}?0:-1;`;
  });
  const choices = signatures.map((_, at) => `b===${1 << at}?r${at}:`);
  return `var b=0;try{${tests.join("")}}catch{b=0}return ${choices.join("")}`;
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
  return guarded(`y=${isAsync ? '(r==null||typeof r.then!=="function")&&' : ""}(s!==void 0&&r===s||${test})`, [type]);
}
