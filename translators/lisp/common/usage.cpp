#include "translators/lisp/common/usage.h"

#include "translators/lisp/common/library.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {

std::optional<std::size_t> controlPosition(std::string_view spelling) {
  return llvm::StringSwitch<std::optional<std::size_t>>(spelling)
      .Case("FORMAT", 1)
      .Cases("ERROR", "WARN", "Y-OR-N-P", "YES-OR-NO-P", 0)
      .Default(std::nullopt);
}

void Usage::noteFunction(std::string_view spelling) {
  const LibraryEntry* entry = findInLibrary(spelling);
  calls.emplace(spelling);
  changesLists |= entry != nullptr && entry->changesLists;
  evaluates |= spelling == "EVAL" || spelling.starts_with("MACROEXPAND") || spelling == "COMPILE" ||
               spelling == "LISP:EVALUATE-1.5";
  // These ask what only the translator knows, so it must have left its notes.
  evaluates |= spelling == "FBOUNDP" || spelling == "MACRO-FUNCTION" || spelling == "CONSTANTP";
  redefinesFunctions |= spelling == "LISP:SET-SYMBOL-FUNCTION" ||
                        spelling == "LISP:SET-FDEFINITION" || spelling == "FMAKUNBOUND";
  setsByName |=
      spelling == "SET" || spelling == "LISP:SET-SYMBOL-VALUE" || spelling == "LISP:PROGV";
}

void Usage::noteNamedFunctions() {
  evaluates |= mentions.contains("LAMBDA") && mentions.contains("FUNCTION"); // For COERCE.
  for (const std::string& spelling : mentions) {
    noteFunction(spelling);
    computesFormats |= controlPosition(spelling).has_value();
  }
  // A name that the run makes may be that of NCONC.
  const std::array callers{"LISP:FUNCTION", "SYMBOL-FUNCTION", "FDEFINITION", "MAPCAR", "REDUCE"};
  changesLists |=
      (reads() || calls.contains("INTERN")) &&
      std::ranges::any_of(callers, [&](const char* each) { return calls.contains(each); });
}

void Usage::noteString(std::string_view string) {
  const llvm::StringRef text = string;
  computesFormats |= text.contains("{~}") || text.contains("{~:}"); // An argument is the control.
  for (auto at = text.find('~'); at != llvm::StringRef::npos; at = text.find('~', at + 1)) {
    llvm::StringRef rest = text.drop_front(at + 1);
    while (!(rest = rest.ltrim("0123456789+-,:@#vV")).empty() && rest.front() == '\'')
      rest =
          rest.drop_front().substr(1).drop_while([](char byte) { return (byte & 0xC0) == 0x80; });
    if (!rest.empty())
      directives.set(llvm::toUpper(rest.front()) & 0x7F);
  }
}

bool Usage::reads() const {
  return calls.contains("READ") || calls.contains("READ-FROM-STRING") ||
         calls.contains("READ-PRESERVING-WHITESPACE");
}

bool Usage::mayHaveDoubles() const {
  // The type, its constants, and the library's conversion to it.
  const auto isOfDoubles = [](llvm::StringRef name) {
    return name == "PI" || name.contains("DOUBLE-FLOAT") || name.contains("LONG-FLOAT");
  };
  const bool mayComputeSuchName =
      calls.contains("INTERN") &&
      (calls.contains("COERCE") || calls.contains("MAKE-ARRAY") || calls.contains("SYMBOL-VALUE"));
  return writesDoubles || evaluates || meetsOthers || reads() || mayComputeSuchName ||
         std::ranges::any_of(mentions, isOfDoubles) || std::ranges::any_of(calls, isOfDoubles);
}

bool Usage::mayEvaluate(std::string_view spelling) const {
  const bool namesEval = calls.contains("EVAL") || mentions.contains("EVAL");
  return ((evaluates || namesEval) && mentions.contains(spelling)) || (namesEval && reads());
}

bool Usage::mayChange(std::string_view setting) const {
  // WRITE has a keyword for each of the printer's variables.
  llvm::StringRef keyword = llvm::StringRef(setting).trim('*');
  keyword.consume_front("PRINT-");
  const bool takesNames =
      setsByName || calls.contains("WRITE") || calls.contains("WRITE-TO-STRING");
  return evaluates || mentions.contains(setting) || mentions.contains(":" + keyword.str()) ||
         (takesNames && (reads() || calls.contains("INTERN")));
}

bool Usage::mayFormatWith(char directive) const {
  return evaluates || computesFormats || directives['?'] ||
         directives[llvm::toUpper(directive) & 0x7F];
}

} // namespace plener::lisp
