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

interface BabelNode {
  name?: string;
  init?: object | null;
  body?: BabelNode[];
  source?: { value: string } | null;
  callee?: { property?: BabelNode };
}

/** The part of Babel's view of a node that is used. */
interface Path {
  node: BabelNode;
  parent: BabelNode;
  listKey?: string;
  scope: {
    getBinding(name: string): { path: Path; constant: boolean } | undefined;
    isPure(node: object, constantsOnly: true): boolean;
  };
  findParent(test: (path: Path) => boolean): Path | null;
  traverse(visitor: Record<string, (path: Path) => void>): void;
}

const DISGUISE = "mock$quacks$";

function isArgumentOfMock({ listKey, parent }: Path): boolean {
  return listKey === "arguments" && parent.callee?.property?.name === "mock";
}

/** Jest must know its own object, and it hoists a plain constant along with the factory that uses it. */
function isLeftToJest(name: string, { scope }: Path): boolean {
  const binding = scope.getBinding(name);
  if (name === "jest") return true;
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
        if (path.findParent(isArgumentOfMock) && !isLeftToJest(name, path)) path.node.name = DISGUISE + name;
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

/** A factory may use `jest` as soon as another import runs it. */
const importJestFirst = {
  visitor: {},
  post(file: { path: Path }) {
    const rank = ({ source }: BabelNode): number => (source?.value === "@jest/globals" ? 0 : 1);
    file.path.node.body?.sort((a, b) => rank(a) - rank(b));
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
    plugins: [allowOuterNames, importJestFirst],
  });
  const { code, map } = hoister.process(withoutMapComment(input.code), file, { ...context, instrument: false });
  return { code, map: composeMaps(JSON.stringify(map), input.map) };
}
