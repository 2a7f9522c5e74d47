#!/usr/bin/env bash
# What `cmake --install` and the .deb put in place works outside the checkout.
# The argument is a build folder in which scripts/package has run.
set -euo pipefail
build=$(realpath "$1")
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/support.sh"

cmake --install "$build" --prefix installed >/dev/null
dpkg-deb --extract "$build"/plener_*.deb unpacked
dpkg-deb --field "$build"/plener_*.deb Depends >depends
has depends libgmp libedit libutf8proc

for prefix in installed unpacked/usr; do
  plener=$prefix/bin/plener
  exits 0 run "$prefix/share/doc/plener/examples/member.lisp"
  diff "$root/tests/examples/member.lisp.out" out || die "$plener printed something else"
done
echo "The installed command and the package work."
