#!/usr/bin/env bash
# The line that a long run keeps on a terminal.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"
unset PLENER_COLLECT_CONSTANTLY
export TERM=xterm SHELL=$BASH
trap 'jobs -p | xargs -r kill; wait; rm -rf "$folder"' EXIT

# The second query searches for ever, in little memory.
cat >endless.sigma <<'END'
query X = 12345.
query N: nat | N * N = 2 limit 1.
END
mkfifo keys

# start COMMAND: runs it on a terminal, whose keyboard is descriptor 3, into the file `out`.
start() {
  rm -f out
  script --quiet --flush --return --command "$1" /dev/null <keys >out 2>err &
  terminal=$!
  exec 3>keys
}

# Types Ctrl-C, and leaves in the file `screen` the lines that the terminal would then show.
interrupt() {
  local status=0
  printf '\003' >&3
  wait "$terminal" || status=$?
  exec 3>&-
  ((status == 130)) || die "the run exited $status, not 130"
  sed -e 's/\r$//' -e 's/.*\r\x1B\[K//' -e 's/\x1B\[[0-9;]*m//g' out >screen
}

# These must show nothing. They start first, and last until two others have shown their lines.
"$plener" run endless.sigma >/dev/null 2>log &
TERM=dumb script --quiet --flush --command "exec '$plener' run endless.sigma" /dev/null \
  </dev/null >plain 2>&1 &
await plain 12345

start "exec '$plener' run endless.sigma --stats"
await out " MiB"
interrupt
grep -qE $'\r[0-9]+ s \\| facts [0-9,]+ \\| calls tabled [0-9,]+ \\| answers [0-9,]+ \\| [0-9,]+ MiB' out ||
  die "no line of progress"
has screen 12345 "tables  " "answers  "
! grep -q facts screen || die "the line was not erased"

# A narrow terminal gets fewer figures, and output in a file gets none.
start "stty cols 24; exec '$plener' run endless.sigma >answers"
await out "facts "
interrupt
! grep -q tabled out || die "the line is too long"
is answers "# X" 12345 "# N"

is log
! grep -q facts plain || die "a dumb terminal got the line"
