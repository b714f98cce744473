import { setMark } from "../check/marks.js";
import { get, isFunction } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { call, construct } from "./call.js";
import { withIndexes } from "./indexes.js";
import { addMembers, layoutOf } from "./layout.js";
import { emittedStubs } from "./members.js";
import type { Site, ViewState } from "./state.js";

export function createView(state: ViewState): object {
  // An adapted view may have members to hide, which the emitted object would show.
  const isEmittedWhole = layoutOf(state.type).isPlain && state.source === state.original;
  const view = (isEmittedWhole && emittedStubs(state)) || assemble(state);
  setMark(view, state);
  return (state.view = view);
}

function assemble(state: ViewState): object {
  const { type, source } = state;
  const base = addMembers(
    isFunction(source) && (type.calls ?? type.constructs) ? functionView(state, source) : {},
    state,
  );
  return type.indexes ? withIndexes(base, state) : base;
}

function functionView(state: ViewState, source: Callable): object {
  const { calls = [], constructs = [] } = state.type;
  const site: Site = { ...state.siteOf({ key: "", type: state.type }), signatures: calls, entry: view };
  function view(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though a subclass or `undefined` arrives too.
    const newTarget = new.target as Callable | undefined;
    if (!newTarget) return calls.length ? call(site, source, this, args) : Reflect.apply(source, this, args);
    const target = newTarget === state.view ? source : newTarget;
    return constructs.length
      ? construct({ ...site, signatures: constructs }, source, args, target)
      : Reflect.construct(source, args, target);
  }
  // Sharing the prototype keeps `instanceof` and `extends` working.
  if (constructs.length) view.prototype = get(source, "prototype");
  return Object.defineProperties(view, { name: { value: source.name }, length: { value: source.length } });
}
