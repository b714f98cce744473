// NestJS's own starter, made by its CLI, set up by `quacks init` alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, App, eventually, ok, refused } from "../support/app.js";
import { snippet } from "../support/fixture.js";
import { FULL_MATRIX } from "../support/matrix.js";

const NEST = "node_modules/@nestjs/cli/bin/nest.js";
const PACKAGES = ["cli", "schematics", "core", "common", "testing", "platform-express"].map(
  (name) => `@nestjs/${name}`,
);

test("the starter builds and passes its tests, with a check in a service", () => {
  const tools = [...PACKAGES, "reflect-metadata", "rxjs", "jest", "ts-jest", "@types/jest", "supertest"];
  const app = new App({ typescript: 5.9, tools, files: { "package.json": null, "tsconfig.json": null } });
  const flags = ["--directory", ".", "--skip-git", "--skip-install", "--package-manager", "npm"];
  ok(app.node([NEST, "new", "starter", ...flags]));
  assert.doesNotMatch(ok(app.quacks(["init"])), /yourself|Not finished/);
  assert.doesNotMatch(ok(app.quacks(["init"])), /edited|created/);

  const service = app.read("src/app.service.ts");
  const checked = service.replace("'Hello World!'", "coerce<{ text: string }>({ text: 'Hello World!' }).text");
  assert.notEqual(checked, service);
  app.write({ "src/app.service.ts": `import { coerce } from 'quacks';\n${checked}` });
  ok(app.node([NEST, "build"]));
  assert.equal(ok(app.node(["-p", "new (require('./dist/app.service').AppService)().getHello()"])), "Hello World!");
  for (const args of [[], ["--config", "./test/jest-e2e.json"]])
    ok(app.node(["node_modules/jest/bin/jest.js", "--no-cache", ...args]));
});

const egg = (type) => ({ "src/egg.d.ts": `export interface Egg { weight: ${type} }\n` });
const MAIN = `import { quacksLike } from "quacks";
import { name } from "@/name";
import type { Duck } from "./duck";
console.log(name, quacksLike<Duck>({ egg: { weight: 1 } }));
`;
const BROKEN = { "src/main.ts": `${MAIN}export const broken = <T,>(value: unknown) => quacksLike<T>(value);\n` };

/** `main.ts` reaches `Egg` through two imports that leave no trace in the output. */
function smallApp(typescript = 5.9) {
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: ["console"],
    outDir: "dist",
    tsBuildInfoFile: "dist/.tsbuildinfo",
    rootDir: "src",
    paths: { "@/*": ["./src/*"] },
    incremental: true,
    isolatedModules: true,
    skipLibCheck: true,
  };
  return new App({
    typescript,
    tools: ["@nestjs/cli", "ts-loader"],
    files: {
      "package.json": { scripts: { build: "nest build" } },
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "src/main.ts": MAIN,
      "src/name.ts": 'export const name = "duck";\n',
      "src/duck.ts": 'import type { Egg } from "./egg";\nexport interface Duck { egg: Egg }\n',
      ...egg("number"),
    },
  });
}

const prints = (app, text) => assert.equal(ok(app.node(["dist/main.js"])), text);

test("an incremental build is never stale, and a failed one keeps the output", () => {
  const app = smallApp();
  ok(app.node([NEST, "build"]));
  app.write({ "nest-cli.json": snippet("nest-cli.json")["nest-cli.json"].replace(/^\/\/.*/, "") });
  refused(app.node([NEST, "build"]), /tsbuildinfo was not made by quacks\/nest.*Build again/);
  assert.match(ok(app.node([NEST, "start"])), /duck true/);
  ok(app.write(egg("string")).node([NEST, "build"]));
  prints(app, "duck false");
  refused(app.write(BROKEN).node([NEST, "build"]), /main\.ts:5:\d+.*QK1001/);
  prints(app, "duck false");
});

test("a watch sees a type change, and recovers from an error", async (t) => {
  const app = smallApp();
  ok(app.quacks(["init"]));
  const running = app.start(t, [NEST, "start", "--watch"]);
  await eventually(() => assert.match(running.output, /duck true/));
  await afterChange(app, egg("string"), () => assert.match(running.output, /duck false/));
  const renamed = { "src/name.ts": 'export const name = "goose";\n' };
  await afterChange(app, { ...BROKEN, ...renamed }, () => assert.match(running.output, /QK1001[^]*Found 1 error/));
  await afterChange(app, { "src/main.ts": MAIN }, () => assert.match(running.output, /goose false/));
});

test("the webpack builder", FULL_MATRIX, async (t) => {
  // ts-loader is linked, and so loads the compiler of the test tools.
  const app = smallApp(6);
  ok(app.quacks(["init"]));
  ok(app.node([NEST, "build", "--webpack"]));
  prints(app, "duck true");

  const unserved = app.start(t, [NEST, "build", "--webpack", "--watch"]);
  await eventually(() => assert.match(unserved.output, /Add quacks\/webpack to webpack\.config\.js/));

  app.write({ "package.json": { scripts: { dev: "nest start --webpack --watch" } } });
  assert.match(ok(app.quacks(["init"])), /created webpack\.config\.js/);
  const running = app.start(t, [NEST, "start", "--webpack", "--watch"]);
  await eventually(() => assert.match(running.output, /duck true/));
  await afterChange(app, egg("string"), () => assert.match(running.output, /duck false/));
});
