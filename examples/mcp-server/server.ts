// An MCP server made from one interface. It needs the package @modelcontextprotocol/server, and speaks over standard
// input and output, so a client starts it with: npx quacks run server.ts
import { McpServer } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { tools } from "quacks/tools";

interface Note {
  id: number;
  text: string;
  /** When it has to be done. */
  due?: Date;
}

interface Notebook {
  /** Writes a note down, and gives it with its number. */
  add(note: Omit<Note, "id">): Note;
  /**
   * Finds the notes that hold some words.
   * @param words Upper and lower case count as the same.
   * @param limit The most notes to give.
   */
  search(words: string, limit?: number): Note[];
  /**
   * Throws a note away.
   * @param id The number that `add` gave it.
   */
  remove(id: number): void;
}

const notes = new Map<number, Note>();
let lastId = 0;

const notebook: Notebook = {
  add(draft) {
    const note = { id: ++lastId, ...draft };
    notes.set(note.id, note);
    return note;
  },
  search(words, limit = 10) {
    return [...notes.values()].filter(({ text }) => text.toLowerCase().includes(words.toLowerCase())).slice(0, limit);
  },
  remove(id) {
    if (!notes.delete(id)) throw new Error(`There is no note ${id}.`);
  },
};

const server = new McpServer({ name: "notebook", version: "1.0.0" });
for (const tool of Object.values(tools<Notebook>(notebook))) server.registerTool(tool.name, tool, tool.respond);
await server.connect(new StdioServerTransport());
