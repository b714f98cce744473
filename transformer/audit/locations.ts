import type { Location } from "./types.js";

/** Where a member of an entry's descriptor is declared, be it stored or linked, and however it was reached. */
export function declaredAt(member: object | undefined): Location | undefined {
  return member && "at" in member && typeof member.at === "string" ? member.at : undefined;
}
