import { createHash } from "node:crypto";
import { FORMAT } from "../../runtime/core/format.js";
import type { Descriptor } from "../../runtime/core/format.js";
import { link } from "../../runtime/core/link.js";
import { featuresOfChecks, featuresOfViews } from "./features.js";
import { literal } from "./literal.js";
import type { Helper } from "./shape.js";

const TOO_OLD = `This code was compiled to descriptor format ${FORMAT}, which this runtime does not read. Upgrade quacks.`;

/** A call of one of the functions in `runtime/lean.ts`. */
export interface LeanCall {
  callee: string;
  /** Gives the shape, or for `quacksLike` its check, having set up its features on first use. */
  helper: Helper;
  /** The exports that the call site passes to the helper, which can import nothing itself. */
  exports: string[];
}

/** What takes the place of a call of `name`, whose shape the helper `shape` gives. */
export function emitLeanCall(name: string, descriptor: Descriptor, shape: string): LeanCall | undefined {
  const types = link(descriptor);
  const ofViews = name === "quacksLike" ? [] : featuresOfViews(types);
  if (!ofViews) return undefined;
  const features = [...featuresOfChecks(types), ...ofViews];
  const isCheck = name === "quacksLike";
  const hash = createHash("sha256").update(`${shape}${isCheck}${features.join()}`).digest("hex");
  const own = `__quacks_for_${hash.slice(0, 10)}`;
  const uses = features.map((_, index) => `u${index}`);
  const setUp = `if(!f)throw new E(${literal(TOO_OLD)});${uses.map((use) => `${use}();`).join("")}`;
  // It gives way to a function whose result is a constant, which an engine folds into the call site.
  const made = `const made=${isCheck ? `f(${shape}())` : `${shape}()`};${own}=function(){return made};return made`;
  const callee = isCheck ? "__quacksLike" : `__${name}Lean`;
  return {
    callee,
    helper: { name: own, text: `function ${own}(${["E", "f", ...uses].join()}){${setUp}${made}}` },
    exports: ["SetupError", isCheck ? "__checkOf" : callee, ...features],
  };
}
