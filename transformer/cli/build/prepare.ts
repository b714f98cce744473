import type { Program } from "../../compiler/compiler.js";
import { printWarnings } from "../../project/check.js";
import { isDeclarationFile, projectFiles, readableFiles } from "../../project/files.js";
import { editOf } from "../../rewrite/edit.js";
import { changesAnything } from "../../rewrite/plan.js";
import type { Problem } from "../../read/problems.js";
import { planProgram } from "./candidates.js";
import { findLeftovers } from "./leftovers.js";
import type { Memory } from "./memory.js";
import { openPart } from "./solution.js";
import type { Part } from "./solution.js";
import { surveyProgram } from "./survey.js";

/** A project whose shapes have been read. */
export interface Prepared {
  part: Part;
  program: Program;
  inputs: string[];
  problems: Problem[];
  /** The JavaScript and source maps that take the place of `tsc`'s, by path. */
  emit(): ReadonlyMap<string, string>;
}

export function prepare(part: Part, memory: Memory | undefined): Prepared {
  const { config } = part.project;
  const readAt = Date.now();
  const { program, foreign } = openPart(part);
  const { port } = program;
  const inputs = readableFiles(port);
  const earlier = memory?.recall(part.project, inputs);
  const survey = surveyProgram(port, config, inputs, earlier);
  const kept = survey.settled.size ? earlier : undefined;

  const emits = !config.options.noEmit && !config.options.emitDeclarationOnly;
  const sources = (): string[] => projectFiles(port).filter((file) => !isDeclarationFile(file) && !foreign.has(file));
  const leftovers = new Set(kept?.edited ?? (emits ? findLeftovers(config, sources()) : []));
  const plans = planProgram(port, part.project, survey, leftovers).filter(
    ({ source }) => !foreign.has(source.fileName),
  );
  printWarnings(plans.flatMap((plan) => plan.warnings));
  const due = plans.filter((plan) => emits && (changesAnything(plan) || leftovers.has(plan.source.fileName)));
  return {
    part,
    program,
    inputs,
    problems: plans.flatMap((plan) => plan.problems),
    emit() {
      const outputs = new Map([...(kept?.outputs ?? []), ...(due.length ? program.emit(due.map(editOf)) : [])]);
      const edited = new Set([...leftovers, ...due.map(({ source }) => source.fileName)]);
      memory?.keep(part.project, port, readAt, { survey, edited, outputs }, earlier);
      return outputs;
    },
  };
}
