import type { ContractError } from "../../../../runtime/core/errors.js";

export type Fault = Pick<ContractError, "blame" | "path" | "expected" | "received" | "message">;

/** Its message is the line that says what is wrong: "result._[0]: expected string, received number". */
export function faultOf({ blame, path, expected, received, message }: ContractError, prefix = ""): Fault {
  const trim = (text: string): string => (text.startsWith(prefix) ? text.slice(prefix.length) : text);
  return { blame, path: trim(path), expected, received, message: trim(message.split("\n  ")[1] ?? message) };
}

/** One step of a path: `.name`, `[0]` or `["some name"]`. */
const STEP = /\.([^.[]+)|\[\d+\]|\[("(?:[^"\\]|\\.)*")\]/g;

/** What is the same for each occurrence of one fault: not the value, nor where it lies in a list or record. */
export function identityOf({ blame, path, expected, received }: Fault, declared: Set<unknown>): string {
  const general = path.replace(STEP, (step, name?: string, quoted?: string) =>
    declared.has(quoted ? JSON.parse(quoted) : name) ? step : "[]",
  );
  return `${blame} ${general} ${expected} ${/^[a-z]*/i.exec(received)?.[0]}`;
}
