import { layersOf } from "./layers.js";
import type { Layer } from "./layers.js";
import { undoChanges } from "./objects.js";
import type { EnforceOptions, Session } from "./session.js";

// An object that two enforced values share takes the options of the later call of `enforce`.

function sameOptions(a: EnforceOptions, b: EnforceOptions): boolean {
  return Object.keys({ ...a, ...b }).every((name) => Reflect.get(a, name) === Reflect.get(b, name));
}

/** Whether `session` is to put its own checks in the place of a layer's. */
export function supersedes(session: Session, layer: Layer): boolean {
  const earlier = layer.session;
  if (layer.turn >= session.turn || (earlier.observer ?? session.observer)) return false;
  // A session that has been given new options goes over its own objects again, to reach those that it shares.
  if (earlier === session) return true;
  // One value may be enforced with two types, and each keeps its own options.
  if (earlier.root === session.root) return false;
  earlier.sharesObjects = session.sharesObjects = true;
  return !sameOptions(earlier.options, session.options);
}

/** Takes off an object all the checks that it has, if `session` supersedes any of them, and gives them. */
export function removeEarlierLayers(session: Session, value: object): Layer[] {
  const layers = layersOf(value);
  if (!layers.some((layer) => !layer.standIn && supersedes(session, layer))) return [];
  const removed = layers.splice(0);
  // Each layer lies on the one before it.
  for (const layer of [...removed].reverse()) undoChanges(layer);
  session.standIns.delete(value);
  return removed;
}
