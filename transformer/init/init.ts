import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BuildError } from "../compiler/errors.js";
import { findUp } from "../compiler/locate.js";
import { installedBundlerSteps } from "./bundlers.js";
import { changedFiles } from "./files.js";
import { within } from "./paths.js";
import { probe } from "./probe.js";
import { report } from "./report.js";
import type { Plan } from "./report.js";
import { uses } from "./step.js";
import type { Package, Step } from "./step.js";
import { findSteps } from "./steps.js";
import { raisePin } from "./typescript.js";
import { membersInNeed, readPackage, workspaceMembers } from "./workspaces.js";

/** Sets up each build tool of the nearest package and of its workspace. It fails while a script goes round quacks. */
export function init(directory: string, isDryRun: boolean): number {
  const manifestFile = findUp(directory, "package.json");
  if (!manifestFile)
    throw new BuildError(
      `There is no package.json in ${directory} or above it. Run this in your project, or create one: npm init`,
    );
  const top = readPackage(dirname(manifestFile));
  const members = workspaceMembers(top);
  const plans = members.length ? planWorkspace(top, members) : [planPackage(top)];
  const files = plans.flatMap(({ root, pin, steps }) => [...changedFiles(root, pin ? [pin, ...steps] : steps)]);
  if (!isDryRun) for (const [path, bytes] of files) writeFileSync(path, bytes);
  return report(plans, isDryRun) ? 0 : 1;
}

function planPackage(target: Package): Plan {
  const plan = probed(target);
  const steps = findSteps(target);
  return { ...plan, steps: steps.length ? steps : installedBundlerSteps(target) };
}

/** Nothing is edited for a project in which the transform cannot run, unless an install is all that it lacks. */
function probed(target: Package): Omit<Plan, "steps"> {
  const pin = raisePin(target);
  return { root: target.root, pin, version: pin ? undefined : probe(target.root) };
}

function planWorkspace(top: Package, members: Package[]): Plan[] {
  const planned = [...(hasQuacks(top) ? [top] : []), ...membersInNeed(members)].map((target): Plan => {
    const { root } = target;
    const name = within(top.root, [root]) || "The workspace's root";
    try {
      const steps = findSteps(target);
      // A root that only runs the scripts of its members need not have TypeScript.
      if (!steps.length) return { root, name, steps, pin: raisePin(target) };
      return hasQuacks(target) ? { ...probed(target), name, steps } : { root, name, steps: [installAdvice(target)] };
    } catch (error) {
      throw error instanceof BuildError ? new BuildError(`${name}: ${error.message}`) : error;
    }
  });
  return planned.filter(({ root, pin, steps }) => root !== top.root || pin !== undefined || steps.length > 0);
}

function hasQuacks(target: Package): boolean {
  return uses(target, "quacks") || findUp(target.root, join("node_modules", "quacks")) !== undefined;
}

function installAdvice({ root }: Package): Step {
  const lines = [`It compiles code that uses quacks, so install quacks in ${root}.`];
  return { tool: "quacks", kind: "advice", lines, commands: [] };
}
