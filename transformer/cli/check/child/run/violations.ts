import type { ContractError } from "../../../../../runtime/errors.js";

/** One step of a path: `.name`, `[0]` or `["some name"]`. */
const STEP = /\.([^.[]+)|\[\d+\]|\[("(?:[^"\\]|\\.)*")\]/g;

/** What is the same for each occurrence of one fault: not the value, nor where it lies in a list or record. */
export function identityOf({ blame, path, expected, received }: ContractError, declared: Set<unknown>): string {
  const general = path.replace(STEP, (step, name?: string, quoted?: string) =>
    declared.has(quoted ? JSON.parse(quoted) : name) ? step : "[]",
  );
  return `${blame} ${general} ${expected} ${/^[a-z]*/i.exec(received)?.[0]}`;
}

/** The line of the message that says what is wrong: "result._[0]: expected string, received number". */
export function summaryOf({ message }: ContractError): string {
  return message.split("\n  ")[1] ?? message;
}
