import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { emitChecked } from "../emit/checked.js";
import { emitShape, SIGN } from "../emit/shape.js";
import type { ShapeSource } from "../emit/shape.js";
import type { Checked } from "../read/checked/read.js";
import { placeForImport } from "../read/checked/syntax.js";
import { readFile } from "../read/file.js";
import type { Problem } from "../read/problems.js";
import type { Reference } from "../read/scope.js";
import { ENTRY_POINT } from "./checked-names.js";

/** What a project's options mean for its files. */
export interface Options {
  /** Whether every class in a file is signed. */
  signs(file: string): boolean;
  /** Whether the functions and classes that a file exports check their calls. */
  checks(file: string): boolean;
  /** Without it, `@checked` is a comment like any other. */
  checksTags: boolean;
  optimize: "speed" | "size";
}

/** A variable, or a field of `this`. */
export interface Variable {
  name: string;
  isField: boolean;
}

/** An added argument: `undefined`, a shape that is passed on, or a helper called with such shapes. */
export type Argument = undefined | Variable | { helper: string; inputs: Variable[] };

/** The changes to one file, for either way of applying them: as text, or to a syntax tree. */
export interface Plan {
  source: SourceFile;
  /** `isOwn` says that the callee is one of this package's functions. */
  calls: { node: SyntaxNode; added: Argument[]; isOwn: boolean }[];
  /** Parameters to keep under a second name, by function body, because inner names hide them. */
  aliases: Map<SyntaxNode, Map<string, string>>;
  /** A class with a `name` is signed by a statement after it, and any other from a static block. */
  classes: { node: SyntaxNode; name: string | undefined; helper: string }[];
  /** The functions that check their own calls. */
  functions: (Checked & { helper: string })[];
  /** Where they import the runtime. */
  importAt: number;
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
  const calls = reading.calls.map(({ node, added }) => ({
    node,
    isOwn: added.some((use) => use?.isOwn),
    added: added.map((use): Argument => {
      const inputs = use?.inputs.map(reach) ?? [];
      if (!use?.descriptor) return inputs[0];
      return {
        helper: helperFor({ descriptor: use.descriptor, inputs: inputs.length, fast: options.optimize === "speed" }),
        inputs,
      };
    }),
  }));
  const classes = reading.classes.map(({ node, descriptor, fields }) => ({
    node,
    name: node.kind === port.enums.SyntaxKind.ClassDeclaration ? node.name?.text : undefined,
    helper: helperFor({ descriptor, fields }),
  }));
  const functions = reading.functions.map((checked) => {
    const { name, text } = emitChecked(checked, options.optimize === "speed");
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
    helpers: [...helpers.values()],
  };
}
