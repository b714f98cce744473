import { mayModify } from "../../runtime/core/modifiers.js";
import { fitsAnything, hasMethods, isPlainMethod, isRequired, mustBeFunction } from "../../runtime/core/queries.js";
import type { Index, Member, ObjectType, Type } from "../../runtime/core/type.js";
import { needsMembers, readCollection, testConstructor, testErrorTag, testInstance, testSample } from "./built-ins.js";
import { isInput, restsOnInput } from "./inputs.js";
import { isPlainName } from "./literal.js";
import { contentsOf } from "./reach.js";
import { isObject, isSpelledOutText } from "./scalars.js";
import { loop, testOnce, testPart } from "./writer.js";
import type { Writer } from "./writer.js";

/** Keys that a generic function's shape decides are left to the interpreter. */
export function isSpelledOutObject({ indexes = [] }: ObjectType): boolean {
  return indexes.every(({ keys }) => keys.kind === "symbol" || isSpelledOutText(keys));
}

/** A short test that the usual value of a built-in or library type passes, and that only a fitting value does. */
export function quickYes(type: Type, v: string, { scope }: Writer): string | undefined {
  if (type.kind !== "object" || isInput(type) || type.constraints) return undefined;
  if (type.brand) return contentsOf(type).length || needsMembers(type) ? undefined : testInstance(type.brand, v, scope);
  const isBare = type.sample && !type.members.length && !(type.indexes ?? type.calls ?? type.constructs);
  return isBare ? `${v}!=null&&${testSample(type, v, scope)}` : undefined;
}

/** The body of an object type's predicate. */
export function objectBody(type: ObjectType, writer: Writer): string {
  const { scope } = writer;
  const shallow = (): string => scope.call("shallowVerdict", "v", scope.at(type));
  if (!type.brand) {
    const quick = quickYes(type, "v", writer);
    return quick ? `return ${quick}||${shallow()}` : structureBody(type, writer);
  }
  const instance = testInstance(type.brand, "v", scope);
  const unlessDecided = `x=${shallow()};if(x!==void 0)return x;`;
  if (needsMembers(type)) {
    const members = testMembers(type, writer).join("&&") || "true";
    // Reading `stack` is slow, and a true `Error` fits whatever it holds.
    const isTrue = type.brand === "Error" ? `${testErrorTag("v", scope)}||` : "";
    return `if(${instance}&&(${isTrue}${members}))return true;${unlessDecided}${structureBody(type, writer)}`;
  }
  const [first, second] = contentsOf(type);
  if (!first) return `if(${instance})return true;${unlessDecided}${scope.giveUp()}`;
  // Without members, only an instance from another realm is left undecided.
  const others = `if(!(${instance})){${unlessDecided}${type.members.length || type.indexes ? scope.giveUp() : ""}}`;
  const { size, iterator } = readCollection(type, "v", scope);
  const tests = second
    ? `(e=all.next().value,${testPart({ type: first }, "e[0]", writer)}&&${testPart({ type: second }, "e[1]", writer)})`
    : testPart({ type: first }, "all.next().value", writer);
  return `${others}var e,size=${size},all=${iterator};${loop(0, "size", tests, writer)}return true`;
}

