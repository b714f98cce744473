import { bunSteps } from "./bun.js";
import { bundlerSteps } from "./bundlers.js";
import { scriptSteps } from "./scripts.js";
import { jestSteps } from "./jest.js";
import { mochaSteps } from "./mocha.js";
import { nestSteps } from "./nest.js";
import type { Package, Step } from "./step.js";
import { tscSteps } from "./tsc.js";

const FINDERS = [bundlerSteps, nestSteps, jestSteps, mochaSteps, bunSteps, tscSteps, scriptSteps];

/** What is to be done for each tool. Several scripts may call for the same step, which is kept once. */
export function findSteps(target: Package): Step[] {
  const steps = new Map<string, Step>();
  for (const step of FINDERS.flatMap((find) => find(target))) {
    const key = JSON.stringify([step.tool, step.kind, step.file, step.kind === "advice" && step.lines]);
    const known = steps.get(key);
    if (known?.kind === "advice" && step.kind === "advice") known.commands.push(...step.commands);
    else steps.set(key, step);
  }
  return [...steps.values()];
}
