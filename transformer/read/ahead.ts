import type { Port, SourceFile } from "../compiler/port.js";
import { candidatesOf } from "./file.js";
import { BRAND } from "./scope.js";
import { SUBJECT, takesShape } from "./sites.js";

/** More would make a batch's answers large, and save next to nothing. */
const FILES_AT_ONCE = 100;

/** Readies the answers that reading these files will need, in a few round trips to the compiler. */
export function readAhead(port: Port, sources: SourceFile[]): void {
  const { lookahead } = port;
  if (!lookahead) return;
  for (let start = 0; start < sources.length; start += FILES_AT_ONCE) {
    const calls = sources.slice(start, start + FILES_AT_ONCE).flatMap((source) => candidatesOf(port, source));
    lookahead.callees(calls, BRAND);
    lookahead.sites(
      port.filterCalls(calls, (signature) => takesShape(port, signature)),
      [BRAND, SUBJECT],
    );
  }
}
