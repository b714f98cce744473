import { joinPath } from "../core/print.js";
import { armsOf, instancesOf, isErrorType, isMethod, isPromise, isViewable, mayBeMethod } from "../core/queries.js";
import type { Key, ObjectType, Signature, Type } from "../core/type.js";

// Finds the functions inside a type whose calls a plain view does not see. It follows the rules by
// which values cross a view and are followed by `enforce`, without any value at hand.

export interface UncheckedCall {
  path: string;
  reason: string;
}

/** The ways of checking that get as far as some place. */
interface Reach {
  plain: boolean;
  deep: boolean;
  /** "callbacks" where it takes that option. */
  enforce: boolean | "callbacks";
}

interface Place {
  type: Type;
  path: string;
  reach: Reach;
  isCallers: boolean;
  /** "top" gets a view from `coerce`, "crossing" passes a boundary by itself, and "inside" is part of other data. */
  role: "top" | "crossing" | "inside";
}

const NOWHERE: Reach = { plain: false, deep: false, enforce: false };

export function findUncheckedCalls(root: Type): UncheckedCall[] {
  const found = new Map<string, UncheckedCall>();
  const reach: Reach = { plain: true, deep: true, enforce: true };
  const places: Place[] = [{ type: root, path: "", reach, isCallers: false, role: "top" }];
  const opened = new Map<Type, Set<string>>();
  for (const place of places) {
    const { type, isCallers, role } = place;
    if (type.gap === "tag") continue;
    const own = type.kind === "object" ? reachOf(type, place) : place.reach;
    if (type.kind === "object" && !(own.plain && role !== "crossing")) {
      const proviso = type === root ? "unless it is the view's own original, " : "";
      for (const each of functionsOf(type, place, own))
        found.set(each.path, { ...each, reason: proviso + each.reason });
    }
    // What is inside a type is listed by its shortest path, once for each way of getting there.
    const ways = opened.get(type) ?? new Set();
    const way = JSON.stringify([own, isCallers, role]);
    if (ways.has(way) && type.kind !== "union") continue;
    opened.set(type, ways.add(way));
    for (const inner of placesIn({ ...place, reach: own }, root)) places.push(inner);
    if (type.awaited) places.push({ ...place, type: type.awaited, role: "inside" });
  }
  return [...found.values()];
}

/** The ways of checking that see the calls of the object or function at a place. */
function reachOf(type: ObjectType, { reach, isCallers, role }: Place): Reach {
  if (role === "top" || isPromise(type) || type.holds) return reach;
  const isFunction = role === "crossing" && isMethod({ type });
  if (isCallers && isFunction) return { ...reach, enforce: reach.enforce && "callbacks" };
  const isViewed = role === "crossing" && isViewable(type) && !(isCallers && type.origin) && !isErrorType(type);
  return { plain: false, deep: reach.deep && (isFunction || isViewed), enforce: !isCallers && reach.enforce };
}

function remedy({ deep, enforce }: Reach): string {
  const ways = [deep && "`deep`", enforce && (enforce === true ? "`enforce`" : "`enforce` with `callbacks`")];
  return `${ways.filter(Boolean).join(" or ") || "nothing"} would check its calls`;
}

/** Why the calls of a type that is only named go unchecked, and whether `own` would help. */
function whyUnread({ gap, from, constructs }: ObjectType, { reach, isCallers, role }: Place): string {
  const cause = gap === "cut" ? "its type is cut here" : "it is a library's type";
  const deep = reach.deep && role !== "inside" && !constructs;
  if (!from || isCallers || !(deep || reach.enforce))
    return `${cause}, and nothing would check the calls of its methods`;
  return `${cause}; with "${from}" in the option \`own\`, ${remedy({ ...reach, deep })}`;
}

function functionsOf(type: ObjectType, place: Place, reach: Reach): UncheckedCall[] {
  const { path } = place;
  if (reach.plain || type.brand || type.holds) return [];
  const unread = { path, reason: whyUnread(type, place) };
  if (type.sample) return [unread];
  const isUnreadClass = type.constructs?.length === 0 && !type.creates;
  const paths = [
    ...(!isUnreadClass && (type.calls?.length ?? type.constructs) ? [path] : []),
    ...type.members.filter((each) => isMethod(each) && each.type.gap !== "tag").map(({ key }) => joinPath(path, key)),
    ...(type.indexes?.some(isMethod) ? [`${path}[]`] : []),
  ];
  return [...(isUnreadClass ? [unread] : []), ...paths.map((each) => ({ path: each, reason: remedy(reach) }))];
}

function placesIn(place: Place, root: Type): Place[] {
  const { type, path, role } = place;
  const item = (each: Type, at: string): Place => ({
    ...place,
    type: each,
    path: at,
    role: role === "top" ? role : "inside",
  });
  switch (type.kind) {
    case "array":
      return [item(type.type, `${path}[]`)];
    case "tuple":
      return type.elements.map((element, index) => item(element.type, element.rest ? path : joinPath(path, index)));
    case "union":
      return type.of.map((arm) => ({ ...place, type: arm }));
    case "intersection":
      return type.of.map((part) => ({ ...place, type: part, role: "inside" }));
    case "object":
      return type.holds ? contentsOf(type, place) : partsOf(type, place, root);
    default:
      return [];
  }
}

function contentsOf({ holds, of = [] }: ObjectType, place: Place): Place[] {
  const { path, role, reach } = place;
  const crosses = role !== "inside" && (holds === "promise" || (holds === "items" && !place.isCallers));
  return of.map((type) => ({
    ...place,
    type,
    path: holds === "promise" ? path : `${path}[]`,
    reach: holds === "other" ? NOWHERE : { ...reach, plain: reach.plain && holds === "promise" },
    role: crosses ? "crossing" : "inside",
  }));
}

function partsOf(type: ObjectType, place: Place, root: Type): Place[] {
  const { path, isCallers } = place;
  const crossing = (each: Type, at: string, flips = false): Place => ({
    ...place,
    type: each,
    path: at,
    isCallers: isCallers !== flips,
    role: "crossing",
  });
  // A declared `this` is checked like data, and is then passed on as it is.
  const asReceiver = (each: Type, at: string): Place => ({
    ...crossing(each, at, true),
    reach: NOWHERE,
    role: "inside",
  });
  const inSignature = ({ parameters, returns, receiver }: Signature, at: string): Place[] => [
    ...(receiver && receiver !== root ? [asReceiver(receiver, joinPath(at, "this"))] : []),
    ...parameters.map(({ name = "", type, rest }) =>
      rest && type.kind === "array"
        ? crossing(type.type, `${joinPath(at, name)}[]`, true)
        : crossing(type, joinPath(at, name), true),
    ),
    crossing(returns, joinPath(at, "result")),
  ];
  const inMember = (member: { type: Type; key?: Key }): Place[] => {
    const at = member.key === undefined ? `${path}[]` : joinPath(path, member.key);
    if (!mayBeMethod(member) || member.type.gap === "tag") return [crossing(member.type, at)];
    // A method is checked along with its owner, and so are its own members.
    return armsOf(member.type).map((type) =>
      isMethod({ type }) ? { ...place, type, path: at, role: "top" } : crossing(type, at),
    );
  };
  return [
    ...[...type.members, ...(type.indexes ?? [])].flatMap(inMember),
    ...[...(type.calls ?? []), ...(type.creates ?? type.constructs ?? [])]
      .flatMap(instancesOf)
      .flatMap((each) => inSignature(each, path)),
  ];
}
