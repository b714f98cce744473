// Prints what `init` has done, and what it has left to the user.

import type { Step } from "./step.js";
import { installCommand } from "./typescript.js";

/** All that `init` does in one package. */
export interface Plan {
  root: string;
  /** What to call the package, where it is one of a workspace. */
  name?: string;
  steps: Step[];
  /** The step that raises a pin on TypeScript 7.0. */
  pin?: Step;
  /** The version of TypeScript on which the probe passed. */
  version?: string;
}

const NOTHING_FOUND = `Not finished: no script was found that compiles TypeScript for a package that uses quacks, so nothing was set up.
Add a script that builds or runs your code, and run this again. These need no set-up:
    quacks build       in place of tsc
    quacks run app.ts  in place of node or tsx
    quacks generate    before any other tool`;

/** Returns whether the set-up is finished. */
export function report(plans: Plan[], isDryRun: boolean): boolean {
  for (const { root, name, steps, pin } of plans) {
    const lines = (pin ? [pin, ...steps] : steps).map((step) => `${step.tool}: ${describe(step, isDryRun)}`);
    if (pin)
      lines.push(`quacks cannot run on TypeScript 7.0, so install 7.1 before you build: ${installCommand(root)}`);
    if (name && !lines.length) lines.push("It has no script that compiles TypeScript.");
    if (name) console.log(`${name}:`);
    for (const line of lines) console.log(name ? line.replace(/^/gm, "  ") : line);
  }
  const steps = plans.flatMap((plan) => plan.steps);
  if (!steps.length) {
    console.log(NOTHING_FOUND);
    return false;
  }
  if (steps.some((step) => step.kind === "edit" && step.lines?.[0]?.startsWith("quacks generate")))
    console.log(
      "`quacks generate` writes the shapes into your source, so commit what it changes. It cannot serve `@checked`.",
    );
  if (steps.some(({ kind }) => kind === "advice")) {
    const scripts = plans.flatMap(unservedScripts);
    const which = scripts.length ? ` Until then these scripts go round quacks: ${scripts.join(", ")}.` : "";
    console.log(`Not finished: make the changes above, and run this again.${which}`);
    return false;
  }
  const versions = [...new Set(plans.flatMap(({ version }) => version ?? []))];
  if (versions.length)
    console.log(`Probe: the transform runs on TypeScript ${versions.join(" and ")}, and a wrong call was caught.`);
  return true;
}

function describe(step: Step, isDryRun: boolean): string {
  switch (step.kind) {
    case "ready":
      return `already set up in ${step.file}.`;
    case "edit":
      return [`${isDryRun ? "would edit" : "edited"} ${step.file}.`, ...(step.lines ?? [])].join("\n    ");
    case "create":
      return `${isDryRun ? "would create" : "created"} ${step.file}.`;
    case "advice":
      return ["make this change yourself:", ...step.lines, ...(step.file ? [`(in ${step.file})`] : [])].join("\n    ");
  }
}

function unservedScripts({ name, steps }: Plan): string[] {
  const commands = steps.flatMap((step) => (step.kind === "advice" ? step.commands : []));
  return [...new Set(commands.map(({ script }) => (name ? `${script} (${name})` : script)))];
}
