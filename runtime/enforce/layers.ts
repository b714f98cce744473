import { createMarker } from "../core/marks.js";
import { isObject } from "../core/values.js";
import { sameType } from "../core/equal.js";
import type { Key, Type } from "../core/type.js";
import type { Session } from "./session.js";

/** The checks of one type on one object. */
export interface Layer {
  readonly type: Type;
  readonly session: Session;
  /** The session's turn when the checks were put on. */
  readonly turn: number;
  /** The object that is checked. */
  readonly original: object;
  /** What has the checks in its place, if it is a function or could not be changed. */
  readonly standIn?: object;
  /** The stand-in has been put where the implementation kept the original, so it is what the implementation knows. */
  isStored?: boolean;
  /** Each property that holds a check, with the one that it took the place of. */
  replaced?: Map<Key, { check: PropertyDescriptor; before: PropertyDescriptor | undefined }>;
}

interface Notes {
  layers: Layer[];
  isCallers?: boolean;
}

/** A store that lives on each object and dies with it, out of sight. */
export interface Store<Value> {
  get(value: unknown): Value | undefined;
  /** Each object can be given a value once. */
  set(target: object, value: Value): void;
}

export function createStore<Value>(): Store<Value> {
  const marker = createMarker<Value>();
  /** An engine may refuse a private field on a frozen object. */
  let ofFrozen: WeakMap<object, Value> | undefined;
  return {
    get: (value) => (isObject(value) ? (marker.read(value) ?? ofFrozen?.get(value)) : undefined),
    set(target, value) {
      try {
        new marker(target, value);
      } catch {
        (ofFrozen ??= new WeakMap()).set(target, value);
      }
    },
  };
}

const NOTES = /* @__PURE__ */ Symbol.for("quacks.enforced");

interface Registry {
  readonly notes: Store<Notes>;
  /** Until there is one, a call need not ask whether its `this` is a stand-in. */
  hasStandIns: boolean;
  /** How many times `enforce` has been called. */
  turns?: number;
}

// On `globalThis`, so that the ESM and CommonJS builds do not check one object twice.
const shared = globalThis as { [NOTES]?: Registry };
let known: Registry | undefined;

function registry(): Registry {
  return (known ??= shared[NOTES] ??= { notes: createStore(), hasStandIns: false });
}

/** A number that is higher for each later call of `enforce`. */
export function nextTurn(): number {
  return (registry().turns = (registry().turns ?? 0) + 1);
}

function notesOf(value: unknown): Notes | undefined {
  return registry().notes.get(value);
}

function openNotes(target: object): Notes {
  let notes = notesOf(target);
  if (!notes) registry().notes.set(target, (notes = { layers: [] }));
  return notes;
}

export function layersOf(value: unknown): Layer[] {
  return notesOf(value)?.layers ?? [];
}

/** The layer that an object, or its stand-in, has for a type. */
export function findLayer(value: unknown, type: Type): Layer | undefined {
  return notesOf(value)?.layers.find((layer) => sameType(layer.type, type));
}

export function addLayer(target: object, layer: Layer): void {
  if (layer.standIn) registry().hasStandIns = true;
  openNotes(target).layers.push(layer);
}

/** The layer that a value is the stand-in of. */
export function layerBehind(value: unknown): Layer | undefined {
  const layer = notesOf(value)?.layers[0];
  return layer?.standIn === value ? layer : undefined;
}

/** The object behind any stand-ins. */
export function originalOf(value: unknown): unknown {
  const layer = registry().hasStandIns ? layerBehind(value) : undefined;
  return layer ? originalOf(layer.original) : value;
}

export function isCallers(value: unknown): boolean {
  return !!notesOf(value)?.isCallers;
}

export function markAsCallers(target: object, isSo = true): void {
  openNotes(target).isCallers = isSo;
}
