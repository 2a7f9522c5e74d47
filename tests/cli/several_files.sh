#!/usr/bin/env bash
# Several source files as one program.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

printf '; Pairs.\n(sexpr twin (lambda (x) (cons x (cons x nil)))) ; same\n; foot\n' >twin.lisp
printf "(twin 'a) ; use\n" >use.lisp
exits 0 run twin.lisp use.lisp
is out TWIN "(A A)"
exits 0 repl twin.lisp use.lisp </dev/null
is out TWIN "(A A)"
exits 0 check twin.lisp use.lisp
is err
echo "(twin 'a 'b)" >misuse.lisp
exits 1 check twin.lisp misuse.lisp
has err "misuse.lisp:1:1: error"

printf '; One.\n[CSET N 1] ; first\n; foot\n' >one.plan
printf '[+ :N 1]\n' >two.plan
exits 0 run one.plan two.plan
is out 1 2
exits 0 translate one.plan two.plan one.plan
is out "; One." "[CSET N 1] ; first" "; foot" "" "[+ :N 1]" "" "; One." "[CSET N 1] ; first" "; foot"
exits 0 translate twin.lisp use.lisp
has out "; Pairs." "; same" "; foot" "; use"
exits 1 run two.plan one.plan
has err "two.plan:1:4: error"

# Nothing runs unless every file can be read.
echo '(A' >broken.plan
exits 1 run one.plan broken.plan
is out
has err "broken.plan:1:1: error"
exits 1 run absent.plan one.plan lost.plan
is out
has err absent.plan lost.plan

exits 2 run one.plan use.lisp
has err "one language"
exits 2 translate one.plan two.plan -o two.plan
