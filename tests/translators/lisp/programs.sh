#!/usr/bin/env bash
# Each NAME.lisp of programs/ and decks/ prints NAME.out, given NAME.in if there is one. So does its
# translation, in which `check` finds no error, and, for the Common Lisp of programs/, so does SBCL.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../../cli/support.sh"
shopt -s nullglob
unset PLENER_COLLECT_CONSTANTLY
touch out err

# prints_the_record WHO: what was just written is what is recorded for the program.
prints_the_record() {
  diff "${program%.lisp}.out" out || die "$1 printed something else"
}

programs=("$root"/tests/translators/lisp/{programs,decks}/*.lisp)
((${#programs[@]} > 0)) || die "there are no programs"

for program in "${programs[@]}"; do
  input=${program%.lisp}.in
  [[ -f $input ]] || input=/dev/null
  translation=$(basename "$program" .lisp).plan

  # Constant collection is too slow for all, and matters most where the translator holds objects.
  case $(basename "$program" .lisp) in
    eval | macros | redefinition | places | values) export PLENER_COLLECT_CONSTANTLY=1 ;;
  esac
  exits 0 run "$program" <"$input"
  unset PLENER_COLLECT_CONSTANTLY
  prints_the_record "$program"

  exits 0 translate "$program" -o "$translation"
  exits 0 run "$translation" <"$input"
  prints_the_record "the translation of $program"
  exits 0 check "$translation"

  if [[ $program == */programs/"$(basename "$program")" ]] && command -v sbcl >/dev/null; then
    # A terminal, or --script, would take some of the standard streams away from standard output.
    LC_ALL=C.UTF-8 setsid --wait sbcl --noinform --no-sysinit --no-userinit --eval '(setf *print-pretty* nil)' \
      --non-interactive --load "$program" <"$input" >out 2>err || die "SBCL failed on $program"
    prints_the_record "SBCL, given $program,"
  fi
done
