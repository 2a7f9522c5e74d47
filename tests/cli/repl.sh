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

cat >first.lisp <<'END'
(defpackage :shop (:use :cl))
(defvar *rate* 2)
(defmacro twice (form) `(list ,form ,form))
(defstruct item price)
(defun cost (item) (* *rate* (item-price item)))
END
exits 0 repl --prompt lisp first.lisp first.plan <<'END'
(let ((*rate* 3)) ; )
  (twice (shop::cost #S(item :price 5))))
(floor 7 2) (values) (list * **) "a (
b" #\(
(defun less (x) (< x
  y))
(less 1) (print 'skipped)
(progn (defvar y 2) (defmacro m () '(less 1)) (princ (m)))
(car nil))
(дважды (read))
4
#+nil
(car 1)
#'less
(list 1
END
is out ДВАЖДЫ '(15 15)' 3 1 '(NIL 3)' '"a (' 'b"' '#\(' LESS T T 8 '#<FUNCTION>'
has err "<stdin>:6:3: error: the variable Y is unbound" "<stdin>:9:10: error: this ) closes no list" \
  "<stdin>:15:1: error: this ( is never closed"

# libedit never frees its copies of the name and the help of a function that is added to it.
echo leak:wcsdup >leaks
export LSAN_OPTIONS=suppressions=$PWD/leaks

# Starts the REPL on a terminal, with that prompt and those arguments.
begin() {
  prompt=$1
  rm -f keys screen
  mkfifo keys
  TERM=dumb script --quiet --flush --return --command "exec '$plener' repl $2" /dev/null \
    <keys >screen 2>err &
  exec 3>keys
}
# Types once the prompt is there, and waits for what should follow.
enter() {
  for _ in {1..600}; do
    [[ $(tail -c 2 screen 2>/dev/null) == "$prompt" ]] && break
    sleep 0.1
  done
  printf %b "$1" >&3
  await screen "$2"
}
# A Ctrl-D that comes before the editor has taken over the terminal is lost.
leave() {
  trap '' PIPE
  while printf '\004' >&3 2>/dev/null; do sleep 0.1; done
  wait $! || die "the REPL did not end cleanly"
}

begin '> ' first.plan
enter '[два\t 21]\n' 42
enter '\x10\x025\n' 430 # Ctrl-P brings the line back, and Ctrl-B steps into it.
enter '[+ 100\n 20]\n' 120
enter '\x10\x027\n' 307 # Both lines come back.
enter '[DO [PRINT [+ 4000 321]] [WHILE T 1]]\n' 4321
printf '\003' >&3
await screen interrupted
enter '[ДВАЖДЫ 500]\n' 1000
leave
has state/plener/history 'WHILE'

begin '* ' '--prompt lisp first.lisp'
enter '(twi\t (if (< 1 2)\n (+ 400 21)))\n' '(421 421)'
enter '(progn (print (+ 4000 321)) (terpri) (loop))\n' 4321
printf '\003' >&3
await screen interrupted
enter '(cost (make-item :price 500))\n' 1000
leave
