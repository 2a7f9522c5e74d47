// Finds where a text may mention a variable. Whether there is one of that name, only the running program knows.

import { type Token, tokens } from "../tokens";

export interface Mention {
  readonly offset: number;
  readonly length: number;
  /** What to evaluate for its value. */
  readonly expression: string;
  /** As the adapter lists it. */
  readonly name: string;
  /** Where to look for it, in order. */
  readonly scopes: readonly ("Locals" | "Constants")[];
}

/** A list that is open, with the elements so far. One that is a list is represented by its opening bracket. */
interface OpenList {
  readonly bracket: string;
  readonly elements: string[];
}

/** Each atom and literal, with the lists around it, outermost first. */
function* leaves(text: string, languageId: string): Generator<[Token, readonly OpenList[]]> {
  const open: OpenList[] = [];
  for (const token of tokens(text, languageId)) {
    if (token.kind === "close") {
      open.pop();
    } else if (token.kind !== "comment") {
      open.at(-1)?.elements.push(token.text);
      if (token.kind === "open") {
        open.push({ bracket: token.text, elements: [] });
      } else {
        yield [token, open];
      }
    }
  }
}

/** Whether the last element of the list is that argument of one of those heads. */
function isArgument(list: OpenList | undefined, heads: RegExp, index: number): boolean {
  return list?.elements.length === index + 1 && heads.test(list.elements[0] ?? "");
}

function isDeclarations(owner: OpenList | undefined): boolean {
  return isArgument(owner, /^(?:lambda|kappa|conseq|antec|erasing|[spt]?prog)$/i, 1) || isArgument(owner, /^find$/i, 2);
}

/** A bare identifier is a variable only where one is declared or assigned. */
function namesVariable(open: readonly OpenList[]): boolean {
  const list = open.at(-1);
  if (list?.bracket !== "(") {
    const assigning = /^(?:p?(?:set|add1|sub1|fin)|for|loop|bound|hasval|unassign|value)$/i;
    return isArgument(list, assigning, 1) || isArgument(list, /^p?fin$/i, 2);
  }
  const isInitialised = list.elements.length === 1 && isDeclarations(open.at(-3));
  return isInitialised || isDeclarations(open.at(-2)) || isArgument(list, /^(?:lambda|kappa)$/i, 1);
}

const plenerName = /^(?<prefix>!?[.*:])?(?:!\|(?<barred>.*)\||(?<plain>[^0-9+\-.*:!].*|[+\-.*:!]))$/;

function* plenerMentions(text: string): Generator<Mention> {
  for (const [{ offset, text: token }, open] of leaves(text, "plener")) {
    const { prefix, barred, plain } = plenerName.exec(token)?.groups ?? {};
    const name = barred?.replace(/\\([\\|])/g, "$1") ?? plain?.toUpperCase();
    if (name !== undefined && (prefix !== undefined || namesVariable(open))) {
      const expression = prefix === undefined ? `.${token}` : token;
      yield {
        offset,
        length: token.length,
        expression,
        name,
        scopes: [prefix?.endsWith(":") ? "Constants" : "Locals"],
      };
    }
  }
}

function lispName(symbol: string): string {
  return symbol.replace(
    /\|((?:[^|\\]|\\[^])*)\||\\([^])|[^|\\]+/g,
    (part, barred?: string, escaped?: string) => barred?.replace(/\\([^])/g, "$1") ?? escaped ?? part.toUpperCase(),
  );
}

/** Quoted symbols, strings, keywords, what `#` begins, numbers and the dot. */
const lispConstant = /^['`":#&]|^[+-]?[\d./]+$/;

function* lispMentions(text: string): Generator<Mention> {
  for (const [{ offset, text: token }, open] of leaves(text, "lisp")) {
    const expression = token.replace(/^,@?/, "");
    const isData = open.some((list) => /^(?:'|#\()/.test(list.bracket) || isArgument(list, /^quote$/i, 1));
    if (expression !== "" && !isData && !lispConstant.test(expression)) {
      const { length } = expression;
      const name = lispName(expression);
      yield { offset: offset + token.length - length, length, expression, name, scopes: ["Locals", "Constants"] };
    }
  }
}

const sigmaToken = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|(\p{Lu}[\p{L}\d_]*)|[\p{L}\d_]+/gu;

function* sigmaMentions(text: string): Generator<Mention> {
  for (const { 1: name, index: offset } of text.matchAll(sigmaToken)) {
    if (name !== undefined) {
      yield { offset, length: name.length, expression: name, name, scopes: ["Locals", "Constants"] };
    }
  }
}

/** Those that begin at or before `end`, in order. */
export function* mentions(text: string, languageId: string, end = text.length): Generator<Mention> {
  const reader = languageId === "sigma" ? sigmaMentions : languageId === "lisp" ? lispMentions : plenerMentions;
  for (const mention of reader(text)) {
    if (mention.offset > end) {
      return;
    }
    yield mention;
  }
}

export function mentionAt(text: string, languageId: string, offset: number): Mention | undefined {
  return [...mentions(text, languageId, offset)].findLast((mention) => offset <= mention.offset + mention.length);
}

/**
 * Where to show each variable on the way to a stop, from the start of its definition, which begins at the margin.
 * That is its last mention above the stop's line, whose end is wanted for saying what the step is; or else on it.
 */
export function mentionsToShow(text: string, languageId: string, startOfLine: number, endOfLine: number): Mention[] {
  const margin = languageId === "sigma" ? /^(?:pred|func|proc|rel|query|run|set|show)\b/gm : /^[([]/gm;
  const start = [...text.slice(0, endOfLine).matchAll(margin)].at(-1)?.index ?? 0;
  const chosen = new Map<string, Mention>();
  for (const mention of mentions(text, languageId, endOfLine)) {
    const key = `${mention.scopes.join()} ${mention.name}`;
    if (mention.offset >= start && (mention.offset < startOfLine || !chosen.has(key))) {
      chosen.set(key, mention);
    }
  }
  return [...chosen.values()];
}
