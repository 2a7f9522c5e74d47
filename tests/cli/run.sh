#!/usr/bin/env bash
# The command itself, and `run`.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

exits 0 --version
has out "plener 0."
exits 0 --help
has out run translate check fmt repl
exits 0 run --help
has out --echo --max-memory --trace
exits 2
exits 2 chekc
has err "did you mean check?"

echo '[PRINT [+ 1 2]] [FAIL WHY]' >sum.plan
exits 0 run sum.plan
is out 3 3 "=НЕУСПЕХ= WHY"
exits 0 run --echo all sum.plan
is out "[PRINT [+ 1 2]]" 3 3 "[FAIL WHY]" "=НЕУСПЕХ= WHY"
exits 0 run sum.plan --echo none --stats --trace
is out 3
has err "sum.plan:1:17: warning: =НЕУСПЕХ= WHY" "failure WHY, back to the top level" "failures       1"

for wrong in "--echo loud" "--max-memory 1" "--max-memory lots" "--encoding morse" "--lang cobol" \
  "--dialect base" "--files absent" "--frobnicate" "another.lisp"; do
  read -ra options <<<"$wrong"
  exits 2 run "${options[@]}" sum.plan
  is out
done

exits 0 run - <<<'[× 6 7]'
is out 42
exits 0 run --lang lisp - <<<"(cdr '(a))"
is out NIL
cp sum.plan sum.txt
exits 2 run sum.txt
has err --lang
exits 1 run absent.plan
has err absent.plan

echo '[PRINT (КОШКА ЛОВИТ МЫШЕЙ)]' | iconv -f utf-8 -t cp866 >old.plan
exits 0 run --echo none old.plan
is out "(КОШКА ЛОВИТ МЫШЕЙ)"

echo '[RANDOM]' >random.plan
exits 0 run random.plan
usual=$(<out)
exits 0 run random.plan
is out "$usual"
exits 0 run --seed 7 random.plan
[[ $(<out) != "$usual" ]] || die "--seed changed nothing"

# What was written before an error is kept, in the folder that --files names.
mkdir data
printf 'OLD' >data/Log
echo '[OPEN LOG ADD] [ACTIVE LOG PUT] [PRINT NEW] [1 ()]' >log.plan
exits 1 run --files data log.plan
is data/Log OLD NEW

# A file is added to in its own encoding, and a program in UTF-8 reads it back.
echo '[OPEN NAMES ADD] [ACTIVE NAMES PUT] [PRINT (ЁЛКА)] [ACTIVE PAPER PUT]
      [OPEN NAMES GET] [ACTIVE NAMES GET] [PRINT ([READ] [READ])]' >add.plan
for encoding in cp1251 koi8-r utf-16le utf-16be; do
  printf '(ЭВМ)\r\n' | iconv -f utf-8 -t $encoding >NAMES
  options=(--echo none)
  [[ $encoding == utf* ]] || options+=(--encoding "$encoding")
  exits 0 run "${options[@]}" add.plan
  is out "((ЭВМ) (ЁЛКА))"
  printf '(ЭВМ)\r\n(ЁЛКА)\r\n' | iconv -f utf-8 -t $encoding | cmp - NAMES
done
echo '(КОШКА ЛОВИТ МЫШЕЙ)' | iconv -f utf-8 -t cp1251 | tee NAMES >before
exits 1 run - <<<'[OPEN NAMES ADD] [ACTIVE NAMES PUT] [PRINT (A ↑ B)]'
has err "NAMES is in CP1251"
cmp before NAMES

echo '[ACTIVE SCREEN GET] [PRINT ([READ] [READ])]' >ask.plan
for encoding in cp1251 utf-16 utf-16le; do
  exits 0 run --echo none ask.plan < <(printf '(кошка ловит мышей)\nя\n' | iconv -f utf-8 -t $encoding)
  is out "((КОШКА ЛОВИТ МЫШЕЙ) Я)"
done

# LOAD looks beside the program.
echo '[CSET WHERE BESIDE]' >data/part.plan
echo '[LOAD PART] :WHERE' >data/whole.plan
exits 0 run data/whole.plan
is out PART BESIDE

echo '[WHILE T [PRINT MORE]]' >endless.plan
"$plener" run endless.plan >/dev/full 2>err && die "a full disk went unnoticed"
has err "No space left"

# Ctrl-C stops a run, and keeps what it has written.
echo '[OPEN KEPT PUT] [ACTIVE KEPT PUT] [PRINT SAFE] [FAIL READY] [WHILE T 1]' >spin.plan
"$plener" run --echo none spin.plan >out 2>progress &
await progress READY
kill -INT $!
wait $! && status=0 || status=$?
((status == 130)) || die "an interrupted run exited $status"
is KEPT SAFE
