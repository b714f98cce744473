export { dispatch } from "./adapt/dispatch.js";
export type { Dispatch } from "./adapt/dispatch.js";
export { adapt, adapter, extend, fromFunction, partial } from "./adapt/index.js";
export type {
  Adapter,
  AdaptOptions,
  DeepMembers,
  Mapping,
  Members,
  PartialMembers,
  SoleMethod,
} from "./adapt/options.js";
export { describe } from "./describe/index.js";
export type { Description } from "./describe/index.js";
export { explain, quacksLike, shapeOf } from "./describe/inspect.js";
export type { Shape, ShapeFor } from "./core/shape.js";
export { enforce } from "./enforce/index.js";
export type { EnforceOptions } from "./enforce/session.js";
export { CoercionError, ContractError, NotImplementedError, SetupError } from "./core/errors.js";
export type { Mismatch } from "./core/errors.js";
/** @internal */
export * from "./legacy/lean.js";
export { same, unwrap } from "./view/identity.js";
export { coerce, duck, tryCoerce } from "./view/index.js";
export type { Fluent } from "./view/index.js";
export type { ViewOptions } from "./view/options.js";
