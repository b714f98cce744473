import { dirname, posix } from "node:path";
import type { Project } from "../project/tsconfig.js";
import { nodesOf } from "../read/file.js";
import { withProgram } from "./program.js";
import { parameterType } from "./sites.js";
import type { FileReading, Need } from "./sites.js";
import { DETAILS, printSnapshot } from "./snapshot.js";
import type { Detail } from "./snapshot.js";

/**
 * Asks the compiler for the most detailed snapshot that each call accepts, so that a fresh shape is never a compile error.
 * A call that infers its type gets none, since the snapshot would take part in the inference.
 *
 * @param texts The sources, without what earlier runs have added.
 */
export function chooseDetails(
  project: Project,
  texts: ReadonlyMap<string, string>,
  readings: FileReading[],
): Map<Need, Detail> {
  const places = readings.flatMap(({ file, sites }) =>
    sites.flatMap(({ callEnd, added }) =>
      added.flatMap((need) => (typeof need !== "string" && need.written ? { file, callEnd, need } : [])),
    ),
  );
  const [first] = places;
  if (!first) return new Map();

  const descriptors = [...new Set(places.map(({ need }) => need.descriptor))];
  const declarations = descriptors.flatMap((descriptor, at) =>
    DETAILS.flatMap((detail) => [
      ...printSnapshot(descriptor, detail, `${detail}${at}`),
      `type ${detail}${at}Shape = Shape<${detail}${at}>;`,
    ]),
  );
  // The trial file exists only in memory. Its path is beside a source file, so that its import finds the same quacks.
  const trial = posix.join(dirname(first.file), "quacks.trial.ts");
  const text = ['import type { Shape } from "quacks";', ...declarations].join("\n");
  const config = { ...project.config, rootFiles: [...project.config.rootFiles, trial] };
  return withProgram({ ...project, config }, new Map([...texts, [trial, text]]), ({ port }) => {
    const names = new Map([...(port.sourceFile(trial)?.statements ?? [])].map(({ name }) => [name?.text, name]));
    return new Map(
      places.flatMap(({ file, callEnd, need }): [Need, Detail][] => {
        const source = port.sourceFile(file);
        const call = source && nodesOf(port, source).calls.find(({ end }) => end === callEnd);
        const wanted = call && parameterType(port, call, need.position);
        const detail = DETAILS.find((each) => {
          const name = names.get(`${each}${descriptors.indexOf(need.descriptor)}Shape`);
          return wanted && name && port.isAssignable(port.typeAt(name), wanted);
        });
        return detail ? [[need, detail]] : [];
      }),
    );
  });
}
