#!/usr/bin/env bash
# Specifications at the command line: formats, proofs, errors of binding, and LOAD.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

cat >odd.sigma <<'END'
rel cell(Key, Value) := {(-1, "=SUM(A1)"), (2, " @x"), (3, "say \"hi\", twice\n"), (4, [a, "B"]), (5, ""), (6, ok)}.
query cell(Key, Value).
query cell(7, _).
query cell(7, Value).
END
exits 0 run --format csv odd.sigma
is out 'Key,Value' "-1,\"'=SUM(A1)\"" "2,\"' @x\"" '3,"say ""hi"", twice' '"' '4,"[a, ""B""]"' '5,""' \
  '6,ok' '' FALSE '' Value
exits 0 run --format json odd.sigma
python3 - <<'END' || die "the JSON is wrong"
import json
rows = [[-1, "=SUM(A1)"], [2, " @x"], [3, 'say "hi", twice\n'], [4, ["a", "B"]], [5, ""], [6, "ok"]]
assert json.load(open("out")) == [
    {"columns": ["Key", "Value"], "rows": rows}, {"holds": False}, {"columns": ["Value"], "rows": []}]
END
: >none.sigma
exits 0 run --format json none.sigma
is out '[' ']'
echo 1 >one.plan
exits 2 run --format csv one.plan
exits 2 run --explain --format json odd.sigma
exits 2 translate --to flat one.plan
exits 2 translate --to lisp odd.sigma
has err 'tproc, flat, plener'
exits 1 translate --strict odd.sigma
has err 'needs extensions'

printf 'a,b\nb,c\nc,a\n' >roads.csv
cat >roads.sigma <<'END'
rel road(From, To) from "roads.csv".
rel shut(Town) := {c}.
pred way(X, Y) := road(X, Y) or exist Z (way(X, Z) and road(Z, Y)).
pred open(X) := way(a, X) and not shut(X) and not (road(X, c) /* one way */ and
  shut(b)).
query open(X) and X > a.
query for_all X in [c, c] (way(a, X) and X > a).
query way(a, d).
END
exits 0 run --explain roads.sigma
is out '# X' b \
  '  open(b)  // by roads.sigma:4' \
  '    way(a, b)  // by roads.sigma:3' \
  '      road(a, b)  // a fact of roads.csv' \
  '    not shut(b)  // not a fact of roads.sigma' \
  '    not (road(X, c) and shut(b))  // where X = b' \
  TRUE \
  '  way(a, c)  // by roads.sigma:3' \
  '    way(a, b)  // by roads.sigma:3' \
  '      road(a, b)  // a fact of roads.csv' \
  '    road(b, c)  // a fact of roads.csv' \
  '  way(a, c)  // proved above' \
  FALSE

# refused TEXT MESSAGE...: the specification has that error, and prints nothing.
refused() {
  printf 'query TRUE.\n%s\n' "$1" >bad.sigma
  exits 1 run bad.sigma
  is out
  has err "${@:2}"
}
refused 'query X * 2 = 6.' 'bad.sigma:2:1: error: unbound: nothing gives a value to X' '* needs more'
refused 'query X = 1 or Y = 2.' 'unbound: nothing gives a value to Y' 'bad.sigma:2:7: note: this branch'
refused 'query not X = 1.' 'a value to X' 'not can only test'
refused 'query X: int | X = X.' 'a value to X'
refused 'query _ < 1.' 'a value to one of its terms' 'bad.sigma:2:7: note'
refused 'pred p(X) := X = 1 or exist Y (Y > X).' 'bad.sigma:2:1: error: unbound: nothing gives a value to Y'
refused 'pred p(X) := q(X) or X = 1. pred q(X) := p(X) or X > 1. query p(X).' \
  'bad.sigma:2:57: error: unbound' 'p cannot be scheduled in the reading o'
refused 'proc p(?X) := ?X > 0. query p(X).' 'p finds only its ! parameters'
refused 'run !A = 1; !B > ?A.' 'bad.sigma:2:13: error: unbound: nothing gives a value to B'

cat >library.sigma <<'END'
sort digit := 0..9.
rel likes(Who, What) := {(ann, tea), ("Bob", tea)}.
pred alike(X, Y) := exist What (likes(X, What) and likes(Y, What)) and X != Y.
func double(N) := N * 2.
pred join(A, B, C) := C = conc(A, B).
pred wide(A, B, C, D, E, F, G) := A + 1 = B and B + 1 = C and C + 1 = D and D + 1 = E and E + 1 = F and F + 1 = G.
pred deep(A, B, C, D, E, F, N) := [A, B, C, D, E, F, N] = [0, 0, 0, 0, 0, 0, 0] or N > 0 and deep(A, B, C, D, E, F, N - 1).
END
cat >asks.plan <<'END'
[LOAD LIBRARY]
[GOAL (LIKES ANN TEA)]
[FIND ALL (X) .X [GOAL (ALIKE ANN *X)]]
[LENGTH [FIND ALL (X Y) .X [GOAL (ALIKE *X *Y)]]]
[FIND ALL (X) .X [GOAL (ALIKE *X .X)]]
[PROG (X) [GOAL (DOUBLE 21 *X)]]
[#SORT [FIND ALL (A B) .A [GOAL (JOIN *A *B (1 2))]]]
[PROG (H T) [GOAL (JOIN (1) (2 3) (*H *T 3))] (.H .T)]
[PROG (A B C E G) [GOAL (WIDE *A *B *C 4 *E 6 *G)]]
[PROG (A B C E G) [GOAL (WIDE *A *B *C 4 *E 7 *G)]]
[PROG (X) [GOAL (DEEP 0 0 0 0 0 *X 3)]]
[LENGTH [FIND ALL (D) .D [GOAL (DIGIT *D)]]]
[DO [ASSERT (LIBRARY/LIKES CY TEA)] [LENGTH [FIND ALL (X) .X [GOAL (ALIKE ANN *X)]]]]
[PROG (X) [GOAL (DOUBLE *X 42)]]
END
asks() {
  exits 1 run asks.plan
  is out LIBRARY '(LIKES ANN TEA)' '(Bob)' 2 '()' '(DOUBLE 21 42)' '(() (1) (1 2))' '(1 2)' \
    '(WIDE 1 2 3 4 5 6 7)' '=НЕУСПЕХ= ACHIEVE' '(DEEP 0 0 0 0 0 0 3)' 10 2
  has err 'double needs more arguments to have values; it runs as io'
}
asks
exits 0 translate library.sigma -o library.plan
rm library.sigma
asks

# Each specification keeps its own relations, and one name is for one of them.
mkdir other
echo 'sort tint := {red}. rel near(X) := {1}. pred own(X) := near(X).' >'first one.sigma'
echo 'sort tint := {blue}. rel near(X) := {2}. query tint(T) and near(X).' >'second one.sigma'
echo 'rel near(X) := {3}.' >'other/first one.sigma'
cat >both.plan <<'END'
[DO [LOAD !|first one|] [LOAD !|second one|] [LOAD !|first one|] LOADED]
([FIND ALL (X) .X [GOAL (OWN *X)]] [#SORT [FIND ALL (X) .X [GOAL (NEAR *X)]]])
[LOAD !|other/first one|]
END
exits 1 run both.plan
is out '# T, X' 'blue, 2' LOADED '((1) (1 2))'
has err 'a different specification with this file'
