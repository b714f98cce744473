import { isMethod } from "./queries.js";
import type { Member, ObjectType } from "./type.js";

const MAY_MODIFY = /* @__PURE__ */ Symbol();

/**
 * Whether a member is declared as `not` is in `query.not.where(...)`: always there, and with the methods of the
 * object that holds it. Of a library's type too little is known, and only the value can tell.
 */
export function mayModify(owner: ObjectType, member: Member & { [MAY_MODIFY]?: boolean }): boolean {
  const { type, optional } = member;
  if (optional || type.kind !== "object" || type.brand || type.holds || !(type.sample ?? type.members.length))
    return false;
  return (member[MAY_MODIFY] ??= sharesMethods(owner, type));
}

function sharesMethods(owner: ObjectType, type: ObjectType): boolean {
  const methods = owner.members.filter(isMethod);
  const keys = new Set(type.members.map(({ key }) => key));
  return (
    methods.length > 0 && (!!type.sample || methods.filter(({ key }) => keys.has(key)).length * 2 > methods.length)
  );
}
