import { get, isEnumerable, isFunction, ownKeys } from "../check/values.js";
import type { Indexable } from "../check/values.js";
import { isPlainMethod, isRequired } from "../descriptor/type.js";
import type { ObjectType } from "../descriptor/type.js";
import { emittedStubs, interpretedStub, isPresent, read, write } from "./members.js";
import type { ViewState } from "./state.js";

/** Accessors are shared between views, so each view that has any holds its state under this key. */
const STATE = /* @__PURE__ */ Symbol("quacks");
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
const LAYOUT = /* @__PURE__ */ Symbol();

type View = { [STATE]: ViewState };

/** What all the views of one type have in common. */
interface Layout {
  /** By member. A method that cannot be absent or written is a plain property and has none. */
  accessors: (PropertyDescriptor | undefined)[];
  /** The view is nothing but such methods. */
  isPlain: boolean;
  /** For a view that lacks an optional member. */
  watchfulPrototype?: object;
}

export function layoutOf(type: ObjectType & { [LAYOUT]?: Layout }): Layout {
  return (type[LAYOUT] ??= createLayout(type));
}

function createLayout(type: ObjectType): Layout {
  const accessors = type.members.map((member) => {
    if (isPlainMethod(member)) return undefined;
    function getter(this: View): unknown {
      return read(this[STATE], member, getter);
    }
    function setter(this: View, value: unknown): void {
      write(this[STATE], member, value, setter);
    }
    return { get: getter, set: setter, enumerable: true, configurable: true };
  });
  return { accessors, isPlain: !(accessors.some(Boolean) || type.calls || type.constructs || type.indexes) };
}

/** Gives `view` the members of the state's type that its source has. */
export function addMembers(view: object, state: ViewState): object {
  const { type, source, original } = state;
  const layout = layoutOf(type);
  const stubs = layout.accessors.includes(undefined) ? emittedStubs(state) : undefined;
  state.view = view;
  const absent = type.members.filter((member, index) => {
    const accessor = layout.accessors[index];
    const present = isRequired(member) || isPresent(state, member);
    // An adapted source holds the members that only throw as non-enumerable.
    const enumerable = present && (source === original || isEnumerable(source, member.key));
    if (!present && !isFunction(view)) return true;
    const property = accessor ?? {
      value: stubs?.[member.key] ?? interpretedStub(state, member),
      writable: true,
      configurable: true,
    };
    Reflect.defineProperty(
      view,
      member.key,
      enumerable === property.enumerable ? property : { ...property, enumerable },
    );
    return false;
  });
  if (absent.length) Object.setPrototypeOf(view, (layout.watchfulPrototype ??= watchForMembers(type, layout)));
  if (!layout.isPlain) {
    // Configurable, so that a reactive Proxy around the view may answer with its own wrappers.
    Object.defineProperty(view, STATE, { value: state, configurable: true });
    if (!isFunction(view)) Object.defineProperty(view, INSPECT, { value: snapshot, configurable: true });
  }
  return view;
}

/** Node prints accessors as `[Getter/Setter]`. Printing must not throw, so nothing is checked. */
function snapshot(this: View & Indexable): object {
  const state = this[STATE];
  const shown = (key: string | symbol): unknown => {
    const value = get(state.source, key);
    return isFunction(value) || value === state.original ? this[key] : value;
  };
  // This miss lets a watchful prototype catch up.
  get(this, LAYOUT);
  return Object.fromEntries(ownKeys(this).map((key) => [key, shown(key)]));
}

/**
 * An absent member must not be `in` the view, and yet must appear once the source has it. A Proxy
 * as the prototype sees only the misses, so the members that are present stay fast.
 */
function watchForMembers(type: ObjectType, { accessors }: Layout): object {
  const catchUp = (view: Partial<View>): void => {
    const state = Object.hasOwn(view, STATE) && view[STATE];
    type.members.forEach((member, index) => {
      const accessor = accessors[index];
      if (state && accessor && !Object.hasOwn(view, member.key) && isPresent(state, member))
        Reflect.defineProperty(view, member.key, accessor);
    });
  };
  return new Proxy(
    {},
    {
      get(target, key, view: Partial<View>): unknown {
        catchUp(view);
        return Object.hasOwn(view, key) ? get(view, key) : Reflect.get(target, key, view);
      },
      set: function setter(target, key, value: unknown, view: View): boolean {
        const member = type.members.find((each) => each.key === key);
        if (!member) return Reflect.set(target, key, value, view);
        write(view[STATE], member, value, setter);
        catchUp(view);
        return true;
      },
    },
  );
}
