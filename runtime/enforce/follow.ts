import { isCallersWrapper } from "../contract/wrappers.js";
import { createJudge, shallowVerdict } from "../core/fits.js";
import { armsOf } from "../core/queries.js";
import type { ObjectType, Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import { bestArm } from "../kinds/arms.js";
import { skips } from "./boundary.js";
import { checkedCalls } from "./functions.js";
import { addLayer, findLayer, isCallers, layerBehind } from "./layers.js";
import type { Layer } from "./layers.js";
import { changeInPlace, followItems, planChanges } from "./objects.js";
import { leadsToCalls } from "./reach.js";
import type { Changes, Session, Where } from "./session.js";
import { removeEarlierLayers, supersedes } from "./sharing.js";
import { createStandIn } from "./stand-in.js";

/** Below this depth a value waits its turn, so that a long list needs no call stack. It can then get no stand-in. */
const DEEPEST = 100;

const NO_CHANGES: Changes = { properties: /* @__PURE__ */ new Map(), isServed: false };

/** The arm of a union that a value is taken to be. One that fits none, as when violations are only watched, has the nearest. */
function armOf(value: object, whole: Type): Type | undefined {
  const arms = armsOf(whole).filter((arm) => shallowVerdict(value, arm) !== false);
  if (arms.length < 2) return arms[0];
  const judge = createJudge(skips);
  const nearest = bestArm(value, whole, judge) ?? whole.findNearest?.(value, judge);
  return Array.isArray(nearest) ? undefined : nearest;
}

/** Puts checks on a value and on all that it holds. It gives the value, or the stand-in for it. */
export function follow(session: Session, root: unknown, rootType: Type, start: Where): unknown {
  if (!isObject(root) || !leadsToCalls(rootType)) return root;
  const seen = new Map<Type, Set<object>>();
  const waiting: (() => unknown)[] = [];
  let depth = 0;

  const visit = (value: unknown, whole: Type, where: Where): unknown => {
    if (!isObject(value) || !leadsToCalls(whole)) return value;
    if (value !== session.root && (isCallers(value) || isCallersWrapper(value))) return value;
    const behind = layerBehind(value);
    const earlier = behind && supersedes(session, behind) ? [behind] : removeEarlierLayers(session, value);
    const renew = (each: unknown, layer: Layer): unknown =>
      supersedes(session, layer) ? visit(each, layer.type, where) : layer.session.follow(each, layer.type, where);
    const renewed = earlier.reduce(renew, earlier[0]?.original ?? value);
    if (renewed !== value) return visit(renewed, whole, where);
    const type = armOf(value, whole);
    if (!type || !leadsToCalls(type)) return value;
    const standIn = session.standIns.get(value)?.find((each) => findLayer(each, type)?.turn === session.turn);
    if (standIn) return standIn;
    const known = findLayer(value, type);
    // A function's members may have their checks already, and its calls still need a stand-in.
    if (known) return known.standIn || type.kind !== "object" ? value : install(value, type, NO_CHANGES, where);
    if (depth > DEEPEST) return (waiting.push(() => visit(value, type, where)), value);
    const values = seen.get(type) ?? new Set();
    if (values.has(value)) return value;
    seen.set(type, values.add(value));
    depth++;
    const followed = open(value, type, where);
    depth--;
    return followed;
  };

  const open = (value: object, type: Type, where: Where): unknown => {
    if (type.kind === "intersection") return type.of.reduce<unknown>((each, part) => visit(each, part, where), value);
    if (type.kind !== "object") return (Array.isArray(value) && followItems(value, type, where, visit), value);
    const { holds = "other" } = type;
    const steps = holds === "other" ? undefined : session.parts.followContents?.(session, value, type, where, visit);
    if (holds === "promise" || holds === "items") return steps ? install(value, type, steps, where) : value;
    return install(value, type, planChanges(session, value, type, visit), where);
  };

  const install = (original: object, type: ObjectType, changes: Changes, where: Where): object => {
    const calls = isFunction(original) ? checkedCalls(session, original, type, where) : undefined;
    // What only holds other things is looked through again each time that it is met.
    if (!changes.properties.size && !calls) return original;
    const { turn } = session;
    const layer: Layer = { type, session, turn, original };
    const isChanged = changeInPlace(layer, changes);
    if (isChanged && changes.properties.size) addLayer(original, layer);
    if (isChanged && !calls) return original;
    const standIn = createStandIn(original, {
      properties: new Map(isChanged ? [] : changes.properties),
      calls: calls ?? {},
    });
    addLayer(standIn, { type, session, turn, original, standIn });
    session.standIns.set(original, [...(session.standIns.get(original) ?? []), standIn]);
    return standIn;
  };

  const followed = visit(root, rootType, start);
  for (const next of waiting) next();
  return followed;
}
