import { tokens } from "../tokens";

/** While the REPL is busy the terminal gathers its lines, and drops what one has beyond this. */
const longestLineBytes = 4095;
const control = /[^\P{Cc}\n]/u;

function refusal(reason: string): Error {
  return new Error(`This cannot be typed into the REPL, since ${reason}. Use "Load File in a Fresh REPL" instead.`);
}

/**
 * Text that means the same as `code` and is safe to type into the REPL, where a tab would complete
 * a name and any other control character would be a command. Throws if there is none.
 */
export function keystrokes(code: string, languageId: string): string {
  const text = code.replace(/\r\n?/g, "\n");
  for (const token of tokens(text, languageId)) {
    if (token.kind !== "comment" && control.test(token.text)) {
      throw refusal("a string or a name in it holds a tab or another control character");
    }
  }
  const typed = text.replace(new RegExp(control, "gu"), (character) => (character === "\t" ? "  " : " "));
  if (typed.split("\n").some((line) => Buffer.byteLength(line) > longestLineBytes)) {
    throw refusal(`it has a line of more than ${longestLineBytes} bytes`);
  }
  return typed.replace(/\n+$/, "");
}
