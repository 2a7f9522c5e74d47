#!/usr/bin/env bash
# `check` and `fmt`.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

echo '[PRINT RAN] [PROG (UNUSED) 1]' >warned.plan
echo '[REST 1] [LENGHT ()]' >wrong.plan
exits 0 check warned.plan
is out
has err "warned.plan:1:20: warning"
exits 1 check warned.plan wrong.plan absent.plan
has err "warned.plan:1:20: warning" "wrong.plan:1:1: error" "did you mean LENGTH?" absent.plan
exits 1 check --format json wrong.plan
is err
python3 -c 'import json; print(*(each["code"] for each in json.load(open("out"))))' >codes
is codes "argument-count unknown-procedure"

# A definition with a syntax error still counts, and the rest is still checked.
printf '[DEFINE ONE (LAMBDA (X) .X]\n[ONE 1] [TWO]\n' >broken.plan
exits 1 check --format json broken.plan
python3 -c 'import json; print(*(each["code"] for each in json.load(open("out"))))' >codes
is codes "mismatched-bracket unknown-procedure"

echo '[DEFINE ONE (LAMBDA (X) .X)]' >library.plan
echo '[LOAD LIBRARY] [ONE 1]' >user.plan
exits 0 check user.plan
is err
exits 1 check --strict user.plan
has err LOAD
echo '[ONE]' >>user.plan
exits 1 check user.plan
has err "user.plan:2:1: error"

# A library may call what its user defines.
echo '[DEFINE TWICE (LAMBDA (X) [HOOK [HOOK .X]])]' >frame.plan
echo '[LOAD FRAME] [DEFINE HOOK (LAMBDA (X) .X)] [TWICE 1]' >client.plan
exits 0 check frame.plan client.plan
is err
exits 1 check frame.plan warned.plan

printf '[+   1\n  2] ; sum\n' >messy.plan
chmod 640 messy.plan
ln -s messy.plan link.plan
exits 1 fmt --check messy.plan
has err "messy.plan:1:4: error"
exits 0 fmt link.plan
is messy.plan "[+ 1 2] ; sum"
[[ -L link.plan && $(stat -c %a messy.plan) == 640 ]] || die "fmt lost a link or the permissions"
exits 0 fmt --check messy.plan
exits 0 fmt - <<<'( a  b )'
is out "(a b)"

# A file keeps its encoding and its line ends.
printf '(ЗИМА   ВЕСНА ЛЕТО ОСЕНЬ)\r\n' | iconv -f utf-8 -t koi8-r >seasons.plan
exits 0 fmt seasons.plan
printf '(ЗИМА ВЕСНА ЛЕТО ОСЕНЬ)\r\n' | iconv -f utf-8 -t koi8-r | cmp - seasons.plan

echo '(A   B' >broken.plan
echo '(car   x)' >other.lisp
exits 1 fmt broken.plan other.lisp
is broken.plan '(A   B'
is other.lisp '(car   x)'
