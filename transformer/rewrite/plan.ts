import type { Descriptor } from "../../runtime/core/format.js";
import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { emitChecked } from "../emit/checked.js";
import { emitLeanCall } from "../emit/lean.js";
import { emitShape, SIGN } from "../emit/shape.js";
import type { ShapeSource } from "../emit/shape.js";
import { canonical } from "../read/canonical.js";
import type { Checked } from "../read/checked/read.js";
import { placeForImport } from "../read/checked/syntax.js";
import { mayBeDeep } from "../read/deep.js";
import { directCalls } from "../read/direct.js";
import type { DirectCall } from "../read/direct.js";
import { readFile } from "../read/file.js";
import type { Problem } from "../read/problems.js";
import type { Reference } from "../read/scope.js";
import { findUnmatched } from "../read/unchecked.js";
import { ENTRY_POINT } from "./checked-names.js";
import { warn } from "./report.js";

/** What a project's options mean for its files. */
export interface Options {
  /** Whether every class in a file is signed. */
  signs(file: string): boolean;
  /** Whether the functions and classes that a file exports check their calls. */
  checks(file: string): boolean;
  /** Without it, `@checked` is a comment like any other. */
  checksTags: boolean;
  optimize: "speed" | "size";
  /** No call is made lean, so that a test can mock this package. */
  keepsCallees?: boolean;
}

/** A variable, or a field of `this`. */
export interface Variable {
  name: string;
  isField: boolean;
}

/** The name under which a file with lean calls imports this package. */
export const PACKAGE_NAME = "__quacks_lean";

/** An added argument: `undefined`, a shape that is passed on, or a helper called with such shapes or with exports. */
export type Argument = undefined | Variable | { helper: string; inputs: Variable[]; exports?: string[] };

export interface Call {
  node: SyntaxNode;
  added: Argument[];
  /** The callee is one of this package's functions. */
  isOwn: boolean;
  /** Where it is to be replaced: the export to call, and what was written. */
  lean?: DirectCall & { replacement: string };
}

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
  /** Where they import the runtime. */
  importAt: number;
  /** The file has `export =`, and so has to import with `require`. */
  hasExportEquals: boolean;
  /** Function declarations to append. */
  helpers: string[];
  problems: Problem[];
  /** What the option `check` had to leave unchecked. */
  warnings: Problem[];
  hasGenericCalls: boolean;
}

export function changesAnything({ calls, classes, functions }: Plan): boolean {
  return calls.length + classes.length + functions.length > 0;
}

export function planFile(port: Port, source: SourceFile, options: Options): Plan {
  for (const entry of findUnmatched(port))
    warn(
      `"${entry}" in the option "unchecked" matches no member. Name the interface, class or alias that declares it.`,
    );
  // A file can come by twice, as when a plugin and a loader are both set up.
  const isChecked = !!source.statements?.some(({ moduleSpecifier }) => moduleSpecifier?.text === ENTRY_POINT);
  const reading = readFile(port, source, options.signs(source.fileName), {
    tags: !isChecked && options.checksTags,
    exports: !isChecked && options.checks(source.fileName),
  });
  const helpers = new Map<string, string>();
  const aliases: Plan["aliases"] = new Map();
  const helperFor = (shape: ShapeSource): string => {
    const { name, text } = emitShape(shape);
    helpers.set(name, text);
    return name;
  };
  const reach = ({ name, isField, hiddenIn }: Reference): Variable => {
    if (!hiddenIn) return { name, isField };
    const known = aliases.get(hiddenIn) ?? new Map<string, string>();
    const alias = known.get(name) ?? `__quacks_${name}_${[...aliases.keys(), hiddenIn].indexOf(hiddenIn)}`;
    aliases.set(hiddenIn, known.set(name, alias));
    return { name: alias, isField };
  };
  let asDirect: ReturnType<typeof directCalls> | undefined;
  const toLean = (call: Call, descriptor: Descriptor | undefined): Call => {
    const shape = call.added.at(-1);
    if (options.keepsCallees || !call.isOwn || !descriptor || !shape || !("helper" in shape) || shape.inputs.length)
      return call;
    const direct = (asDirect ??= directCalls(port, source))(call.node);
    const lean = direct && emitLeanCall(direct.name, descriptor, shape.helper);
    if (!lean) return call;
    helpers.set(lean.helper.name, lean.helper.text);
    const added = call.added.with(-1, { helper: lean.helper.name, inputs: [], exports: lean.exports });
    return { ...call, added, lean: { ...direct, replacement: lean.callee } };
  };
  // By content, so that a file still has one shape for a type that only some of its calls make deep.
  const deepTypes = new Set(
    reading.calls
      .filter(({ node }) => mayBeDeep(port, node))
      .flatMap(({ added }) => added.flatMap((use) => (use?.isOwn ? JSON.stringify(use.descriptor) : []))),
  );
  const filled = reading.calls.map(({ node, added }) => ({
    node,
    isOwn: added.some((use) => use?.isOwn),
    added: added.map((use): Argument => {
      const inputs = use?.inputs.map(reach) ?? [];
      if (!use?.descriptor) return inputs[0];
      const fast = options.optimize === "speed";
      const deep = deepTypes.size > 0 && deepTypes.has(JSON.stringify(use.descriptor));
      return { helper: helperFor({ descriptor: use.descriptor, inputs: inputs.length, fast, deep }), inputs };
    }),
  }));
  const calls = filled.map((call, index) => toLean(call, reading.calls[index]?.added.at(-1)?.descriptor));
  const classes = reading.classes.map(({ node, descriptor, fields }) => ({
    node,
    name: node.kind === port.enums.SyntaxKind.ClassDeclaration ? node.name?.text : undefined,
    helper: helperFor({ descriptor, fields }),
  }));
  const functions = reading.functions.map((checked) => {
    const { name, text } = emitChecked(
      { ...checked, descriptor: canonical(checked.descriptor, checked.root) },
      options.optimize === "speed",
    );
    helpers.set(name, text);
    return { ...checked, helper: name };
  });
  if (classes.length) helpers.set(SIGN.name, SIGN.text);
  return {
    ...reading,
    calls,
    aliases,
    classes,
    functions,
    importAt: functions.length ? placeForImport(port, source) : 0,
    hasExportEquals: !!source.statements?.some((statement) => port.isExportEquals(statement)),
    helpers: [...helpers.values()],
  };
}
