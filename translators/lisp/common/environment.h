#pragma once

#include "translators/lisp/common/macros/macro.h"
#include "translators/lisp/common/read.h"
#include "translators/lisp/common/tree.h"

namespace plener::lisp {

/// Thrown where an expansion cannot be known before the program runs.
struct Undecided {
  /// If a macro has failed, rather than asked for what only the run has.
  std::optional<Fault> failure = {};
};

/// Where a program's macros run: before it does, or while it does.
class Stage {
public:
  virtual ~Stage() = default;

  virtual bool isRunning() const = 0;
  /// Whether forms that have already run define the function.
  virtual bool defines(std::string_view spelling) = 0;
  /// The property that those forms have given a symbol; NIL if none.
  virtual Sexp property(std::string_view symbol, std::string_view name) = 0;
  /// Makes a Define's function available to `call`.
  virtual void define(Expr definition) = 0;
  /// The macro has used up what one top-level form may expand to. A stage that can leave its other
  /// calls to the run does so.
  virtual void giveUp(std::string_view /*spelling*/) {}
  /// New lists in the result get the span `use`. Throws a Fault, or Undecided.
  virtual Sexp call(std::string_view spelling, Sexps arguments, Span use) = 0;
};

/// A function whose calls are replaced by its body.
struct Inline {
  std::vector<Sexp> parameters;
  Expr body;
  bool changesLists = false;
};

using Operators = std::map<std::pair<FileId, std::uint32_t>, Sexp>;

/// What top-level definitions with faults were to define. Their uses are not to be blamed.
struct Doubts {
  Spellings names = {}; ///< Of functions or variables.
  Spellings macros = {};
  Spellings structures = {};
};

/// What an editor needs to know of the text, and the expanded forms no longer show.
struct Sightings {
  struct Operator {
    Sexp name;
    Span localMacro = {}; ///< Its definition's name, if it is one.
  };

  /// The heads of forms and of places.
  std::vector<Operator> operators = {};
  /// The forms that could not be expanded.
  std::vector<Span> spoiled = {};
};

/// What the forms so far mean for those that follow.
struct Environment {
  enum class Dialect : std::uint8_t { Common, Lisp15, Library };

  Dialect dialect = Dialect::Common;
  /// Only the book's Plэнер is to come of it.
  bool strict = false;
  /// Null for the library, which has no macros of its own.
  Stage* stage = nullptr;

  ReadingState reading = {};
  Spellings specials = {};
  /// Those that become special only if the run reaches some inner form.
  Spellings maybeSpecials = {};
  Spellings constants = {};
  /// LISP 1.5's variables that are to be Plэнер's own.
  Spellings dynamics = {};
  /// The functions whose role is `macro` or `defsetf`.
  Spellings expanders = {};
  std::map<std::string, Inline, std::less<>> inlines = {};
  std::map<std::string, Structure, std::less<>> structures = {};
  /// The variables that an earlier form may have given a value.
  Spellings assigned = {};
  bool inOwnPackage = false;
  Doubts doubts = {};
  Sightings* sightings = nullptr;

  /// If `strict`: the operator of each form, by its file and offset.
  Operators operators = {};
  Usage usage = {};
  /// That of the code in Note nodes, which most programs never run.
  Usage usageInNotes = {};
  /// Documentation strings, and what stands for the forms that leave no code.
  std::vector<Comment> comments = {};
};

} // namespace plener::lisp
