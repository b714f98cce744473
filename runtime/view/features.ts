import type { Callable, Indexable } from "../core/values.js";
import type { Member, ObjectType, Type } from "../core/type.js";
import type { ViewOptions } from "./options.js";
import type { AddMembers, MemberFunction, ViewRecord } from "./record.js";

interface ViewFeatures {
  assemble(record: ViewRecord): object;
  functionView(record: ViewRecord, source: Callable): object;
  memberFunction(record: ViewRecord, member: Member, method: Callable, addMembers: AddMembers): MemberFunction;
  showFunctionsAsData(base: object, record: ViewRecord, members: object, traps?: ProxyHandler<object>): object;
  indexTraps(base: object, record: ViewRecord): ProxyHandler<object>;
  createLatePrototype(type: ObjectType, accessors: PropertyDescriptor[], addMembers: AddMembers): object;
  uniqueMembers?(value: unknown, type: ObjectType): { member: Member; isListed: boolean }[];
  catchUp?(view: object): void;
  presentWithin(value: unknown, type: Type, options: ViewOptions | undefined): unknown;
  checkedPromise(promise: object, type: ObjectType, options: ViewOptions | undefined): object;
  openView(record: ViewRecord): object;
  crossDeep: (record: ViewRecord, member: number, value: unknown, type: Type, name?: string) => unknown;
  format1Stubs?(record: ViewRecord): Indexable | undefined;
}

/** As `check/features.ts`. */
export const views = {} as ViewFeatures;
