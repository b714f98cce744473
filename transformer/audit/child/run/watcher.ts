import { joinPath } from "../../../../runtime/core/print.js";
import { ownProperty } from "../../../../runtime/core/reflect.js";
import type { Type } from "../../../../runtime/core/type.js";
import { isFunction, isObject, peek, Thrown } from "../../../../runtime/core/values.js";
import { observe } from "../../../../runtime/enforce/index.js";
import { layerBehind } from "../../../../runtime/enforce/layers.js";
import { typesHeldBy } from "../../../../runtime/enforce/methods.js";
import type { Observer } from "../../../../runtime/enforce/session.js";
import { loadTable } from "../../../../runtime/tables/rules.js";
import type { Event, Plan } from "../../run/plan.js";
import type { Journal } from "./journal.js";
import { createObserver } from "./observer.js";

/** Gives a facade's bindings their values. */
type Assign = (read: (name: string) => unknown) => void;

/** Puts checks on targets as they are loaded. */
export class Watcher {
  readonly #plan: Plan;
  readonly #journal: Journal<Event>;
  readonly #read = new Map<number, { type: Type; observer: Observer }>();
  readonly #facades = new WeakMap<object, (assign: Assign) => void>();

  constructor(plan: Plan, journal: Journal<Event>) {
    this.#plan = plan;
    this.#journal = journal;
  }

  /** A file's place in the plan, or -1. */
  targetOf(file: unknown): number {
    return this.#plan.targets.findIndex((target) => target.file === file);
  }

  isModule(target: number): boolean {
    return !!this.#plan.targets[target]?.module;
  }

  /** Notes that a loader ran a target where no checks can be put on it. */
  miss(target: number): void {
    this.#journal(`unreachable ${target}`, () => ({ kind: "unreachable", target }));
  }

  /** The exports, with checks. `afterCall` runs whenever a checked call has ended. */
  watch(target: number, exports: unknown, afterCall?: () => void): unknown {
    this.#journal(`load ${target}`, () => ({ kind: "load", target }));
    for (const key of isFunction(exports) ? Object.keys(exports) : []) {
      if (ownProperty(exports, key)?.value !== exports) continue;
      this.#journal(`alias ${target} ${key}`, () => ({ kind: "alias", target, path: joinPath("", key) }));
    }
    const { type, observer } = this.#typeOf(target);
    const call: Observer["call"] = (...args) => {
      try {
        return observer.call(...args);
      } finally {
        afterCall?.();
      }
    };
    return observe(exports, type, { ...observer, call });
  }

  /** Serves a facade. A module has one for `import` and one for `require`, and both give the same functions. */
  watchModule(target: number, namespace: object, assign: Assign): void {
    const serve = this.#facades.get(namespace) ?? this.#openModule(target, namespace);
    this.#facades.set(namespace, serve);
    serve(assign);
  }

  #openModule(target: number, namespace: object): (assign: Assign) => void {
    const names = this.#plan.targets[target]?.module?.names ?? [];
    const current = (name: string): unknown => {
      const value = peek(namespace, name);
      return Thrown.is(value) ? undefined : value;
    };
    const assigns: Assign[] = [];
    const seen = new Map<string, unknown>();
    const given = new Map<string, unknown>();
    const read = (name: string): unknown => given.get(name);
    // An export that is a `let` may have been given another value.
    const update = (): void => {
      const changed = names.filter((name) => !Object.is(current(name), seen.get(name)));
      if (changed.length) take(changed);
    };
    const take = (some: string[]): void => {
      for (const name of some) seen.set(name, current(name));
      // What a module passes on from the CommonJS entry has its checks already.
      const fresh = some.filter((name) => !isChecked(seen.get(name)));
      const checked = this.watch(target, Object.fromEntries(fresh.map((name) => [name, seen.get(name)])), update);
      for (const name of some) given.set(name, fresh.includes(name) ? peek(checked, name) : seen.get(name));
      for (const assign of assigns) assign(read);
    };
    take(names);
    return (assign) => (assigns.push(assign), assign(read));
  }

  #typeOf(target: number): { type: Type; observer: Observer } {
    let read = this.#read.get(target);
    if (!read) {
      const [type = { kind: "any" }] = loadTable(this.#plan.targets[target]?.types ?? []);
      this.#read.set(target, (read = { type, observer: createObserver(this.#journal, target, type) }));
    }
    return read;
  }
}

function isChecked(value: unknown): boolean {
  return isObject(value) && (!!layerBehind(value) || typesHeldBy(value).length > 0);
}
