import type { Descriptor } from "../../runtime/core/format.js";
import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { emitChecked } from "../emit/checked.js";
import { Definitions } from "../emit/definitions/index.js";
import { Helpers, RUNTIME_MODULE } from "../emit/helpers.js";
import type { Helper } from "../emit/helpers.js";
import { emitSite } from "../emit/site.js";
import { emitSigning, emitTable } from "../emit/table.js";
import type { Checked } from "../read/checked/read.js";
import { placeForImport } from "../read/checked/syntax.js";
import { mayBeDeep } from "../read/deep.js";
import { directCalls } from "../read/direct.js";
import type { DirectCall } from "../read/direct.js";
import { lineAt, readFile } from "../read/file.js";
import type { Problem } from "../read/problems.js";
import type { Reference } from "../read/scope.js";
import type { ShapeUse } from "../read/sites.js";
import { warningsOfUnmatched } from "../read/unchecked.js";
import { warn } from "./report.js";

/** What a project's options mean for its files. */
export interface Options {
  /** Whether every class in a file is signed. */
  signs(file: string): boolean;
  /** Whether the functions and classes that a file exports check their calls. */
  checks(file: string): boolean;
  /** Without it, `@checked` is a comment like any other. */
  checksTags: boolean;
  /** Checked functions print their violations, or tell `quacks report` of them, and throw nothing. */
  reports: boolean;
  optimize: "speed" | "size";
  /** Every call keeps its callee, so that a test can mock this package. */
  keepsCallees?: boolean;
}

/** A variable, or a field of `this`. */
export interface Variable {
  name: string;
  isField: boolean;
}

/** An added argument: `undefined`, a shape that is passed on, or a helper that is called with such shapes. */
export type Argument = undefined | Variable | { helper: string; inputs: Variable[] };

export interface Call {
  node: SyntaxNode;
  added: Argument[];
  /** Whether the callee is a function of this package, and not somebody's generic function. */
  isOwn: boolean;
  /** Set where the callee gives way to the function of this name in `quacks/format-3`. */
  direct?: DirectCall;
}

/** The helpers to import, by the name of the shared module that has them. */
export type Imports = Map<string, string[]>;

/** How a host has a shared module named in an import. */
export type SpecifierOf = (name: string) => string;

/** The changes to one file, for either way of applying them: as text, or to a syntax tree. */
export interface Plan {
  source: SourceFile;
  calls: Call[];
  /** Parameters to keep under a second name, by function body, because inner names hide them. */
  aliases: Map<SyntaxNode, Map<string, string>>;
  /** A class with a `name` is signed by a statement after it, and any other from a static block. */
  classes: { node: SyntaxNode; name: string | undefined; helper: string }[];
  /** The functions that check their own calls. */
  functions: (Checked & { helper: string })[];
  /** Where the runtime is imported, unless the file needs none. */
  importAt: number | undefined;
  /** The runtime is imported with `require`, as it has to be in a file that has `export =`. */
  importsByRequire: boolean;
  /** Function declarations to append. */
  helpers: Helper[];
  /** The helpers that are imported instead, and where. Only the plugin of a bundler sets this. */
  shared?: { at: number; imports: Imports; specifierOf: SpecifierOf };
  problems: Problem[];
  /** What the option `check` had to leave unchecked, and constraints that have no effect. */
  warnings: Problem[];
  hasGenericCalls: boolean;
}

export function changesAnything({ calls, classes, functions }: Plan): boolean {
  return calls.length + classes.length + functions.length > 0;
}

export function planFile(port: Port, source: SourceFile, options: Options): Plan {
  for (const warning of warningsOfUnmatched(port)) warn(warning);
  // A file can come by twice, as when a plugin and a loader are both set up.
  const isChecked = !!source.statements?.some(({ moduleSpecifier }) => moduleSpecifier?.text === RUNTIME_MODULE);
  const reading = readFile(port, source, options.signs(source.fileName), {
    tags: !isChecked && options.checksTags,
    exports: !isChecked && options.checks(source.fileName),
    reports: options.reports,
  });
  const helpers = new Helpers();
  const isFast = options.optimize === "speed";
  const aliases: Plan["aliases"] = new Map();
  const reach = ({ name, isField, hiddenIn }: Reference): Variable => {
    if (!hiddenIn) return { name, isField };
    const known = aliases.get(hiddenIn) ?? new Map<string, string>();
    const alias = known.get(name) ?? `__quacks_${name}_${[...aliases.keys(), hiddenIn].indexOf(hiddenIn)}`;
    aliases.set(hiddenIn, known.set(name, alias));
    return { name: alias, isField };
  };
  const asDirect = directCalls(port, source);
  const directs = reading.calls.map(({ node, added }) => {
    const use = added.at(-1);
    const mayBeDirect = !options.keepsCallees && use?.isOwn && use.descriptor && !use.inputs.length;
    return mayBeDirect ? asDirect(node) : undefined;
  });
  // By content, so that a file still has one table for a type that only some of its calls make deep.
  const deepTypes = new Set(
    reading.calls
      .filter(({ node }, index) => !directs[index] && mayBeDeep(port, node))
      .flatMap(({ added }) => added.flatMap((use) => (use?.isOwn ? JSON.stringify(use.descriptor) : []))),
  );
  const calls = reading.calls.map(({ node, added }, index): Call => {
    let direct = directs[index];
    const fill = (use: ShapeUse | undefined): Argument => {
      const inputs = use?.inputs.map(reach) ?? [];
      const descriptor = use?.descriptor;
      if (!descriptor) return inputs[0];
      if (direct) {
        const { helper, callee } = emitSite(
          { callee: direct.name, descriptor, options: direct.options, isFast },
          helpers,
        );
        direct = { ...direct, name: callee };
        return { helper, inputs };
      }
      const isDeep = deepTypes.size > 0 && deepTypes.has(JSON.stringify(descriptor));
      const tableUse = isFast ? { hasCalls: true, isDeep, isTable: true } : undefined;
      return { helper: emitTable({ descriptor, inputs: inputs.length, use: tableUse }, helpers), inputs };
    };
    const filled = added.map(fill);
    return { node, added: filled, isOwn: added.some((use) => use?.isOwn), ...(direct && { direct }) };
  });
  const classes = reading.classes.map(({ node, descriptor, fields }) => ({
    node,
    name: node.kind === port.enums.SyntaxKind.ClassDeclaration ? node.name?.text : undefined,
    helper: emitTable({ descriptor, fields }, helpers),
  }));
  if (classes.length) emitSigning(helpers);
  const tables = new Map<Descriptor, Definitions>();
  const functions = reading.functions.map((checked) => {
    const definitions = tables.get(checked.descriptor) ?? new Definitions(checked.descriptor, helpers);
    tables.set(checked.descriptor, definitions);
    const reportsAt = options.reports ? `${source.fileName}:${lineAt(source, checked.node.getStart())}` : undefined;
    const isGenerator = !!checked.exits?.yields;
    return { ...checked, helper: emitChecked({ ...checked, isGenerator, reportsAt }, definitions, isFast, helpers) };
  });
  return {
    ...reading,
    calls,
    aliases,
    classes,
    functions,
    importAt: functions.length || directs.some(Boolean) ? placeForImport(port, source) : undefined,
    importsByRequire: !!source.statements?.some((statement) => port.isExportEquals(statement)),
    helpers: helpers.finish(),
  };
}
