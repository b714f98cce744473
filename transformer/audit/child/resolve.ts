import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Question, Resolved } from "../package/entries.js";
import { finish, receive, send } from "./channel.js";

// Asks Node which file each specifier leads to. Nothing is loaded.

// `package/entries.ts` sent it.
const { from, specifiers } = receive() as Question;
const require = createRequire(from);

function attempt(resolve: () => string): Resolved["import"] {
  try {
    return { file: resolve() };
  } catch (error) {
    const isWithheld = error instanceof Error && "code" in error && error.code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
    return isWithheld ? {} : { error: String(error instanceof Error ? error.message : error).split("\n")[0] };
  }
}

for (const specifier of specifiers) {
  send({
    import: attempt(() => fileURLToPath(import.meta.resolve(specifier, pathToFileURL(from)))),
    require: attempt(() => require.resolve(specifier)),
  } satisfies Resolved);
}
finish();
