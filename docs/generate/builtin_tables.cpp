// Prints docs/builtins.md from the table of built-ins.

#include "lang/plener/builtins.h"

#include <array>
#include <iostream>

namespace plener {
namespace {

/// A heading, or else a built-in.
struct Entry {
  std::string_view heading;
  BuiltinId id;
};

constexpr auto entries = std::to_array<Entry>({
#define GROUP(heading) Entry{heading, {}},
#define FUNCTION(id, ...) Entry{"", BuiltinId::id},
#define MATCHER(id, ...) Entry{"", BuiltinId::id##Matcher},
#include "lang/plener/builtins.def"
});

constexpr std::string_view introduction = R"(# Built-ins

<!-- Made from lang/plener/builtins.def by `scripts/build manual`. -->

A SUBR has all its arguments evaluated first, from the left; an FSUBR decides for itself. A capital
in a meaning is the value of that argument. [The language](language.md) explains the ideas.

| argument | is |
| --- | --- |
| `e`, `p`, `v` | any form |
| `n`, `s`, `l`, `i` | a form that gives a number, a scale, a list in any brackets, an identifier |
| `ind`, `fn`, `th` | a form that gives the name of a property, a procedure, a theorem |
| `asrt`, `pl` | a form that gives an assertion, a property list |
| `pat` | a pattern |
| `with`, `test`, `rec`, `else` | `(WITH ind v ...)`, `(TEST ind pat ...)`, a recommendation, `(ELSE e?)` |
| `x?`, `x ...` | optional; repeated |
)";

void printRow(const Builtin& entry) {
  std::cout << "| `[" << entry.name << (entry.parameters.empty() ? "" : " ") << entry.parameters
            << "]` | " << (entry.evaluation == Builtin::Class::Subr ? "SUBR" : "FSUBR") << " | "
            << entry.meaning;
  for (const BuiltinAlias& alias : builtinAliases())
    if (alias.id == entry.id)
      std::cout << " Also `" << alias.name << "`.";
  std::cout << " | " << (entry.isExtension() ? "none" : entry.section) << " |\n";
}

} // namespace
} // namespace plener

int main() {
  std::cout << plener::introduction;
  for (const plener::Entry& entry : plener::entries) {
    if (entry.heading.empty())
      plener::printRow(plener::builtin(entry.id));
    else
      std::cout << "\n## " << entry.heading
                << "\n\n| call | class | meaning | book |\n| --- | --- | --- | --- |\n";
  }
}
