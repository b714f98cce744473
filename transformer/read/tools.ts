// Stops the build at a call of `tools` whose type has methods that cannot be tools.

import type { Descriptor } from "../../runtime/core/format.js";
import { link } from "../../runtime/core/link.js";
import { findObstacles } from "../../runtime/tools/obstacles.js";
import { Unreadable } from "./problems.js";

/** The member that tells a `ToolsShape` from any other shape. */
export const TOOLS_MARK = "~tools";

export function assertServesAsTools(descriptor: Descriptor): void {
  const [root] = link(descriptor);
  // What a type such as `T & Named` holds is known only when its generic function is called.
  const isOpen = root?.kind !== "object" && descriptor.some(({ kind }) => kind === "input");
  const obstacles = root && !isOpen ? findObstacles(root) : [];
  if (obstacles.length) throw new Unreadable("noTool", obstacles.join(" "));
}
