import { createRequire } from "node:module";
import { join } from "node:path";
import type { Mapped } from "../../compiler/compiler.js";
import { BuildError } from "../../compiler/errors.js";
import { composeMaps, withoutMapComment } from "../../compiler/source-maps.js";

interface BabelJest {
  createTransformer(options: object): {
    process(code: string, file: string, context: object): { code: string; map: object };
  };
}

/** The part of Babel's view of a node that is used. */
interface Path {
  node: { name?: string; init?: object | null; callee?: { property?: { name?: string } } };
  parent: { source?: { value: string } };
  scope: {
    getBinding(name: string): { path: Path; constant: boolean } | undefined;
    isPure(node: object, constantsOnly: true): boolean;
  };
  findParent(test: (path: Path) => boolean): Path | null;
  traverse(visitor: Record<string, (path: Path) => void>): void;
}

const DISGUISE = "mock$quacks$";

/** Jest must know its own object, and it hoists a plain constant along with the factory that uses it. */
function isLeftToJest(name: string, { scope }: Path): boolean {
  const binding = scope.getBinding(name);
  if (name === "jest" || binding?.path.parent.source?.value === "@jest/globals") return true;
  const init = binding?.constant && binding.path.node.init;
  return !!init && scope.isPure(init, true);
}

/**
 * Babel refuses a mock's factory any outer name that does not begin with "mock". `ts-jest` has no such
 * rule, and emitted code could not keep it, so the names have that prefix while Babel looks.
 */
const allowOuterNames = {
  visitor: {},
  pre(file: { path: Path }) {
    file.path.traverse({
      ReferencedIdentifier(path) {
        const { name = "" } = path.node;
        if (path.findParent(({ node }) => node.callee?.property?.name === "mock") && !isLeftToJest(name, path))
          path.node.name = DISGUISE + name;
      },
    });
  },
  post(file: { path: Path }) {
    file.path.traverse({
      "Identifier|JSXIdentifier"({ node }) {
        if (node.name?.startsWith(DISGUISE)) node.name = node.name.slice(DISGUISE.length);
      },
    });
  },
};

/** `babel-jest` comes with Jest. */
function findBabelJest(rootDir: string): BabelJest {
  // Each package is asked of the one before, since a strict installer shows none to the project.
  const chain = ["jest", "jest-cli", "jest-config", "babel-jest"];
  const starts = [join(rootDir, "package.json"), process.argv[1] ?? rootDir];
  for (const start of starts) {
    for (const names of [chain, chain.slice(2)]) {
      try {
        const path = names.reduce((from, name) => createRequire(from).resolve(name), start);
        // It has the interface of every Jest transformer.
        return createRequire(path)(path) as BabelJest;
      } catch {
        // The next way may lead to it.
      }
    }
  }
  throw new BuildError(
    "Cannot find babel-jest, which hoists jest.mock. Install Jest in the project: npm install --save-dev jest",
  );
}

/** Moves `jest.mock` and its kin above the imports. Those must still be imports, for `@jest/globals` to be known. */
export function hoistMocks(input: Mapped, file: string, context: { config: { rootDir: string } }): Mapped {
  if (!input.code.includes("jest") || !/mock/i.test(input.code)) return input;
  const hoister = findBabelJest(context.config.rootDir).createTransformer({
    babelrc: false,
    configFile: false,
    inputSourceMap: false,
    parserOpts: { plugins: ["jsx"], allowReturnOutsideFunction: true },
    plugins: [allowOuterNames],
  });
  const { code, map } = hoister.process(withoutMapComment(input.code), file, { ...context, instrument: false });
  return { code, map: composeMaps(JSON.stringify(map), input.map) };
}
