#!/usr/bin/env bash
# The command in the .vsix, which is the argument, needs only the C and C++ libraries of the system.
set -euo pipefail
vsix=$(realpath "$1")
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../cli/support.sh"

unzip -q "$vsix"
dist=$PWD/extension/dist
plener=$dist/bin/plener

ldd "$plener" | awk -v own="$dist/" '$2 == "=>" && index($3, own) != 1 { print $1 }' | sort >out
is out libc.so.6 libgcc_s.so.1 libm.so.6 libstdc++.so.6
ls "$dist/licenses" >out
has out vscode-languageclient.txt libgmp LGPL-3

echo '(ПРИВЕТ [^ 2 100])' | iconv -t koi8-r >koi8.plan
exits 0 run --encoding koi8-r koi8.plan
is out '(ПРИВЕТ 1267650600228229401496703205376)'
echo "The packed command works."
