import { isLiteral } from "../../adapt/nested.js";
import type { Finding } from "../../core/findings.js";
import { has, ownKeys, ownProperty } from "../../core/reflect.js";
import { isFunction, peek, Thrown } from "../../core/values.js";
import type { Indexable } from "../../core/values.js";
import type { Member, ObjectType } from "../../core/type.js";
import { INSPECT } from "../../view/record.js";
import { uniqueMembers } from "../../view/unique.js";
import { MockBoundary } from "./boundary.js";
import { keepRecord } from "./calls.js";
import { mockFunction } from "./functions.js";
import { hasBehaviour, isCallable } from "./kinds.js";
import { givenProperty, missingProperty } from "./members.js";
import { placeOfMember } from "./place.js";
import type { Place } from "./place.js";
import { isSpy } from "./runners.js";
import { memberAt, watchWrites } from "./writes.js";

/** A mock of an object or a function. Mere data needs no checks of its own, and is a plain object. */
export function createMock(type: ObjectType, given: object | undefined, place: Place, findings: Finding[]): object {
  const boundary = new MockBoundary(type, given);
  const callable = isCallable(type) ? mockFunction(boundary, given, place) : undefined;
  const target: object = callable?.target ?? {};
  const isData = !hasBehaviour(type) && !type.brand && !type.holds;
  const mock = isData ? target : new Proxy(target, { ...watchWrites(boundary, target, place), ...callable?.traps });
  boundary.enclose(mock);
  if (callable) keepRecord(mock, callable.calls);
  else if (!isData) Object.defineProperty(target, INSPECT, { value: printable(mock), configurable: true });

  if (given) place.underWay.set(given, boundary);
  for (const member of membersOf(type, given)) {
    const slot = { boundary, target, member, place: placeOfMember(place, boundary, member.key) };
    const property =
      (given && givenProperty(slot, given, findings)) ?? (member.optional ? undefined : missingProperty(slot));
    if (property) Reflect.defineProperty(target, member.key, { ...property, configurable: true });
  }
  if (given) place.underWay.delete(given);

  // The methods of a literal may keep their state in keys that the type does not have.
  for (const key of isLiteral(given) || (isFunction(given) && !isSpy(given)) ? ownKeys(given) : [])
    if (!has(target, key) && !memberAt(type, key))
      Reflect.defineProperty(target, key, { ...ownProperty(given, key), enumerable: false });
  return mock;
}

/** The declared members, and those that were given under an index signature or a unique symbol. */
function membersOf(type: ObjectType, given: object | undefined): Member[] {
  const entries = (given && !isSpy(given) ? ownKeys(given) : []).flatMap((key) => memberAt(type, key) ?? []);
  const unique = uniqueMembers(given, type).map(({ member }) => member);
  return [...new Set([...type.members, ...entries, ...unique])];
}

/** Node prints the object behind a Proxy, and its accessors as `[Getter/Setter]`. */
function printable(mock: object): () => object {
  // The same object each time, so that Node knows a cycle when it meets one.
  const snapshot: Indexable = {};
  return () => {
    for (const key of ownKeys(snapshot)) delete snapshot[key];
    for (const key of ownKeys(mock)) {
      const value = peek(mock, key);
      const property = Thrown.is(value) ? { get: () => undefined } : { value };
      Object.defineProperty(snapshot, key, { ...property, enumerable: true, configurable: true });
    }
    return snapshot;
  };
}
