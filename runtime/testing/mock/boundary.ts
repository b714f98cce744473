import type { Boundary, Contract } from "../../contract/contract.js";
import { everyCallPart } from "../../contract/every-part.js";
import { wrapIterator } from "../../contract/iterator.js";
import { sameType } from "../../core/equal.js";
import type { Side } from "../../core/errors.js";
import { fits } from "../../core/fits.js";
import { armsOf } from "../../core/queries.js";
import type { ObjectType, Skips, Type } from "../../core/type.js";
import { isObject } from "../../core/values.js";
import { bestArm } from "../../kinds/arms.js";
import { array } from "../../kinds/array.js";

const types = /* @__PURE__ */ new WeakMap<object, ObjectType>();

export function isMock(value: unknown): boolean {
  return isObject(value) && types.has(value);
}

export function isMockOf(value: unknown, type: Type): boolean {
  const own = isObject(value) && types.get(value);
  return !!own && armsOf(type).some((arm) => sameType(own, arm));
}

/** Looking into a mock would make all its nested mocks, and a recursive type has no end of them. */
const skips: Skips = (owner, type) => isMockOf(owner, type);

/** How values cross a mock: as themselves, so that a test can compare them. Only an iterator's items need a wrapper. */
export class MockBoundary implements Boundary {
  readonly provider = "implementation";
  readonly options = undefined;
  readonly parts = everyCallPart;
  readonly type: ObjectType;
  /** What the mock was made from. */
  readonly #given: object | undefined;
  #mock: object | undefined;

  constructor(type: ObjectType, given: object | undefined) {
    this.type = type;
    this.#given = given;
  }

  get mock(): object | undefined {
    return this.#mock;
  }

  enclose(mock: object): void {
    types.set((this.#mock = mock), this.type);
  }

  skipsFor(): Skips {
    return skips;
  }

  // An instance that was given need not fit the type that it returns itself as.
  isOwner(value: unknown, type: Type, from: Side): boolean {
    return from === this.provider && isObject(value) && value === this.#given && isMockOf(this.#mock, type);
  }

  mayExchange(): boolean {
    return false;
  }

  cross(contract: Contract, value: unknown, type: Type, from: Side, path: string): unknown {
    if (this.isOwner(value, type, from)) return this.#mock;
    if (!isObject(value) || isMock(value)) return value;
    const arm = bestArm(value, type);
    if (arm?.kind !== "object" || arm.holds !== "items") return value;
    const [item] = arm.of ?? [];
    const list: unknown = value instanceof Set || value instanceof Map ? [...value] : value;
    return !item || fits(list, array(item)) ? value : wrapIterator(contract, value, arm, path);
  }

  /** Every contract of a mock names its own entry. */
  entryOf(): undefined {
    return undefined;
  }
}
