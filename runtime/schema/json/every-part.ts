import type { SchemaParts } from "./parts.js";
import { patterns } from "./texts.js";

/** For a schema whose type or options no call site has looked at. */
export const everySchemaPart: SchemaParts = /* @__PURE__ */ Object.assign({}, patterns);
