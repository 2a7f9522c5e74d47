#!/usr/bin/env bash
# Deep and large programs work, and those past a limit get an error.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"
unset PLENER_COLLECT_CONSTANTLY # At these sizes it would take hours.

cat >deep.plan <<'END'
[DEFINE NEST (LAMBDA (N) [COND ([EQ .N 0] CORE) (T ([NEST [- .N 1]]))])]
[PROG (A B)
  [SET A [NEST 1000000]]
  [SET B [NEST 1000000]]
  [ASSERT .A]
  [PRINT ([EQ .A .B] [ASSERT .B])]
  [PRINT .A]]
END
exits 0 run --echo none deep.plan
[[ $(head -n 1 out) == "(T ())" && $(wc -c <out) == 2000012 ]] || die "deep data came out wrong"

exits 0 run - <<<'[PROG ((L ())) [FOR I 100000 [SET L (.I !.L)]] [EVAL [FORM [+ !.L]]]]'
is out 5000050000

runaways=(
  '[DEFINE F (LAMBDA () [F])] [F]'
  '[DEFINE M (KAPPA () [M])] [IS [M] 1]'
  '[DEFINE TH (CONSEQ () (P) [ACHIEVE (P)])] [ACHIEVE (P)]'
  '[CSET E [QUOTE [EVAL :E]]] [EVAL :E]'
  '[PROG ((L (1))) [WHILE T [SET L (!.L !.L)]]]'
  '[PROG ((L ())) [WHILE T [SET L (1 !.L)]]]'
  '[WHILE T [ALT 1 2]]'
  '[FOR I 1000000000 [ASSERT (.I)]]'
  '[FOR I 1000000000 [LTA (N .I)]]'
)
for program in "${runaways[@]}"; do
  exits 1 run --max-memory 16M - <<<"$program"
  has err "<stdin>:1:" "out of memory" "16 MiB"
done

# Each makes far more garbage than the limit, and of a different kind.
steady=(
  '[PROG ((L ())) [ALT 1 2] [FOR I 300000 [SET L (.I .I .I)] [IS (<> *L <>) .L]]]'
  '[PROG ((L (1 2 3))) [FOR I 600000 [SET L (.I <HEAD 2 .L>)]]]'
  '[FOR I 300000 [CSET C .I] [PUT A P .I]]'
  '[FOR I 100000 [ASSERT (N .I)] [PUTA (N .I) P 1] [ERASE (N .I)]]'
  '[FOR I 100000 [ASSERT (N .I)] [PERASE (N .I)]]'
  '[PROG ((L ())) [FOR I 300 [PROG ((B ())) [FOR J 3000 [SET B (.J !.B)]] [SET L ([HEAD 1 .B] !.L)]]]]'
  '[PROG ((L (1)) M) [FOR I 16 [SET L (!.L !.L)]] [FOR I 200 [SET M (!.L !.L)] [LENGTH .M]]]'
  '[FOR I 30000 [EVAL [FORM [+ .I 1]]]]'
  '[DEFINE TH (CONSEQ (X) (P *X) [IS .X 1])] [PROG (Y) [FOR I 300000 [ACHIEVE (P *Y) (USE1)]]]'
)
for program in "${steady[@]}"; do
  exits 0 run --max-memory 4M - <<<"$program"
done

python3 -c 'print("(" * 10001 + ")" * 10001)' >nested.plan
exits 1 run nested.plan
has err "nested.plan:1:10001: error"
exits 1 run --lang plener /dev/zero
has err /dev/zero
exits 1 run - <<<'[PROG ((N 2)) [WHILE T [SET N [× .N .N]]]]'
has err overflow
