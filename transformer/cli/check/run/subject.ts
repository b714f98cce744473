import type { Descriptor } from "../../../../runtime/descriptor/format.js";
export interface Subject { entry: string; file: string; how: "import" | "require"; types: Descriptor }
export interface Item { entry: string; path: string; kind: string; message: string; code?: string }
export interface Outcome { findings: Item[]; notes: Item[]; calls: number; failure?: string | undefined }
