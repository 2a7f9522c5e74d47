import { type Token, tokens } from "../tokens";

/** A list that is still open. An element that is a list is represented by its opening bracket. */
interface OpenList {
  readonly bracket: Token;
  readonly elements: Token[];
}

const step = 2;

/** The arguments of these are alike, so they line up. Any other form's make a body. */
const alignedHeads = /^(?:cond|if|and|or|alt)$/i;

/** The lists that are open at the end of the text, outermost first; nothing if it ends in a string or a comment. */
function openLists(text: string, languageId: string): OpenList[] | undefined {
  const open: OpenList[] = [];
  for (const token of tokens(text, languageId)) {
    if (token.offset + token.text.length === text.length) {
      return undefined;
    }
    // A bracket that starts a line starts a top-level form, however many are unclosed above it.
    if (token.kind === "open" && text[token.offset - 1] === "\n") {
      open.length = 0;
    }
    if (token.kind === "close") {
      open.pop();
    } else if (token.kind !== "comment") {
      open.at(-1)?.elements.push(token);
    }
    if (token.kind === "open") {
      open.push({ bracket: token, elements: [] });
    }
  }
  return open;
}

/**
 * The column for a new line of Plэнер or Lisp, given all the text before it, which ends with a
 * line end. It is undefined where spaces would become part of a string.
 */
export function indentation(text: string, languageId: string, tabSize: number): number | undefined {
  const open = openLists(text, languageId);
  const list = open?.at(-1);
  if (!open || !list) {
    return open && 0;
  }
  const before = ({ offset }: Token) => text.slice(text.slice(0, offset).lastIndexOf("\n") + 1, offset);
  const column = (token: Token) => before(token).replaceAll("\t", " ".repeat(tabSize)).length;
  const inside = column(list.bracket) + list.bracket.text.length;

  const leader = list.elements.findLast((element) => before(element).trim() === "");
  if (leader) {
    return column(leader);
  }
  const [head, firstArgument] = list.elements;
  const outer = open.at(-2);
  if (outer && /^(?:define|sexpr)$/i.test(outer.elements[0]?.text ?? "") && before(list.bracket).trim() !== "") {
    return column(outer.bracket) + step;
  }
  const isCall = languageId === "lisp" ? /^,?@?\(|^`/.test(list.bracket.text) : list.bracket.text !== "(";
  if (!isCall || head?.kind !== "atom") {
    return inside;
  }
  return firstArgument && alignedHeads.test(head.text) ? column(firstArgument) : inside - 1 + step;
}
