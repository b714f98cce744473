import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { afterChange, eventually, ok } from "../support/app.js";
import { BREAK_CHECK, BUILD_ERROR, CHANGE_EGG, CHANGED, FITS, fixtureApp, snippet } from "../support/fixture.js";
import { componentApp, COMPONENTS } from "../support/components.js";
import { TOOLS } from "../support/paths.js";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
const skip = !executablePath && !process.env.CI && "no Chromium on PATH or in $CHROMIUM";

const VITE = "node_modules/vite/bin/vite.js";
const PAGE = `
import { coerce, ContractError } from "quacks";
import { verdict } from "./check";

interface Widget { mount(element: HTMLElement): HTMLElement }
const widget = coerce<Widget>({ mount: (element: HTMLElement) => element });
const attempt = (run: () => unknown) => {
  try { return String(run()); } catch (error) { return error instanceof ContractError ? error.blame : (error as Error).name; }
};
const frame = document.body.appendChild(document.createElement("iframe"));
document.querySelector("p")!.textContent = [
  verdict(),
  attempt(() => widget.mount(document.body) === document.body),
  attempt(() => widget.mount(frame.contentDocument!.createElement("div")).tagName),
  attempt(() => widget.mount(document.createTextNode("") as never)),
  attempt(() => new Function("return 1")()),
].join("; ");
`;

const pageApp = () =>
  fixtureApp({
    tools: ["vite"],
    options: { lib: ["es2022", "dom"] },
    files: {
      ...snippet("vite.config.js"),
      "src/page.ts": PAGE,
      "index.html": '<p></p><script type="module" src="/src/page.ts"></script>',
    },
  });

let browser;
before(async () => {
  const { chromium } = createRequire(join(TOOLS, "_"))("playwright-core");
  if (!skip) browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(() => browser?.close());

test("a page built by Vite runs under a policy without unsafe-eval", { skip }, async (t) => {
  const app = pageApp();
  ok(app.node([VITE, "build"]));
  const server = createServer(({ url }, response) => {
    const file = app.path("dist", url === "/" ? "index.html" : url);
    response.writeHead(existsSync(file) ? 200 : 404, {
      "content-security-policy": "default-src 'self'",
      "content-type": url === "/" ? "text/html" : "text/javascript",
    });
    response.end(existsSync(file) ? readFileSync(file) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.equal(await page.textContent("p"), "duck: fits; true; DIV; caller; EvalError");
});

test("the dev server follows a type two imports away, and shows build errors", { skip }, async (t) => {
  const app = pageApp();
  const running = app.start(t, [VITE, "--host", "127.0.0.1"]);
  const url = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(running.output)[0]);
  const page = await browser.newPage();
  await page.goto(url);
  await eventually(async () => assert.match(await page.textContent("p"), FITS));
  await afterChange(app, CHANGE_EGG, async () => assert.match(await page.textContent("p"), CHANGED));
  await afterChange(app, BREAK_CHECK, async () =>
    assert.match(await page.locator("vite-error-overlay .message").textContent({ timeout: 1000 }), BUILD_ERROR),
  );
});

test("the dev server updates components when a block or a type changes", { skip }, async (t) => {
  const app = componentApp(7);
  const running = app.start(t, [VITE, "--host", "127.0.0.1"]);
  const url = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(running.output)[0]);
  const page = await browser.newPage();
  await page.goto(url);
  const shows = (verdicts, count) => async () => {
    const text = await page.textContent("body");
    assert.equal(text.split(`: ${verdicts}`).length - 1, count, text + running.output);
  };
  const edit = (name, from, to) => ({ [name]: COMPONENTS[name].replace(from, to) });
  const egg = (type) => ({ "src/egg.ts": `export interface Egg { grams: ${type} }\n` });
  await eventually(shows("true false", 6));
  await afterChange(app, edit("src/Tsx.vue", "<Shared>", "<Partial<Shared>>"), shows("true true", 1));
  await afterChange(app, edit("src/List.svelte", "<Egg>", "<Partial<Egg>>"), shows("true true", 2));
  await afterChange(app, egg("string"), shows("false false", 4));
  await afterChange(app, egg("number"), shows("true false", 4));
  await afterChange(app, edit("src/Nest.vue", "Shared = Egg", "Shared = { grams: 2 }"), shows("false true", 1));
  await afterChange(app, { "src/egg.ts": "export {};\n" }, async () =>
    assert.match(await page.locator("vite-error-overlay .message").textContent({ timeout: 1000 }), /QK1002/),
  );
  await afterChange(app, egg("string"), shows("false false", 4));
});
