import { annotations } from "./annotations.js";
import { closedObjects } from "./closed.js";
import { jsonForms } from "./json-forms.js";
import type { SchemaParts } from "./parts.js";
import { standIns } from "./stand-ins.js";
import { strictMode } from "./strict.js";
import { patterns } from "./texts.js";

/** For a schema whose type or options no call site has looked at. */
export const everySchemaPart: SchemaParts = /* @__PURE__ */ combine([
  annotations,
  closedObjects,
  jsonForms,
  patterns,
  standIns,
  strictMode,
]);

function combine(parts: SchemaParts[]): SchemaParts {
  return parts.reduce((all, part) => ({ ...all, ...part }));
}
