#pragma once

#include "translators/lisp/common/sexp.h"
#include "translators/lisp/lisp15/knowledge.h"

namespace plener::lisp::lisp15 {

/// What a whole program does, as far as that decides how little its translation can cost. A
/// rewriting both consults these and adds to them, so it is repeated until no answer proves wrong.
/// So a condition asks first what seldom holds, and only then about a name.
struct Facts {
  KnownNames bound;     ///< By a LAMBDA, PROG or LABEL.
  KnownNames free;      ///< Used where no binding in the text around is sure to be the one meant.
  KnownNames constants; ///< Set by name with CSET.
  KnownNames quoted;    ///< All the symbols in data.
  KnownNames definable; ///< Those that stand in data where the name of a new function might.
  KnownNames called;    ///< The system's functions that code calls.
  KnownNames fixed;     ///< The operators that code takes for what they are when it is translated.
  KnownNames applied;   ///< The variables that are called as functions.
  KnownNames labelValues; ///< The names of LABELs that are used as variables.
  KnownNames escaped;     ///< The symbols that may be printed, and are not spelt as they print.
  KnownFlag hasFloats;
  KnownFlag hasDynamics;
  KnownFlag makesFunargs;    ///< A FUNCTION may be called far from where it is made.
  KnownFlag appliesValues;   ///< What is called as a function is computed.
  KnownFlag quotesFunctions; ///< The data hold something that could be so called.
  KnownFlag callsByName;     ///< A function is looked up while the program runs.
  KnownFlag callsEvaluator;
  KnownFlag hasFexprs;
  KnownFlag showsAlist; ///< An FEXPR does more with its a-list than evaluate by it.
  bool isUnknown = false;

  /// For what is translated while the program runs: anything may be so.
  static Facts unknown();

  /// Whether an answer since the last such call has proved wrong.
  bool takeMistake();

  void noteCall(std::string_view function);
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
  bool isChangeable(std::string_view name) const { return redefines() && definable.contains(name); }
  bool mayBeConstant(std::string_view name) const;
  /// Whether code may reach the variable from outside the text that binds it.
  bool isDynamic(std::string_view name) const;
  /// Whether dynamic variables live in an a-list. If not, they are Plэнер's own.
  bool keepsAlist() const {
    return makesFunargs.holds() || hasFexprs.holds() || isOpen() || uses("SET");
  }

private:
  bool quotesDefinitions() const { return quoted.contains("EXPR") || quoted.contains("FEXPR"); }
};

} // namespace plener::lisp::lisp15
