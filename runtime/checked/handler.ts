import type { ContractError } from "../core/errors.js";

type Handler = (error: ContractError) => void;

const HANDLER = /* @__PURE__ */ Symbol.for("quacks.handler");

// On `globalThis`, so that one handler hears every copy of the runtime.
const shared = globalThis as { [HANDLER]?: Handler | undefined };

export function currentHandler(): Handler | undefined {
  return shared[HANDLER];
}

/**
 * Has checked functions give each violation to `handler` and go on, in place of throwing it.
 *
 * @returns A function that puts the earlier handler back.
 * @example
 * const stop = onViolation((error) => log.warn(error.message));
 */
export function onViolation(handler: (error: ContractError) => void): () => void {
  if (typeof handler !== "function")
    throw new TypeError("onViolation needs a function, which is given each ContractError.");
  const earlier = shared[HANDLER];
  shared[HANDLER] = handler;
  let isStopped = false;
  return () => {
    if (!isStopped) shared[HANDLER] = earlier;
    isStopped = true;
  };
}
