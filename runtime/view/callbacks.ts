import { callbacks, wrapperAt } from "../contract/callback.js";
import { joinParts, opposite } from "../contract/contract.js";
import { markOf } from "../core/marks.js";
import { boundaryOf } from "./boundary.js";
import type { ViewParts } from "./record.js";
import { contractAt } from "./stubs.js";

const forFunctions: NonNullable<ViewParts["forFunctions"]> = {
  wrap(record, member, callback, type, name) {
    const boundary = boundaryOf(record);
    const key = record.type.members[member]?.key ?? "";
    const from = opposite(boundary.provider);
    const known = from === "caller" && wrapperAt(boundary, key, callback, type, name, boundary.recipient);
    return known || boundary.cross(contractAt(record, member), callback, type, from, name);
  },
  handBack(record, member, result, type) {
    if (record.options?.deep) return record.parts.crossDeep?.(record, member, result, type);
    if (!markOf(result) && result !== record.source && result !== record.original) return result;
    const contract = contractAt(record, member);
    return contract.boundary.cross(contract, result, type, contract.provider, "result");
  },
};

/** For a view whose methods may be passed functions, or return them. */
export const viewCallbacks: ViewParts = /* @__PURE__ */ joinParts<ViewParts>([callbacks, { forFunctions }]);
