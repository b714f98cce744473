import type { Program } from "../compiler/compiler.js";
import { printWarnings } from "../project/check.js";
import { isDeclarationFile, projectFiles, readableFiles } from "../project/files.js";
import type { Problem } from "../read/problems.js";
import { becomesCommonJs } from "../project/compile.js";
import { editOf } from "../rewrite/edit.js";
import { changesAnything } from "../rewrite/plan.js";
import { planProgram } from "./candidates.js";
import { findStaleOutputs } from "./stale-outputs.js";
import type { Memory, Recalled } from "./memory.js";
import { openPart } from "./solution.js";
import type { Opened, Part } from "./solution.js";
import { surveyProgram } from "./survey.js";
import type { Survey } from "./survey.js";

/** A project whose files' text has been read. */
interface Surveyed extends Opened {
  part: Part;
  inputs: string[];
  readAt: number;
  survey: Survey;
  earlier: Recalled | undefined;
}

/** A project whose shapes have been read. */
export interface Prepared {
  part: Part;
  program: Program;
  inputs: string[];
  problems: Problem[];
  /** The outputs that take the place of `tsc`'s, by path. */
  emit(): ReadonlyMap<string, string>;
}

export function prepare(part: Part, memory: Memory | undefined): Prepared {
  const readAt = Date.now();
  const surveyed = surveyPart(part, openPart(part), readAt, memory);
  const unknownToTsc = surveyed.inputs.filter((file) => memory?.unknownToTsc.has(file));
  return planPart(surveyed, memory, unknownToTsc);
}

export function surveyPart(part: Part, opened: Opened, readAt: number, memory: Memory | undefined): Surveyed {
  const { port } = opened.program;
  const inputs = readableFiles(port);
  const earlier = memory?.recall(part.project, inputs);
  return {
    ...opened,
    part,
    inputs,
    readAt,
    earlier,
    survey: surveyProgram(port, part.project.config, inputs, earlier),
  };
}

/** @param alsoEmitted Files whose output is wanted whether or not they have shapes. */
export function planPart(surveyed: Surveyed, memory: Memory | undefined, alsoEmitted: string[]): Prepared {
  const { part, program, foreign, inputs, readAt, survey, earlier } = surveyed;
  const { config } = part.project;
  const { port } = program;
  const kept = survey.settled.size ? earlier : undefined;

  const emits = !config.options.noEmit && !config.options.emitDeclarationOnly;
  const sources = (): string[] => projectFiles(port).filter((file) => !isDeclarationFile(file) && !foreign.has(file));
  const stale = new Set(kept?.edited ?? (emits ? findStaleOutputs(config, sources()) : []));
  const plans = planProgram(port, part.project, survey, stale).filter(({ source }) => !foreign.has(source.fileName));
  printWarnings(plans.flatMap((plan) => plan.warnings));
  const due = plans.filter((plan) => emits && (changesAnything(plan) || stale.has(plan.source.fileName)));
  return {
    part,
    program,
    inputs,
    problems: plans.flatMap((plan) => plan.problems),
    emit() {
      const plain = emits && alsoEmitted.length ? program.emitUnedited(alsoEmitted) : [];
      // An `import` of a whole module would bring a kilobyte of the compiler's helpers into each CommonJS file.
      const edits = due.map((plan) =>
        editOf(becomesCommonJs(plan.source.fileName, config.options) ? { ...plan, importsByRequire: true } : plan),
      );
      const outputs = new Map([...(kept?.outputs ?? []), ...(edits.length ? program.emit(edits) : [])]);
      const edited = new Set([...stale, ...due.map(({ source }) => source.fileName)]);
      memory?.keep(part.project, port, readAt, { survey, edited, outputs }, earlier);
      return new Map([...plain, ...outputs]);
    },
  };
}
