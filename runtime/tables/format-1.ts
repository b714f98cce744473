import { signaturesOf } from "../core/queries.js";
import type { StubKit } from "../core/stub-kit.js";
import type { Compiled, CompiledMethods, ObjectType } from "../core/type.js";
import type { Callable, Indexable } from "../core/values.js";

// The stubs of format 1 are made for each view, and are given all that they use as members of one object.

interface ViewState {
  source: unknown;
  original: unknown;
  view: object;
}

class Host {
  declare readonly source: unknown;
  declare readonly state: ViewState;
  declare readonly type: ObjectType;
  declare readonly kit: StubKit<ViewState>;

  constructor(state: ViewState, type: ObjectType, kit: StubKit<ViewState>) {
    this.source = state.source;
    this.state = state;
    this.type = type;
    this.kit = kit;
  }

  get original(): unknown {
    return this.state.original;
  }

  get view(): object {
    return this.state.view;
  }

  call(member: number, receiver: unknown, args: IArguments): unknown {
    return this.kit.call(this.state, member, receiver, args);
  }

  result(member: number, overload: number, args: IArguments, result: unknown, settler?: unknown): unknown {
    return this.kit.result(this.state, member, overload, args, result, settler);
  }

  lend(member: number, position: number, callback: Callable): unknown {
    const method = this.type.members[member];
    const parameter = method && signaturesOf(method.type)[0]?.parameters[position];
    return parameter && this.kit.wrap?.(this.state, member, callback, parameter.type, parameter.name ?? "");
  }
}

/** Those stubs in the form that later formats have. */
export function methodsOfFormat1(type: ObjectType, stubs: NonNullable<Compiled["stubs"]>): Compiled["methods"] {
  return (kit: StubKit<ViewState>) => {
    // They know nothing of `deep`, `around` or `enforce`.
    if (kit.cross ?? kit.apply !== Reflect.apply) return undefined;
    const make = (state: ViewState): Indexable => stubs(new Host(state, type, kit));
    const made = new WeakMap<ViewState, Indexable>();
    const calls: CompiledMethods["calls"] = type.members.map(({ key }, place) => (state: ViewState, receiver, args) => {
      let own = made.get(state);
      if (!own) made.set(state, (own = make(state)));
      // The object holds nothing but stubs.
      if (Object.hasOwn(own, key)) return Reflect.apply(own[key] as Callable, receiver, args) as unknown;
      return kit.call(state, place, receiver, args);
    });
    return { calls, make };
  };
}
