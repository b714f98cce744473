/**
 * Plain data as a JavaScript expression. Strings come from users' types, so they are escaped down
 * to ASCII that can end neither a script element nor pass for a comment.
 */
export function literal(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value).replace(
      /[^\x20-\x7e]|<(?=[/!])|\/(?=[/*])/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  // `Infinity` and `NaN` are names, which a module may redefine.
  if (typeof value === "number" && !Number.isFinite(value)) return `${Math.sign(value) || 0}/0`;
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (typeof value !== "object" || value === null) return String(value);
  // The names of fields are the format's own, never a user's.
  return `{${Object.entries(value)
    .map(([name, field]) => `${name}:${literal(field)}`)
    .join()}}`;
}

/** The name under which `Symbol` has a well-known symbol. */
export function symbolName({ description = "" }: symbol): string {
  return description.replace(/^(Symbol|nodejs)\./, "");
}

/** Whether a key can be written without quotes. */
export function isPlainName(key: unknown): key is string {
  return typeof key === "string" && /^[A-Za-z_$][\w$]*$/.test(key);
}
