// The import directions of CONTRIBUTING.md.

/** Each place imports only from those before it. Places in one inner list do not know each other. */
const RUNTIME = [
  "core",
  "kinds",
  "signed",
  "tables",
  "describe",
  "solve",
  "contract",
  "view",
  ["enforce", "checked"],
  "adapt",
  ["schema", "testing"],
  ["tools", "legacy"],
];
const TRANSFORMER = [
  "compiler",
  ["read", "emit"],
  "rewrite",
  "project",
  "hosts",
  "build",
  ["generate", "init", "audit"],
  "cli",
];

/** A place is a folder or a lone file. */
const at = (half, ...places) => `^${half}/(${places.join("|")})(/|\\.ts$)`;

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

function inOrder(half, order) {
  const rules = order.flatMap((peers, index) =>
    [peers].flat().map((place) => {
      const allowed = at(half, ...order.slice(0, index).flat(), place);
      return forbid(`${half}-order`, { path: at(half, place) }, { path: `^${half}/`, pathNot: allowed });
    }),
  );
  // A new folder has to be given its place in the order before anything can use it.
  const unlisted = { path: `^${half}/[^/]+/`, pathNot: at(half, ...order.flat()) };
  return [...rules, forbid(`${half}-unlisted-folder`, {}, unlisted), forbid(`${half}-unlisted-folder`, unlisted, {})];
}

export default {
  forbidden: [
    forbid("no-cycle", {}, { circular: true }),
    ...inOrder("runtime", RUNTIME),
    ...inOrder("transformer", TRANSFORMER),
    forbid(
      "runtime-stands-alone",
      { path: "^runtime/", pathNot: at("runtime", "testing", "solve") },
      { pathNot: "^runtime/" },
    ),
    forbid(
      "runtime-stands-alone",
      { path: "^runtime/", pathNot: at("runtime", "testing", "solve") },
      { path: at("runtime", "solve") },
    ),
    forbid("runtime-stands-alone", { path: at("runtime", "testing", "solve") }, { path: "^transformer/" }),
    forbid(
      "build-uses-no-views",
      // What `quacks check` runs beside a package is a user of the runtime.
      { path: "^transformer/", pathNot: "^transformer/audit/child/" },
      {
        path: "^runtime/",
        pathNot: at("runtime", "core", "kinds", "signed", "tables", "describe", "solve", "tools/obstacles"),
      },
    ),
    forbid(
      "build-uses-no-views",
      { path: at("runtime", "tools/obstacles", "tools/methods") },
      { pathNot: at("runtime", "core", "tools/methods") },
    ),
    forbid(
      "format-3-needs-no-legacy",
      { path: at("runtime", "format-3") },
      { path: at("runtime", "legacy"), reachable: true },
    ),
    forbid("compiler-stands-alone", { path: at("transformer", "compiler") }, { path: "^runtime/" }),
    forbid(
      "read-asks-the-port",
      { path: at("transformer", "read") },
      { path: ["^transformer/compiler/(?!(port|memo)\\.ts$)", "(^|node_modules/)typescript"] },
    ),
    forbid(
      "emit-knows-only-descriptors",
      // Neutral values are held to the checks that they will meet.
      { path: at("transformer", "emit"), pathNot: "^transformer/emit/plainest/" },
      { path: ["^transformer/compiler/", "^runtime/(?!core/|kinds/)", "(^|node_modules/)typescript"] },
    ),
  ],
  options: {
    // Imports of types alone count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
