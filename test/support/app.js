import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { COMPILERS, ROOT, TARBALL, TOOLS } from "./paths.js";

const { dependencies } = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));
const CLI = "node_modules/quacks/dist/transformer/cli/main.js";

export const ENV = {
  ...process.env,
  // Children must not take themselves for parts of this test run.
  NODE_TEST_CONTEXT: undefined,
  // Node reads these certificates at each start, which takes longer than most of the children do.
  NODE_EXTRA_CA_CERTS: undefined,
  NO_COLOR: "1",
  NEXT_TELEMETRY_DISABLED: "1",
};

/** Reading Node's types is most of a small build, so an app has only `console` unless it asks for them. */
export const NODE_TYPES = { types: ["node"] };
const CONSOLE = "interface Console { log(...data: any[]): void }\ndeclare var console: Console;\n";

const cleanUps = [];
process.on("exit", () => cleanUps.reverse().forEach((cleanUp) => cleanUp()));

export function scratchFolder(parent = tmpdir()) {
  // The space is there so that every test also covers paths with spaces.
  const folder = fs.realpathSync(fs.mkdtempSync(join(parent, "quacks app-")));
  if (!process.env.QUACKS_KEEP) cleanUps.push(() => spawnSync("rm", ["-rf", folder]));
  return folder;
}

export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: ["console"],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}

/** A user's project, with the packed quacks and one TypeScript installed. */
export class App {
  constructor({ typescript = 7, tools = [], options, files = {}, parent } = {}) {
    this.dir = scratchFolder(parent);
    this.typescript = String(typescript);
    const installed = this.path("node_modules/quacks");
    fs.mkdirSync(installed, { recursive: true });
    // `tar` and `rm` take a fifth of the time that Node's `cpSync` and `rmSync` do.
    execFileSync("tar", ["-xzf", TARBALL, "--strip-components=1", "-C", installed]);
    for (const name of [...Object.keys(dependencies), "@types/node"]) this.link(name, join(ROOT, "node_modules", name));
    if (typescript) this.link("typescript", COMPILERS[typescript]);
    for (const name of tools) this.link(name, join(TOOLS, name));
    this.write({
      "package.json": { name: "app", private: true, type: "module" },
      "tsconfig.json": tsconfig(options),
      "node_modules/@types/console/index.d.ts": CONSOLE,
      ...files,
    });
  }

  path(...parts) {
    return join(this.dir, ...parts);
  }

  link(name, target, folder = ".") {
    const path = this.path(folder, "node_modules", name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.symlinkSync(target, path, "junction");
  }

  /** Strings and buffers are written as they are and objects as JSON; `null` removes the file. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = this.path(name);
      fs.mkdirSync(dirname(path), { recursive: true });
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      if (content === null) fs.rmSync(path, { recursive: true, force: true });
      else fs.writeFileSync(path, isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  copy(from, to = ".") {
    fs.cpSync(join(ROOT, from), this.path(to), { recursive: true });
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  /** Every file under a folder, with its text. */
  tree(folder) {
    const names = this.has(folder) ? fs.readdirSync(this.path(folder), { recursive: true }).sort() : [];
    const files = names.filter((name) => fs.statSync(this.path(folder, name)).isFile());
    return Object.fromEntries(files.map((name) => [name, this.read(join(folder, name))]));
  }

  /** Runs Node to its end. One that does not exit by itself fails the test. */
  node(args, { node = process.execPath, cwd = ".", env } = {}) {
    const options = {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: "utf8",
      timeout: 240_000,
      maxBuffer: 2 ** 28,
    };
    const { status, stdout, stderr, error } = spawnSync(node, args, options);
    if (error) throw error;
    return { status, stdout, stderr, output: stripVTControlCharacters(stdout + stderr) };
  }

  quacks(args, options) {
    return this.node([this.path(CLI), ...args], options);
  }

  tsc(args = [], options) {
    return this.node([this.path("node_modules/typescript/bin/tsc"), ...args], options);
  }

  tspc(args = [], more = {}) {
    const patch = join(TOOLS, this.typescript === "6" ? "ts-patch" : "ts-patch-3");
    const env = {
      ...more,
      TSP_COMPILER_TS_PATH: COMPILERS[this.typescript],
      TSP_CACHE_DIR: join(ROOT, "node_modules/.cache", `ts-patch-${process.pid}`),
    };
    cleanUps.push(() => fs.rmSync(env.TSP_CACHE_DIR, { recursive: true, force: true }));
    return this.node([join(patch, "bin/tspc.js"), ...args], { env });
  }

  /** Builds with `quacks build` and runs one output file. */
  buildAndRun(file = "out/main.js", flags = []) {
    ok(this.quacks(["build"]));
    return ok(this.node([...flags, file]));
  }

  /** Starts a process that runs until the test ends. */
  start(test, args) {
    const child = spawn(
      process.execPath,
      args.map((arg) => (arg === "quacks" ? CLI : arg)),
      { cwd: this.dir, env: ENV, detached: true },
    );
    const running = { output: "" };
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => (running.output += stripVTControlCharacters(String(data))));
    const stop = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid);
    test.after(stop);
    return running;
  }
}

/** The standard output of a run that must have succeeded. */
export function ok({ status, stdout, output }) {
  assert.equal(status, 0, output);
  return stdout.trim();
}

/** Asserts a failure with a plain message. */
export function refused({ status, output }, pattern) {
  assert.notEqual(status, 0, output);
  assert.match(output, pattern);
  assert.doesNotMatch(output, /^\s+at .*:\d+:\d+/m, "there is a stack trace");
}

/** Retries an assertion until it holds, for what a watcher does in its own time. */
export async function eventually(check, seconds = 90) {
  for (const end = Date.now() + seconds * 1000; ; await sleep(150)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Edits files and waits for the effect. A watcher that was still starting up gets the edit again. */
export async function afterChange(app, files, check) {
  app.write(files);
  await eventually(check, 10).catch(() => app.write(files) && eventually(check));
}
