import { createRequire } from "node:module";
import type { Scripts, Statement } from "./blocks.js";

interface VueBlock {
  content: string;
  lang?: string;
  attrs: { generic?: string | true };
  loc: { start: { offset: number }; end: { offset: number } };
}

interface VueCompiler {
  parse(text: string, options: object): { descriptor: { script: VueBlock | null; scriptSetup: VueBlock | null } };
  babelParse(text: string, options: object): { program: { body: Statement[] } };
}

export function vueScripts(file: string, text: string): Scripts | undefined {
  // The user's Vue, whose types this package cannot import.
  const compiler = createRequire(file)("vue/compiler-sfc") as VueCompiler;
  const { script, scriptSetup } = compiler.parse(text, { filename: file, sourceMap: false }).descriptor;
  const lang = (scriptSetup ?? script)?.lang;
  if (lang !== "ts" && lang !== "tsx") return undefined;
  const range = ({ loc }: VueBlock): { start: number; end: number } => ({
    start: loc.start.offset,
    end: loc.end.offset,
  });
  const statements = ({ content, loc }: VueBlock): Statement[] =>
    compiler
      .babelParse(content, {
        sourceType: "module",
        errorRecovery: true,
        plugins: ["typescript", "decorators-legacy", "decoratorAutoAccessors", ...(lang === "tsx" ? ["jsx"] : [])],
      })
      .program.body.map((statement) => shifted(statement, loc.start.offset));
  const generic = scriptSetup?.attrs.generic;
  return {
    lang,
    framework: "vue",
    shared: script ? range(script) : undefined,
    instance: scriptSetup
      ? {
          ...range(scriptSetup),
          typeParameters: generic === true ? undefined : generic,
          statements: statements(scriptSetup),
        }
      : undefined,
  };
}

function shifted({ type, start, end, declaration, source }: Statement, by: number): Statement {
  return { type, source, start: start + by, end: end + by, declaration: declaration && shifted(declaration, by) };
}
