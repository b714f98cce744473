import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", ".tmp", "**/out", "bench/copies", "test/fixtures/format-*/compiled*.js"]),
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
