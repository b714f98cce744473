import { isPlainMethod, isRequired } from "../../runtime/core/queries.js";
import type { Member, ObjectType } from "../../runtime/core/type.js";
import { isScalar } from "./predicates.js";
import type { Predicates } from "./predicates.js";

/** So many bits are a small integer in every engine. */
const MOST_OPTIONAL = 30;

/** The fields `accessors` and `presence` of `CompiledMethods`, where a type has a use for them. */
export function emitAccessors(type: ObjectType, predicates: Predicates): string {
  const accessors = type.members.flatMap((member, index) =>
    isPlainMethod(member) ? [] : `${index}:{${emitAccessor(member, index, predicates)}}`,
  );
  const bits = type.members
    .filter((member) => !isRequired(member))
    .map(({ key, writeOnly }, bit) => {
      const name = predicates.scope.key(key);
      return `(${name} in o${writeOnly ? "" : `||o[${name}]!==void 0`}?${2 ** bit}:0)`;
    });
  return (
    (accessors.length ? `,accessors:function(R,read,write){return{${accessors.join()}}}` : "") +
    (bits.length && bits.length <= MOST_OPTIONAL ? `,presence:function(o){return ${bits.join("|")}}` : "")
  );
}

/** Only scalars are accepted here: an object is remembered by the runtime, so as not to be walked again. */
function emitAccessor(member: Member, index: number, predicates: Predicates): string {
  const place = `s.source[${predicates.scope.key(member.key)}]`;
  const tests = [member.optional && "v===void 0", isScalar(member.type) && predicates.check(member.type, "v")];
  const fits = tests.filter(Boolean).join("||");
  const getter = `get:function z(){var s=this[R],v=${place};return ${fits && `${fits}?v:`}read(s,${index},v,z)}`;
  if (member.readonly || member.writes || !isScalar(member.type)) return getter;
  // Sinon tells a getter from a setter by its name.
  const isDirect = "s&&s.view===this&&s.source===s.original";
  return `${getter},set:function w(v){var s=this[R];if(${isDirect}&&(${fits}))${place}=v;else write(this,${index},v,w)}`;
}
