#!/usr/bin/env bash
# `translate`, and running what it writes.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

cat >pairs.lisp <<'END'
; Both of them.
(sexpr both (lambda (a b) (cons a (cons b nil))))
(both '-> nil)
END
exits 0 run pairs.lisp
is out BOTH "(-> NIL)"
exits 0 translate pairs.lisp
has out "; Both of them." "[DEFINE BOTH (LAMBDA (A B) (.A .B))]"
exits 0 translate --to plener pairs.lisp -o pairs.plan
is out
exits 0 run pairs.plan
is out BOTH "(-> NIL)"
exits 0 check pairs.plan
is err

# A symbol with a bracket in it is built with CHAR.
for command in translate check; do
  exits 1 $command --strict pairs.lisp
  is out
  has err "pairs.lisp:3:8: error: CHAR is an extension"
done
echo "(cons 'a nil)" >plain.lisp
exits 0 translate --strict plain.lisp
echo '[#WRITE !"a"] [UNKNOWN] [DEFINE CHAR (LAMBDA () 1)] [CHAR]' >extended.plan
exits 1 translate --strict extended.plan
grep -o '^.*an extension' err >refused
is refused "extended.plan:1:2: error: #WRITE is an extension" \
  "extended.plan:1:9: error: a string is an extension"

echo '(sexpr greet (lambda () "hello"))' >refused.lisp
exits 0 translate refused.lisp
has out "; Refused: " string

{ echo FIRST && "$plener" translate pairs.lisp -o /dev/stdout && echo LAST; } >log
has log FIRST BOTH LAST

# A failed translation leaves the output as it was.
echo '(car' >broken.lisp
echo KEEP >kept.plan
exits 1 translate broken.lisp -o kept.plan
has err "broken.lisp:1:1: error"
is kept.plan KEEP

exits 1 translate pairs.lisp -o absent/out.plan
has err "cannot write absent/out.plan"
exits 2 translate pairs.lisp -o ./pairs.lisp
exits 2 translate --to cobol pairs.lisp
exits 2 translate --dialect scheme pairs.lisp

# The manual's translation is the real one.
block() {
  awk -v wanted="$1" '/^```/ { fences++; next } fences == 2 * wanted - 1' "$root/docs/lisp.md"
}
block 1 >manual.lisp
exits 0 translate manual.lisp
is out "$(block 2)"
