// What `quacks init` does to the scripts of package.json, and when it says that a set-up is finished.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused, tsconfig } from "../support/app.js";

const REGISTER = "--import quacks/register";
const MAIN = `import { quacksLike } from "quacks";
console.log(quacksLike<{ quack(): void }>({ quack() {} }), quacksLike<{ quack(): void }>({}));
`;
const app = new App({ files: { "src/main.ts": MAIN, "web/tsconfig.json": tsconfig() } });
const scriptsNow = () => JSON.parse(app.read("package.json")).scripts;
const init = (scripts) => app.write({ "package.json": { type: "module", scripts } }).quacks(["init"]);

/** Takes each script before and after, or only once if it must not change. A second run must accept the result. */
function assertEdits(pairs) {
  const side = (index) => Object.fromEntries(Object.entries(pairs).map(([name, pair]) => [name, pair.at(index)]));
  ok(init(side(0)));
  assert.deepEqual(scriptsNow(), side(-1));
  assert.doesNotMatch(ok(app.quacks(["init"])), /edited|created/);
}

const generated = (line) => [line, `quacks generate && ${line}`];

test("Node and tsx load quacks/register wherever they may run TypeScript", () => {
  assertEdits({
    start: ["node src/main.ts", `node ${REGISTER} src/main.ts`],
    test: ["node --test", `node ${REGISTER} --test`],
    reporter: ["node --test --test-reporter spec", `node ${REGISTER} --test --test-reporter spec`],
    pattern: ["node --test 'src/*.{js,ts}'", `node ${REGISTER} --test 'src/*.{js,ts}'`],
    loader: ["node --import tsx --test", `node ${REGISTER} --import tsx --test`],
    dev: [
      'concurrently -n a,b "npx tsx watch a.ts" "serve ."',
      `concurrently -n a,b "npx tsx watch ${REGISTER} a.ts" "serve ."`,
    ],
    restart: ['nodemon --exec="tsx a.ts"', `nodemon --exec="tsx ${REGISTER} a.ts"`],
    both: ["tsc && tsx a.ts", `quacks build && tsx ${REGISTER} a.ts`],
    built: ["node --test 'out/*.test.js'"],
    argument: ["node count-lines.js src/main.ts"],
    variable: [`NODE_OPTIONS="${REGISTER}" tsx a.ts`],
  });
  assert.equal(ok(app.node(scriptsNow().start.split(" ").slice(1))), "true false");
});

test("a tool that takes no plugin runs after quacks generate", () => {
  const lines = [
    "wrangler deploy",
    "expo export",
    "react-native bundle",
    "npx playwright@latest test",
    "ng build",
    "deno test",
    "rimraf out && swc src -d out",
    "esbuild src/main.ts --bundle",
    "bun build src/main.ts",
    "nest build -b swc",
    "pnpm dotenv -e .env ts-node seed.ts",
    "node -r ts-node/register a.ts",
    "nodemon --exec tsx src/main.ts",
    "nodemon",
    "unheard-of src/main.ts",
    "unheard-of build",
  ];
  app.write({ "nodemon.json": { exec: "ts-node src/main.ts" } });
  assertEdits({
    ...Object.fromEntries(lines.map((line, index) => [`script${index}`, generated(line)])),
    build: ["npm run check && npm run make"],
    make: generated("unheard-of --fast"),
    check: ["tsc --noEmit", "quacks build --noEmit"],
    web: ["cd web && expo start", "quacks generate -p web && cd web && expo start"],
    late: generated("expo export && quacks generate"),
  });
  app.write({ "nest-cli.json": null, "nodemon.json": null });
});

test("a script that generates already, or compiles nothing, is left alone", () => {
  assertEdits({
    shapes: ["quacks generate"],
    direct: ["quacks generate --check && wrangler deploy"],
    called: ["npm run shapes && expo export"],
    preweb: ["quacks generate"],
    web: ["ng serve"],
    dev: ['concurrently "expo start" "quacks generate --watch"'],
    build: ["tsc --noEmit && quacks build && unheard-of --compress out"],
    start: ["pm2 start out/main.js"],
    test: ['echo "no tests" && exit 1'],
    deploy: ["pnpm --filter api deploy"],
    others: ["wrangler types && playwright install && expo lint && eslint src/main.ts && tsc --version"],
  });
});

test("init fails where it has set nothing up, or a tool has no script", () => {
  const run = init({ lint: "eslint ." });
  refused(run, /nothing was set up/);
  assert.doesNotMatch(run.output, /Probe/);
  app.write({ "playwright.config.ts": "export default {};\n" });
  refused(init({ build: "quacks build" }), /Playwright: make this change yourself:\n.*quacks generate/);
  ok(init({ test: "quacks generate && playwright test" }));
  app.write({ "playwright.config.ts": null });
});

test("Astro gets the Vite plugin, and Nuxt also the Rollup plugin for its server", () => {
  app.write({
    "astro.config.mjs": "export default defineConfig({});\n",
    "nuxt.config.ts": "export default defineNuxtConfig({});\n",
  });
  assertEdits({ site: ["astro build"], build: ["nuxt build"] });
  const vite = 'import quacks from "quacks/vite";\n';
  assert.equal(
    app.read("astro.config.mjs"),
    `${vite}\nexport default defineConfig({ vite: { plugins: [quacks()] } });\n`,
  );
  assert.equal(
    app.read("nuxt.config.ts"),
    `${vite}import quacksServer from "quacks/rollup";\n
export default defineNuxtConfig({ vite: { plugins: [quacks()] }, nitro: { rollupConfig: { plugins: [quacksServer()] } } });\n`,
  );

  app.write({ "nuxt.config.ts": `${vite}export default { vite: { plugins: [quacks()] } };\n` });
  assert.match(ok(app.quacks(["init"])), /Nuxt: edited/);
  assert.match(app.read("nuxt.config.ts"), /plugins: \[quacksServer\(\)\]/);
});
