import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The import directions of docs/architecture.md: for each place, what it may not import. */
const FORBIDDEN = {
  "runtime/errors.ts": ["."],
  "runtime/descriptor/**": ["^(?!\\./)"],
  "runtime/check/**": ["^[^.]", "/(view|adapt|transformer)/"],
  "runtime/view/**": ["^[^.]", "/(adapt|transformer)/"],
  "runtime/adapt/**": ["^[^.]", "/transformer/"],
  "transformer/compiler/**": ["^\\.\\./"],
  "transformer/read/**": ["^typescript", "/compiler/(?!port\\.js)", "/(emit|hosts|view|adapt)/"],
  "transformer/emit/**": ["^typescript", "/(compiler|read|hosts|check|view|adapt)/"],
  "transformer/hosts/**": ["/(view|adapt)/"],
};

export default defineConfig(
  globalIgnores(["dist", ".tmp", "**/out", "bench/copies", "test/fixtures/format-1/compiled.js"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,tsx,cts,mts}"], extends: [tseslint.configs.recommended] },
  {
    files: ["{runtime,transformer}/**/*.{ts,cts}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["{runtime,transformer,examples,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(FORBIDDEN).map(([place, patterns]) => ({
    files: [place],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: patterns.map((regex) => ({ regex, message: "See the import directions in docs/architecture.md." })),
        },
      ],
    },
  })),
  { files: ["runtime/**"], rules: { "no-eval": "error", "no-new-func": "error" } },
  { files: ["**/*.cts"], rules: { "@typescript-eslint/no-require-imports": ["error", { allowAsImport: true }] } },
  {
    // The transformer uses a `Shape` parameter where no code names it.
    files: ["{test,examples}/**/*.{ts,tsx,cts,mts}"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_|[sS]hape$" }] },
  },
  {
    // Tests write odd types and wrong values on purpose.
    files: ["test/**/*.{ts,tsx,cts,mts}"],
    rules: {
      "@typescript-eslint/no-empty-object-type": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unsafe-function-type": "off",
      "@typescript-eslint/no-wrapper-object-types": "off",
    },
  },
);
