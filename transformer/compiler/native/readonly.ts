import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { cached } from "../memo.js";
import { readSource } from "../text.js";

/** Tells which members are read-only. Each costs a request, so those that plainly are not are never asked about. */
export function createReadonlyQuestion(
  sync: typeof Sync,
  ast: typeof Ast,
  checker: Sync.Checker,
): (members: Sync.Symbol[]) => Sync.APIRequestGenerator<boolean[]> {
  const { MethodDeclaration, MethodSignature, PropertySignature } = ast.SyntaxKind;
  // Only an installed file is sure to be on the disk as the compiler saw it.
  const lacksModifier = cached(
    (file: string) => file.includes("/node_modules/") && readSource(file)?.includes("readonly") === false,
  );
  const isPlainlyWritable = ({ checkFlags, valueDeclaration }: Sync.Symbol): boolean => {
    if (!valueDeclaration || checkFlags & sync.CheckFlags.Readonly) return false;
    const { kind, path } = valueDeclaration;
    return (
      kind === MethodDeclaration || kind === MethodSignature || (kind === PropertySignature && lacksModifier(path))
    );
  };
  return function* (members) {
    const open = members.filter((member) => !isPlainlyWritable(member));
    const answers = open.length ? yield* sync.all(...open.map((member) => checker.isReadonlySymbol.gen(member))) : [];
    const readonly = new Set(open.filter((_, index) => answers[index]));
    return members.map((member) => readonly.has(member));
  };
}
