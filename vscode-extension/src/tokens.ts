// Just enough of the lexers of Plэнер and Lisp to tell brackets from literals and comments.

export interface Token {
  readonly kind: "comment" | "literal" | "open" | "close" | "atom";
  readonly text: string;
  readonly offset: number;
}

const kinds = ["comment", "literal", "open", "close", "atom"] as const;

function lexer(patterns: Record<Token["kind"], RegExp>): RegExp {
  return new RegExp(kinds.map((kind) => `(?<${kind}>${patterns[kind].source})`).join("|"), "g");
}

const plener = lexer({
  comment: /;[^\n]*/,
  literal: /!"(?:[^"\\\n]|\\.)*"|!'(?:[^'\\\n]|\\.)*'|(?:!?[.*:])?!\|(?:[^|\\\n]|\\.)*\|/,
  open: /[([<]/,
  close: /[)\]>]/,
  atom: /[^ \t-\r()[\]<>]+/,
});

// Strings and bars may span lines, so one that is not closed takes the rest of the text.
const lisp = lexer({
  comment: /;[^\n]*|#\|/,
  literal: /"(?:[^"\\]|\\[^])*"?|[^ \t-\r()";|\\]*(?:(?:\\[^]|\|(?:[^|\\]|\\[^])*\|?)[^ \t-\r()";|\\]*)+/,
  open: /(?:['`,@]|#'?)*\(/,
  close: /\)/,
  atom: /[^ \t-\r()";]+/,
});

/** These comments nest. */
function endOfBlockComment(text: string, start: number): number {
  let depth = 0;
  for (const mark of text.slice(start).matchAll(/#\||\|#/g)) {
    depth += mark[0] === "#|" ? 1 : -1;
    if (depth === 0) {
      return start + mark.index + mark[0].length;
    }
  }
  return text.length;
}

export function* tokens(text: string, languageId: string): Generator<Token> {
  const pattern = new RegExp(languageId === "lisp" ? lisp : plener);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { groups, index: offset } = match;
    if (groups?.comment === "#|") {
      pattern.lastIndex = endOfBlockComment(text, offset);
    }
    const kind = kinds.find((each) => groups?.[each] !== undefined) ?? "atom";
    yield { kind, offset, text: text.slice(offset, pattern.lastIndex) };
  }
}
