# shellcheck shell=bash
# Sourced by each test of the command, whose one argument is the `plener` to test.
# The test then runs in an empty folder of its own, and stops at its first failed check.
set -euo pipefail

plener=$(realpath "$1")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
export root
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export HOME=$folder XDG_STATE_HOME=$folder/state PLENER_COLLECT_CONSTANTLY=1

die() {
  echo "line ${BASH_LINENO[-2]}: $*" >&2
  tail -n 20 out err >&2
  exit 1
}

# exits STATUS ARGUMENT...: runs plener, leaving what it wrote in the files `out` and `err`.
exits() {
  local wanted=$1 status=0
  shift
  "$plener" "$@" >out 2>err || status=$?
  ((status == wanted)) || die "plener $* exited $status, not $wanted"
}

# is FILE LINE...: the file holds just these lines.
is() {
  local file=$1
  shift
  [[ $(<"$file") == "$(printf '%s\n' "$@")" ]] || die "$file is not: $*"
}

# has FILE TEXT...: each text occurs in the file.
has() {
  local file=$1 text
  for text in "${@:2}"; do
    grep -qF -- "$text" "$file" || die "$file lacks: $text"
  done
}

# await FILE TEXT: waits for a process in the background to write the text.
await() {
  for _ in {1..600}; do
    grep -qF -- "$2" "$1" 2>/dev/null && return
    sleep 0.1
  done
  die "$1 never got: $2"
}
