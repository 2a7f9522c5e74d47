#pragma once

#include <bitset>
#include <optional>
#include <set>
#include <string>

namespace plener::lisp {

using Spellings = std::set<std::string, std::less<>>;

/// What a program does that costs something, so that one which does not need not pay for it.
struct Usage {
  /// It may have a form translated while it runs, which may do anything.
  bool evaluates = false;
  bool changesLists = false;
  bool receivesValues = false;
  bool redefinesFunctions = false;
  bool setsByName = false;
  bool computesFormats = false;
  bool writesDoubles = false;
  /// It is there to be loaded beside Lisp files that it cannot see, whose objects it may be given.
  bool meetsOthers = false;
  /// The FORMAT directives in its strings, by their characters in upper case.
  std::bitset<128> directives = {};
  /// The keywords and standard variables that it names, and the standard operators that it quotes.
  Spellings mentions = {};
  /// Its own symbols that it quotes, or takes the functions of.
  Spellings quoted = {};
  /// The library functions and the (SETF ...) functions that it calls.
  Spellings calls = {};

  /// For a standard function that is called.
  void noteFunction(std::string_view spelling);
  /// For those that are mentioned, and so may be called in any way.
  void noteNamedFunctions();

  void noteString(std::string_view string);

  bool reads() const;
  bool mayIntern() const { return evaluates || meetsOthers || calls.contains("INTERN"); }
  bool mayHaveDoubles() const;
  /// Whether EVAL may be given a form that starts with this standard operator.
  bool mayEvaluate(std::string_view spelling) const;
  /// Of a standard variable.
  bool mayChange(std::string_view setting) const;
  bool mayFormatWith(char directive) const;

  static Usage everything() {
    return {.evaluates = true,
            .changesLists = true,
            .receivesValues = true,
            .redefinesFunctions = true};
  }
};

/// Where a standard function takes a control string of FORMAT, if it does.
std::optional<std::size_t> controlPosition(std::string_view spelling);

} // namespace plener::lisp
