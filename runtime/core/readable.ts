import { FORMAT } from "./format.js";
import type { EmittedShape } from "./shape.js";
import { SetupError, thrownAt } from "./errors.js";

/** Throws unless the transformer filled a shape in, in a format that this runtime reads. */
export function assertReadable(shape: EmittedShape | undefined, entry: unknown): asserts shape {
  if (shape && shape.quacks >= 1 && shape.quacks <= FORMAT) return;
  const message =
    typeof shape?.quacks === "number"
      ? `This code was compiled to descriptor format ${shape.quacks}, and this runtime reads formats 1 to ${FORMAT}. Upgrade quacks.`
      : "This call has no shape, because the quacks transformer did not see it. Build with `quacks build`, " +
        "or run `npx quacks init` to set up your build tool. Call the function directly, with a type " +
        "argument, and give the same to any function of yours that passes a Shape on.";
  throw thrownAt(entry, new SetupError(message));
}
