import assert from "node:assert/strict";
import { test } from "node:test";
import { mentionAt, mentions, mentionsToShow } from "../src/debug/mentions";

const names = (language: string, text: string) => [...mentions(text, language)].map(({ name }) => name).join(" ");

test("a reference of Plэнер is known by its prefix, in any case and alphabet", () => {
  assert.equal(names("plener", "(.x *Дом !.a-b !*ёж :c !:D .+ .!|a \\| b|)"), "X ДОМ A-B ЁЖ C D + a | b");
  assert.deepEqual(
    [...mentions(".X !:X", "plener")].map(({ expression, scopes }) => [expression, ...scopes]),
    [
      [".X", "Locals"],
      ["!:X", "Constants"],
    ],
  );
});

test("scales, signs, data, strings and comments are no references", () => {
  assert.equal(names("plener", '[* *17 2.5 . A.B (SET X) !".S"] ; .C'), "");
});

test("a bare name is a variable where it is declared or assigned", () => {
  assert.equal(
    names("plener", "[DEFINE F (LAMBDA (A *B) [PROG (C (D E)) [SET G H] [FIN I J] (K L)])]"),
    "A B C D G I J",
  );
  assert.equal(names("plener", "(LAMBDA ALL [FIND ONE (WHO) [LOOP N (X Y)]])"), "ALL WHO N");
  assert.equal(mentionAt("[set x 1]", "plener", 5)?.expression, ".x");
});

test("any symbol of Lisp may be a variable, unless it is quoted", () => {
  const text = `(f *глубина* 1+ a|b c|\\d \`(,x ,@y) 'q '(r (s)) #'g :key &rest 1/2 -3.5 "t" #\\u) ; v\n#| w |# (quote z)`;
  assert.equal(names("lisp", text), "F *ГЛУБИНА* 1+ Ab cd X Y QUOTE");
  const { offset, length, expression } = mentionAt("`(,@rest)", "lisp", 5) ?? {};
  assert.deepEqual([offset, length, expression], [4, 4, "rest"]);
});

test("a variable of Σ+ begins with a capital, and keeps its case", () => {
  assert.equal(names("sigma", 'p(?Кто, toX, X_1, _, "No") // Nor\n/* Not\nThis */ Y'), "Кто X_1 Y");
});

test("a hover takes the whole token, from its prefix to its end", () => {
  const at = (offset: number) => mentionAt("(AB  !.ДОМ  C)", "plener", offset)?.expression;
  assert.deepEqual([2, 4, 5, 8, 10, 11].map(at), [undefined, undefined, "!.ДОМ", "!.ДОМ", "!.ДОМ", undefined]);
});

test("each variable of the definition is shown once, and above the stop's line if it can be", () => {
  const shown = (language: string, above: string, line: string) => {
    const text = `${above}\n${line}\n .Z Z`;
    return mentionsToShow(text, language, above.length + 1, above.length + 1 + line.length).map(
      ({ name, offset }) => `${name}@${text.slice(0, offset).split("\n").length}`,
    );
  };
  assert.deepEqual(shown("plener", "[F .A]\n[G .B .C\n .B", " .B :B .D"), ["B@3", "C@2", "B@4", "D@4"]);
  assert.deepEqual(shown("sigma", "pred p(A) := q(A).\npred r(B) :=", "s(B, C)"), ["B@2", "C@3"]);
});