function structureBody(type: ObjectType, writer: Writer): string {
  const { scope } = writer;
  const ask = (name: "shallowVerdict" | "agrees" | "isViewOf"): string => scope.call(name, "v", scope.at(type));
  const { indexes = [] } = type;
  // An input may turn out to be a function, and its member a method.
  const plain = [...type.members, ...indexes].some((place) => restsOnInput(place.type)) && writer.hasPlainInputs();
  const conditions = [
    type.constructs ? testConstructor("v", scope) : mustBeFunction(type) ? 'typeof v==="function"' : "v!=null",
    ...(type.weak
      ? [`(typeof v==="object"&&!${scope.isArray("v")}&&typeof v.then!=="function"||${ask("shallowVerdict")}!==false)`]
      : []),
    ...(type.sample ? [`(${testSample(type, "v", scope)}||${ask("shallowVerdict")}!==false)`] : []),
    ...new Set(indexes.map((index) => canHold(index, writer))),
    ...testMembers(type, writer),
    ...(hasMethods(type) ? [ask("agrees")] : plain ? [`(${plain}||${ask("agrees")})`] : []),
  ].join("&&");
  // A view that is nothing but methods passes the walk anyway, and unobserved.
  const isWalked = indexes.length || (type.sample ?? type.constructs) || !type.members.every(isPlainMethod);
  const mayBeView = hasMethods(type) ? isWalked && "" : plain && `!${plain}&&`;
  const isView = typeof mayBeView === "string" && mayBeView + ask("isViewOf");
  const loops = indexes.map((index) => (fitsAnything(index.type) ? "" : indexLoop(type, index, writer))).join("");
  return loops
    ? `${isView ? `if(${isView})return true;` : ""}if(!(${conditions}))return false;var keys,key;${loops}return true`
    : `return ${isView ? `${isView}||` : ""}${conditions}`;
}

function testMembers(type: ObjectType, writer: Writer): string[] {
  const { scope } = writer;
  // A discriminant comes first: it rules an arm out before anything large is walked.
  const members = type.members
    .filter((member) => !fitsAnything(member.type) && !member.writeOnly)
    .sort((a, b) => Number(b.type.kind === "literal") - Number(a.type.kind === "literal"));
  return members.map((member) => {
    const test = testMember(member, writer);
    const isModifier = (): string =>
      scope.call("isModifier", "v", scope.at(type), `${scope.at(type)}.members[${type.members.indexOf(member)}]`);
    if (mayModify(type, member)) return `(${isModifier()}||${test})`;
    if (member.type.kind === "union" || !restsOnInput(member.type)) return test;
    return `(${hasMethods(type) ? "" : `!${writer.hasPlainInputs()}&&`}${isModifier()}||${test})`;
  });
}

function testMember(member: Member, writer: Writer): string {
  const { scope } = writer;
  const key = scope.key(member.key);
  const isThere = `x!==void 0||${scope.call("has", "v", key)}`;
  const presence = restsOnInput(member.type)
    ? !member.optional &&
      `(x!==void 0||!${scope.at(member.type)}.loose||${scope.call("has", "v", key)}||${scope.giveUp()})`
    : member.type.loose && isRequired(member) && `(${isThere})`;
  const more = [member.declared && 'typeof x!=="function"', presence].filter(Boolean);
  const access = isPlainName(member.key) ? `v.${member.key}` : `v[${key}]`;
  if (!more.length && !member.optional) return testOnce(member.type, access, writer);
  return [testPart(member, access, writer), ...more].join("&&");
}

function canHold({ keys, type }: Index, { scope }: Writer): string {
  if (keys.kind === "number") return `(typeof v==="string"||${isObject("v")})`;
  if (type.kind === "any") return isObject("v");
  const isOrdinary = `!${scope.isArray("v")}&&!(v instanceof ${scope.constant("globalThis.Promise")})`;
  return `${isObject("v")}&&${isInput(type) ? `(${isOrdinary}||${scope.at(type)}.kind==="any")` : isOrdinary}`;
}

function indexLoop(owner: ObjectType, index: Index, writer: Writer): string {
  const { scope } = writer;
  const { kind } = index.keys;
  const isSymbol = kind === "symbol";
  const list = scope.constant(`globalThis.Object.${isSymbol ? "getOwnPropertySymbols" : "keys"}`);
  const covers = isSymbol
    ? `${scope.constant("globalThis.Object.prototype.propertyIsEnumerable")}.call(v,key)`
    : kind === "number"
      ? '""+ +key===key'
      : kind !== "string" && writer.test(index.keys, "key", "0");
  const exempt = [
    ...(covers ? [`!(${covers})`] : []),
    ...owner.members
      .filter(({ key }) => (typeof key === "symbol") === isSymbol)
      .map(({ key }) => `key===${scope.key(key)}`),
  ];
  const test = `(key=keys[i],${[...exempt, testPart(index, "v[key]", writer)].join("||")})`;
  return `keys=${list}(v);${loop(0, "keys.length", test, writer)}`;
}
