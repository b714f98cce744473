// Splits the text of a JSDoc comment into its prose and its tags.

export interface JsDoc {
  /** The text before the first tag. */
  prose: string;
  tags: { name: string; text: string }[];
}

/** A tag's name, or a stretch of code or quoted text, in which an `@` starts no tag. */
const TAG_OR_QUOTED = /(?<!\S)@([a-zA-Z][\w-]*)|```[^]*?```|`[^`\n]*`|(?<!\w)(["'])(?:\\.|(?!\2)[^\\\n])*\2/g;

export function parseJsDoc(comment: string): JsDoc {
  const [first = "", ...others] = comment.slice("/**".length, -"*/".length).split(/\r\n?|\n/);
  const body = [first, ...others.map((line) => line.replace(/^\s*(\* ?)?/, ""))]
    .map((line) => line.trimEnd())
    .join("\n")
    // A comment may end with more than one star.
    .replace(/(?<!\S)\*+$/, "");
  const starts = [...body.matchAll(TAG_OR_QUOTED)].filter(([, name]) => name);
  return {
    prose: body.slice(0, starts[0]?.index).trim(),
    tags: starts.map(({ 0: tag, 1: name = "", index }, at) => ({
      name,
      text: body.slice(index + tag.length, starts[at + 1]?.index).trim(),
    })),
  };
}
