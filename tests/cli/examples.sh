#!/usr/bin/env bash
# Each example prints what is recorded in tests/examples/, and draws nothing from `check`.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"
unset PLENER_COLLECT_CONSTANTLY # The searches are too long for it.

for example in "$root"/examples/*.{plan,lisp,sigma}; do
  exits 0 run "$example"
  diff "$root/tests/examples/$(basename "$example").out" out || die "$example printed something else"
  exits 0 check "$example"
  is err
done
