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
export { describe } from "./check/describe.js";
export type { Description } from "./check/describe.js";
export { explain, quacksLike, shapeOf } from "./check/index.js";
export type { Shape, ShapeFor } from "./descriptor/shape.js";
export { enforce } from "./enforce/index.js";
export type { EnforceOptions } from "./enforce/session.js";
export { CoercionError, ContractError, NotImplementedError, SetupError } from "./errors.js";
export type { Mismatch } from "./errors.js";
export * from "./lean.js";
export { same, unwrap } from "./view/identity.js";
export { coerce, duck, tryCoerce } from "./view/index.js";
export type { Fluent } from "./view/index.js";
export type { ViewOptions } from "./view/options.js";
