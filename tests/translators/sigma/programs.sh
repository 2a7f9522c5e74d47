#!/usr/bin/env bash
# Each NAME.sigma of programs/ prints NAME.out, and so does each stage of its translation. `check`
# finds no error in any of them.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../../cli/support.sh"
shopt -s nullglob
touch out err

programs=("$root"/tests/translators/sigma/programs/*.sigma)
((${#programs[@]} > 0)) || die "there are no programs"

for program in "${programs[@]}"; do
  export PLENER_COLLECT_CONSTANTLY=1
  [[ $program != */large.sigma ]] || unset PLENER_COLLECT_CONSTANTLY
  exits 0 translate --to tproc "$program" -o tproc.sigma
  exits 0 translate --to flat "$program" -o flat.sigma
  exits 0 translate "$program" -o translation.plan
  has flat.sigma 'use flat.'
  for stage in "$program" tproc.sigma flat.sigma translation.plan; do
    exits 0 run "$stage"
    diff "${program%.sigma}.out" out || die "$stage of $program printed something else"
    unset PLENER_COLLECT_CONSTANTLY
    exits 0 check "$stage"
  done
done
