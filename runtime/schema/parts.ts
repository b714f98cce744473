import { joinParts } from "../contract/contract.js";
import { everyViewPart } from "../view/parts.js";
import { everySchemaPart } from "./json/every-part.js";
import { parsing } from "./parse/index.js";
import type { AllSchemaParts } from "./standard.js";

/** What serves a schema of any type, under any options. */
export const everyPart: AllSchemaParts = /* @__PURE__ */ joinParts<AllSchemaParts>([
  everyViewPart,
  everySchemaPart,
  parsing,
]);
