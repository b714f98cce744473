import type { Port } from "./port.js";

/** What is used of a compiler's own scanner. It must not skip trivia. */
export interface Scanner {
  setText(text: string, start?: number): void;
  scan(): number;
  getTokenEnd(): number;
  getTokenValue(): string;
}

type Kinds = Readonly<
  Record<
    | "FirstTriviaToken"
    | "LastTriviaToken"
    | "MultiLineCommentTrivia"
    | "OpenParenToken"
    | "DotToken"
    | "StringLiteral"
    | "NoSubstitutionTemplateLiteral"
    | "ImportKeyword"
    | "ExportKeyword",
    number
  >
>;

/** A file's syntax tree, as far as it says what the file is. Both compilers have these fields. */
interface Outline {
  externalModuleIndicator?: unknown;
  moduleAugmentations?: readonly unknown[];
}

interface Token {
  kind: number;
  end: number;
  value: string;
}

/** What may stand just before a module's name. */
const LEADS = ["from", "import", "require", "defer"];

/** The port's questions that text alone can answer, or often can. A tree costs the native compiler a round trip. */
export function createScanning(
  scanner: Scanner,
  kinds: Kinds,
  outlineOf: (file: string) => Outline | undefined,
): Pick<Port, "specifiersIn" | "commentsAt" | "declaresGlobals"> {
  const tokenAt = (text: string, start: number): Token => {
    scanner.setText(text, start);
    return { kind: scanner.scan(), end: scanner.getTokenEnd(), value: scanner.getTokenValue() };
  };
  const isTrivia = ({ kind }: Token): boolean => kind >= kinds.FirstTriviaToken && kind <= kinds.LastTriviaToken;
  const nextToken = (text: string, start: number): Token => {
    let token = tokenAt(text, start);
    while (isTrivia(token)) token = tokenAt(text, token.end);
    return token;
  };

  return {
    // A scanner cannot tell a regular expression from a division, and one slip could hide all that follows. So it
    // is started afresh after each such word, wherever that stands, which finds too much and never too little.
    specifiersIn(text) {
      const specifiers = new Set<string>();
      // Each place is scanned once, however many of the comments before it end in one of the words.
      const seen = new Set<number>();
      for (const lead of LEADS) {
        for (let at = text.indexOf(lead); at >= 0; at = text.indexOf(lead, at + 1)) {
          for (let start = at + lead.length; !seen.has(start);) {
            seen.add(start);
            const token = tokenAt(text, start);
            if (token.kind === kinds.StringLiteral || token.kind === kinds.NoSubstitutionTemplateLiteral)
              specifiers.add(token.value);
            if (isTrivia(token) || token.kind === kinds.OpenParenToken) start = token.end;
          }
        }
      }
      return specifiers;
    },

    commentsAt(text, position) {
      const comments: { start: number; end: number }[] = [];
      for (let start = position, token; isTrivia((token = tokenAt(text, start))); start = token.end)
        if (token.kind === kinds.MultiLineCommentTrivia) comments.push({ start, end: token.end });
      return comments;
    },

    declaresGlobals(file, text) {
      // `export as namespace` gives a module a global name.
      for (let at = text.indexOf("export"); at >= 0; at = text.indexOf("export", at + 1)) {
        const as = nextToken(text, at + "export".length);
        if (as.value === "as" && nextToken(text, as.end).value === "namespace") return true;
      }
      const first = nextToken(text, 0);
      const isModule =
        first.kind === kinds.ExportKeyword ||
        (first.kind === kinds.ImportKeyword && isImportDeclaration(text, first.end));
      if (isModule && !(text.includes("declare") && (text.includes("global") || text.includes("module")))) return false;
      const outline = outlineOf(file);
      return !outline?.externalModuleIndicator || !!outline.moduleAugmentations?.length;
    },
  };

  /** Not `import(...)`, which a script may hold, nor an alias such as `import a = b.c`. */
  function isImportDeclaration(text: string, start: number): boolean {
    const second = nextToken(text, start);
    const isAlias = text[nextToken(text, second.end).end - 1] === "=";
    return second.kind !== kinds.OpenParenToken && second.kind !== kinds.DotToken && !isAlias;
  }
}
