import { bunSteps } from "./bun.js";
import { bundlerSteps } from "./bundlers.js";
import { isGenerate, isGeneratedFor } from "./generate-first.js";
import { jestSteps } from "./jest.js";
import { mochaSteps } from "./mocha.js";
import { nestSteps } from "./nest.js";
import { nodeSteps } from "./node.js";
import { mergeScriptEdits } from "./script-edits.js";
import { scriptSteps, unscriptedSteps } from "./scripts.js";
import type { Package, ScriptEdit, Step } from "./step.js";
import { tscSteps } from "./tsc.js";

const FINDERS: ((target: Package) => (Step | ScriptEdit)[])[] = [
  bundlerSteps,
  nestSteps,
  jestSteps,
  mochaSteps,
  bunSteps,
  tscSteps,
  nodeSteps,
  scriptSteps,
  unscriptedSteps,
];

/** What is to be done for each tool. Several scripts may call for the same step, which is kept once. */
export function findSteps(target: Package): Step[] {
  const found = FINDERS.flatMap((find) => find(target)).flatMap((step) => unlessGenerated(target, step) ?? []);
  const edits = mergeScriptEdits(
    target,
    found.filter((step) => step.kind === "script"),
  );
  const steps = new Map<string, Step>();
  for (const step of [...found.filter((step) => step.kind !== "script"), ...edits]) {
    if (step.kind === "ready" && edits.some(({ tool }) => tool === step.tool)) continue;
    const key = JSON.stringify([step.tool, step.kind, step.file, step.kind === "advice" && step.lines]);
    const known = steps.get(key);
    if (known?.kind === "advice" && step.kind === "advice") known.commands.push(...step.commands);
    else steps.set(key, step);
  }
  return [...steps.values()];
}

/** What is left of a step, given that `quacks generate` serves whichever tool runs after it. */
function unlessGenerated(target: Package, step: Step | ScriptEdit): Step | ScriptEdit | undefined {
  if (step.kind === "script") return isGeneratedFor(target, step.command) ? undefined : step;
  if (step.kind !== "advice") return step;
  const commands = step.commands.filter((command) => !isGeneratedFor(target, command));
  const isServed = step.commands.length ? !commands.length : target.commands.some(isGenerate);
  return isServed ? undefined : { ...step, commands };
}
