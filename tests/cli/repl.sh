#!/usr/bin/env bash
# `repl`, from a pipe and on a terminal.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

echo '[DEFINE ДВАЖДЫ (LAMBDA (N) [× 2 .N])]' >first.plan
exits 0 repl first.plan <<'END'
[дважды
   4] [1 ()] SKIPPED
(A]
[LENGTH [READ]]
(ONE TWO)
END
is out ДВАЖДЫ 8 2
has err "<stdin>:2:7: error: ELEM needs" "<stdin>:3:3: error"

# libedit never frees its copies of the name and the help of a function that is added to it.
echo leak:wcsdup >leaks
export LSAN_OPTIONS=suppressions=$PWD/leaks

mkfifo keys
TERM=dumb script --quiet --flush --return --command "exec '$plener' repl first.plan" /dev/null \
  <keys >screen 2>err &
exec 3>keys
# Types once the prompt is there, and waits for what should follow.
enter() {
  for _ in {1..600}; do
    [[ $(tail -c 2 screen 2>/dev/null) == "> " ]] && break
    sleep 0.1
  done
  printf %b "$1" >&3
  await screen "$2"
}
enter '[два\t 21]\n' 42
enter '\x10\x025\n' 430 # Ctrl-P brings the line back, and Ctrl-B steps into it.
enter '[+ 100\n 20]\n' 120
enter '\x10\x027\n' 307 # Both lines come back.
enter '[DO [PRINT [+ 4000 321]] [WHILE T 1]]\n' 4321
printf '\003' >&3
await screen interrupted
enter '[ДВАЖДЫ 500]\n' 1000
# A Ctrl-D that comes before the editor has taken over the terminal is lost.
trap '' PIPE
while printf '\004' >&3 2>/dev/null; do sleep 0.1; done
wait $! || die "the REPL did not end cleanly"
has state/plener/history 'WHILE'
