import { get, isEnumerable, isFunction, ownKeys } from "../check/values.js";
import type { Indexable } from "../check/values.js";
import { isPlainMethod, isRequired } from "../descriptor/type.js";
import type { ObjectType } from "../descriptor/type.js";
import { isPresent, read, write } from "./members.js";
import { interpretedMethod } from "./methods.js";
import type { ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

/** Accessors are shared between views, so each view that has any holds its record under this key. */
const RECORD = /* @__PURE__ */ Symbol("quacks");
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
const LAYOUT = /* @__PURE__ */ Symbol();

type View = { [RECORD]: ViewRecord };

/** What all the views of one type have in common. */
interface Layout {
  /** By member. A method that cannot be absent or written is a plain property and has none. */
  accessors: (PropertyDescriptor | undefined)[];
  /** The view is nothing but such methods. */
  isPlain: boolean;
  /** The prototype of a view that lacks an optional member. */
  lateMembers?: object;
}

export function layoutOf(type: ObjectType & { [LAYOUT]?: Layout }): Layout {
  return (type[LAYOUT] ??= createLayout(type));
}

function createLayout(type: ObjectType): Layout {
  const accessors = type.members.map((member) => {
    if (isPlainMethod(member)) return undefined;
    function getter(this: View): unknown {
      return read(this[RECORD], member, getter, addMembers);
    }
    function setter(this: View, value: unknown): void {
      write(this[RECORD], member, value, setter);
    }
    return { get: getter, set: setter, enumerable: true, configurable: true };
  });
  return { accessors, isPlain: !(accessors.some(Boolean) || type.calls || type.constructs || type.indexes) };
}

/** Gives `view` the members of the record's type that its source has. */
export function addMembers(view: object, record: ViewRecord): object {
  const { type, source, original } = record;
  const layout = layoutOf(type);
  const stubs = layout.accessors.includes(undefined) ? emittedMethods(record) : undefined;
  record.view = view;
  const absent = type.members.filter((member, index) => {
    const accessor = layout.accessors[index];
    const present = isRequired(member) || isPresent(record, member);
    // An adapted source holds the members that only throw as non-enumerable.
    const enumerable = present && (source === original || isEnumerable(source, member.key));
    if (!present && !isFunction(view)) return true;
    const property = accessor ?? {
      value: stubs?.[member.key] ?? interpretedMethod(record, member),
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
  if (absent.length) Object.setPrototypeOf(view, (layout.lateMembers ??= prototypeForLateMembers(type, layout)));
  if (!layout.isPlain) {
    // Configurable, so that a reactive Proxy around the view may answer with its own wrappers.
    Object.defineProperty(view, RECORD, { value: record, configurable: true });
    if (!isFunction(view)) Object.defineProperty(view, INSPECT, { value: snapshot, configurable: true });
  }
  return view;
}

/** Node prints accessors as `[Getter/Setter]`. Printing must not throw, so nothing is checked. */
function snapshot(this: View & Indexable): object {
  const record = this[RECORD];
  const shown = (key: string | symbol): unknown => {
    const value = get(record.source, key);
    return isFunction(value) || value === record.original ? this[key] : value;
  };
  // This miss adds the members that the source has gained.
  get(this, LAYOUT);
  return Object.fromEntries(ownKeys(this).map((key) => [key, shown(key)]));
}

/**
 * An absent member must not be `in` the view, and yet must appear once the source has it. A Proxy
 * as the prototype sees only the misses, so the members that are present stay fast.
 */
function prototypeForLateMembers(type: ObjectType, { accessors }: Layout): object {
  const catchUp = (view: Partial<View>): void => {
    const record = Object.hasOwn(view, RECORD) && view[RECORD];
    type.members.forEach((member, index) => {
      const accessor = accessors[index];
      if (record && accessor && !Object.hasOwn(view, member.key) && isPresent(record, member))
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
        write(view[RECORD], member, value, setter);
        catchUp(view);
        return true;
      },
    },
  );
}
