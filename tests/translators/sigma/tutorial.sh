#!/usr/bin/env bash
# Each command in the tutorial prints the listing that stands under it.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../../cli/support.sh"

awk '/^```sigma/ { file = "course.sigma"; next }
     /^```plan/ { file = "plan.plan"; next }
     /^```/ { file = ""; next }
     /^\$ plener/ { file = "listing" ++count }
     file { print > file }' "$root/docs/sigma-tutorial.md"

for listing in listing?; do
  read -r _ _ command <"$listing"
  read -ra arguments <<<"$command"
  exits 0 "${arguments[@]}"
  [[ $(<out) == *"$(tail -n +2 "$listing")"* ]] || die "plener $command printed something else"
done
