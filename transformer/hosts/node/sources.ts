import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { findUp } from "../../compiler/locate.js";
import { isDeclarationFile, isTypeScript } from "../../project/files.js";
import { projectFor } from "../../project/projects.js";
import { realPath } from "../../project/transform.js";
import { isFile } from "../../project/tsconfig.js";
import type { Project } from "../../project/tsconfig.js";
import { aliasTargets, filesFor, isInPackage, isPath } from "./specifiers.js";
import type { Aliases } from "./specifiers.js";

/** The file that an import means by the compiler's rules: `./a.js`, `./a`, `paths`. The rest is left to Node. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const found = isPath(specifier, path) ? findByPath(specifier, importer) : findByName(specifier, realPath(importer));
  // Node knows a module by its real path.
  return found && realpathSync(found);
}

/** JavaScript resolves as Node says. Only the project's own gets a second try, where Node finds nothing. */
export function findForJavaScript(specifier: string, importer: string | undefined): string | undefined {
  return importer && !isTypeScript(importer) && !isInPackage(importer) ? findSource(specifier, importer) : undefined;
}

function findByPath(specifier: string, importer: string): string | undefined {
  const target = path.resolve(path.dirname(importer), specifier);
  const isFolder = /(^|[\\/])\.{0,2}$/.test(specifier);
  return findFile(isFolder ? path.join(target, "index") : target) ?? askCompiler(specifier, importer);
}

function findByName(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer) && !findUp(path.dirname(importer), "tsconfig.json")) return undefined;
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const installed = findUp(path.dirname(importer), path.join("node_modules", name));
  // A workspace's package is left to Node, even where the compiler is shown its sources.
  if (installed && !isInPackage(realpathSync(installed))) return undefined;
  const { project } = projectFor(importer);
  const { baseUrl } = project.config.options;
  const targets = [
    ...aliasTargets(specifier, aliasesOf(project), path),
    ...(typeof baseUrl === "string" && !installed ? [path.resolve(baseUrl, specifier)] : []),
  ];
  const found = targets.map(findFile).find((file) => file && !isInPackage(file));
  return found ?? (installed ? undefined : askCompiler(specifier, importer));
}

function findFile(target: string): string | undefined {
  const found = filesFor(target, path).find((file) => isFile(file) && !isDeclarationFile(file));
  // A folder's own package.json may name another file than its index.
  const isIndex = found && path.dirname(found) === target;
  return isIndex && !isTypeScript(found) && isFile(path.join(target, "package.json")) ? undefined : found;
}

/** It knows `imports`, `rootDirs` and a package's own name, for the specifiers that are written out. */
function askCompiler(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer)) return undefined;
  const file = realPath(importer);
  return projectFor(file).open(file).program.port.importsOf(file).get(specifier)?.find(isTypeScript);
}

function aliasesOf({ config }: Project): Aliases {
  const { paths = {}, baseUrl, pathsBasePath } = config.options;
  const base = [baseUrl, pathsBasePath].find((each) => typeof each === "string") ?? path.dirname(config.file);
  // The compiler has parsed them.
  return { base, paths: paths as Aliases["paths"] };
}
