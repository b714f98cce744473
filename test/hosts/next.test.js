import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, eventually, ok } from "../support/app.js";
import { BREAK_CHECK, BUILD_ERROR, CHANGE_EGG, CHANGED, FITS, fixtureApp, snippet } from "../support/fixture.js";
import { FULL_MATRIX } from "../support/matrix.js";
import { ROOT, SCRATCH } from "../support/paths.js";

const NEXT = "node_modules/next/dist/bin/next";

function nextApp(typescript) {
  // Turbopack follows no link out of its root, so the app lies inside the project, which is made the root.
  const config = `import config from "./snippet.js";
    export default { ...config, turbopack: { ...config.turbopack, root: ${JSON.stringify(ROOT)} },
      typescript: { ignoreBuildErrors: true }, experimental: { turbopackFileSystemCacheForBuild: true } };`;
  return fixtureApp({
    typescript,
    parent: SCRATCH,
    tools: ["next", "react", "react-dom", "@types/react"],
    options: { jsx: "react-jsx", lib: ["es2022", "dom"], module: "esnext", rootDir: "." },
    files: {
      "snippet.js": snippet("next.config.js")["next.config.js"],
      "next.config.js": config,
      "src/app/layout.tsx": "export default ({ children }: any) => <html><body>{children}</body></html>;",
      "src/app/client.tsx":
        '"use client";\nimport { quacksLike } from "quacks";\nimport { useState } from "react";\nexport default () => <i>{`client: ${quacksLike<number[]>(useState([1])[0])}`}</i>;',
      "src/app/page.tsx":
        'import { verdict } from "../check";\nimport Client from "./client";\nexport default () => <p>{verdict()}<Client /></p>;',
    },
  });
}

test("next build, with a warm cache", () => {
  const app = nextApp(7);
  const build = () => {
    ok(app.node([NEXT, "build"]));
    return app.read(".next/server/app/index.html");
  };
  assert.match(build(), /duck: fits.*client: true/);
  app.write(CHANGE_EGG);
  assert.match(build(), CHANGED);
  const failed = app.write(BREAK_CHECK).node([NEXT, "build"]);
  assert.notEqual(failed.status, 0);
  assert.match(failed.output, BUILD_ERROR);
});

test("next dev", FULL_MATRIX, async (t) => {
  const app = nextApp(5.9);
  const running = app.start(t, [NEXT, "dev", "--hostname", "127.0.0.1", "--port", "0"]);
  const url = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(running.output)[0]);
  const page = async () => (await fetch(url)).text();
  await eventually(async () => assert.match(await page(), FITS));
  await afterChange(app, CHANGE_EGG, async () => assert.match(await page(), CHANGED));
});
