import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import type { Enums, SyntaxNode } from "../../compiler/port.js";
import { normalise } from "../../project/tsconfig.js";
import { scriptsIn } from "../package/files.js";
import type { Method } from "./protocol.js";

/** What a constructor's code shows that it does to an instance. */
interface Effects {
  /** The properties that it assigns by name. */
  names: Set<string>;
  /** It hands the instance on, computes a key, or returns another object. */
  isOpen: boolean;
}

/**
 * Tells which of the methods that prototypes lack may still be on instances. No constructor is to be run,
 * so their code is read. One that could add anything is believed if the package has the name somewhere.
 */
export function mayBeAdded(methods: Method[], root: string, compiler: Compiler): Set<Method> {
  if (!methods.length) return new Set();
  const effects = readEffects([...new Set(methods.flatMap(({ constructors }) => constructors))], compiler);
  let words: Set<string> | undefined;
  const isMentioned = (name: string): boolean => {
    words ??= new Set(scriptsIn(root).flatMap((file) => [...wordsOf(readFileSync(join(root, file), "utf8"))]));
    return [...wordsOf(name)].every((word) => words?.has(word));
  };
  return new Set(
    methods.filter(({ name, constructors }) => {
      const all = constructors.flatMap((code) => effects.get(code) ?? []);
      return all.some(({ names }) => names.has(name)) || (all.some(({ isOpen }) => isOpen) && isMentioned(name));
    }),
  );
}

function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\w$]+/g));
}

function readEffects(codes: string[], compiler: Compiler): Map<string, Effects> {
  const fileOf = (index: number): string => normalise(`__quacks_constructor_${index}.ts`);
  const texts = new Map(codes.map((code, index) => [fileOf(index), `(${code});`]));
  const options = { noLib: true, noResolve: true, types: [], target: 99 };
  const config = { file: normalise("tsconfig.json"), options, rootFiles: [...texts.keys()], references: [] };
  const program = compiler.createProgram({ config, texts });
  const effects = codes.map((code, index) => {
    const node = program.port.sourceFile(fileOf(index))?.statements?.[0]?.expression?.expression;
    return [code, effectsOf(node, program.port.enums)] as const;
  });
  program.close();
  return new Map(effects);
}

function effectsOf(constructor: SyntaxNode | undefined, { SyntaxKind }: Enums): Effects {
  const effects: Effects = { names: new Set(), isOpen: false };
  const visit = (node: SyntaxNode, runs: boolean, isNested: boolean): void => {
    const { kind, parent } = node;
    if (kind === SyntaxKind.ThisKeyword) {
      const name = parent?.kind === SyntaxKind.PropertyAccessExpression ? parent.name?.text : undefined;
      const user = parent?.parent;
      if (name && user?.left === parent) effects.names.add(name);
      const isCalled = user?.kind === SyntaxKind.CallExpression && user.expression === parent;
      effects.isOpen ||= runs && (!name || isCalled);
    }
    effects.isOpen ||= runs && !isNested && kind === SyntaxKind.ReturnStatement && !!node.expression;
    node.forEachChild((child) => visit(child, runs, isNested || !!child.parameters));
  };
  if (constructor?.body) visit(constructor.body, true, false);
  for (const member of constructor?.members ?? []) {
    const isField = member.kind === SyntaxKind.PropertyDeclaration;
    if (isField && member.name?.text) effects.names.add(member.name.text);
    effects.isOpen ||= isField && !!member.name?.expression;
    visit(member, member.kind === SyntaxKind.Constructor, false);
  }
  return effects;
}
