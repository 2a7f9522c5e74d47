#pragma once

#include "translators/lisp/common/sexp.h"

#include <set>

namespace plener::lisp::lisp15 {

using Names = std::set<std::string, std::less<>>;

/// What a whole program does, as far as that decides how little its translation can cost. A
/// rewriting both consults these and adds to them, so it is repeated until it learns nothing.
struct Facts {
  Names bound;       ///< By a LAMBDA, PROG or LABEL.
  Names free;        ///< Used where no binding in the text around is sure to be the one meant.
  Names constants;   ///< Set by name with CSET.
  Names quoted;      ///< All the symbols in data.
  Names definable;   ///< Those that stand in data where the name of a new function might.
  Names called;      ///< The system's functions that code calls.
  Names fixed;       ///< The operators that code takes for what they are when it is translated.
  Names applied;     ///< The variables that are called as functions.
  Names labelValues; ///< The names of LABELs that are used as variables.
  Names escaped;     ///< The symbols that may be printed, and are not spelt as they print.
  bool hasFloats = false;
  bool hasDynamics = false;
  bool makesFunargs = false;    ///< A FUNCTION may be called far from where it is made.
  bool appliesValues = false;   ///< What is called as a function is computed.
  bool quotesFunctions = false; ///< The data hold something that could be so called.
  bool callsByName = false;     ///< A function is looked up while the program runs.
  bool hasFexprs = false;
  bool showsAlist = false; ///< An FEXPR does more with its a-list than evaluate by it.
  bool isUnknown = false;

  bool operator==(const Facts&) const = default;

  /// For what is translated while the program runs: anything may be so.
  static Facts unknown();

  void noteData(const Sexp& datum);
  void notePrinted(const Sexp& atom);

  /// Whether it may run data as code.
  bool isOpen() const;
  /// Whether the function may be called, by code or by data that are run.
  bool uses(std::string_view function) const;
  /// Whether it may make or change definitions other than by doublets of DEFINE and DEFLIST.
  bool redefines() const;
  bool readsDefinitions() const;
  bool editsDefinitions() const;
  /// Whether what the name means as a function has to be looked up at each call.
  bool isChangeable(std::string_view name) const { return definable.contains(name) && redefines(); }
  bool mayBeConstant(std::string_view name) const;
  /// Whether code may reach the variable from outside the text that binds it.
  bool isDynamic(std::string_view name) const;
  /// Whether dynamic variables live in an a-list. If not, they are Plэнер's own.
  bool keepsAlist() const { return makesFunargs || hasFexprs || isOpen() || uses("SET"); }

private:
  bool quotesDefinitions() const { return quoted.contains("EXPR") || quoted.contains("FEXPR"); }
};

} // namespace plener::lisp::lisp15
