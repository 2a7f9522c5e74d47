#!/usr/bin/env bash
# Each kind of planted fault is found, at its own line, though the files are linted together.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../cli/support.sh"

mkdir lang build
cat >lang/shared.h <<'END'
#pragma once
namespace tools {
int measure();
} // namespace tools
END
# plant NAME TEXT: writes a source file whose second line is the text.
plant() {
  printf '#include "lang/shared.h"\n%s\n' "$2" >"lang/$1.cpp"
}
# lint STATUS: leaves "FILE:LINE CHECK" for each finding in the file `found`.
lint() {
  for file in "$PWD"/lang/*.cpp; do
    printf '{"directory": "%s", "file": "%s", "command": "c++ -Wall -Werror -I%s -o a.o -c %s"}\n' \
      "$PWD" "$file" "$PWD" "$file"
  done | paste -sd, | sed 's/.*/[&]/' >build/compile_commands.json
  exits "$1" --build build lang/*.cpp
  sed -nE 's|.*/lang/([a-z_.]+:[0-9]+):.*error: .*\[([A-Za-z.-]+)[],].*|\1 \2|p' out | sort -u >found
}

# A clash of private names is no fault.
plant clash_a 'static int own() { return 1; } int first() { return own(); }'
plant clash_b 'static int own() { return 2; } int second() { return own(); }'
plant used_alias 'using tools::measure; int third() { return measure(); }'
lint 0
is out

plant analyser 'int fourth(bool flag) { int* none = nullptr; return flag ? *none : 0; }'
plant clash_c 'static int own() { return 3; } int Fifth() { return own(); }'
plant constant 'static const int spare = 1;'
plant preprocessor $'#ifndef A\n#ifndef A\n#endif\n#endif'
plant unused_alias 'using tools::measure;'
plant wrong 'int sixth() { return missing; }'
lint 1
is found "analyser.cpp:2 clang-analyzer-core.NullDereference" \
  "clash_c.cpp:2 readability-identifier-naming" \
  "constant.cpp:2 clang-diagnostic-unused-const-variable" \
  "preprocessor.cpp:3 readability-redundant-preprocessor" \
  "unused_alias.cpp:2 misc-unused-using-decls" \
  "wrong.cpp:2 clang-diagnostic-error"

# A fault that only a header has.
rm lang/*.cpp
plant first ''
plant second ''
echo 'inline int* nothing() { return 0; }' >>lang/shared.h
lint 1
is found "shared.h:5 modernize-use-nullptr"
