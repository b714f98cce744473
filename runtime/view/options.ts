import type { ContractOptions } from "../contract/contract.js";

export interface ViewOptions extends ContractOptions {
  /** Also makes views of the objects with methods that cross this view. */
  deep?: boolean;
}

/** The options, or `undefined` when none of them is set. */
export function effective(options: ViewOptions | undefined): ViewOptions | undefined {
  if (!options) return undefined;
  return options.label || options.deep || options.onViolation || options.around || options.trust ? options : undefined;
}
