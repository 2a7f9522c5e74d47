#pragma once

#include "translators/lisp/common/sexp.h"

#include <map>

/// The standard macros: each rewrites a form into simpler Lisp.
///
/// Beside Common Lisp, an expansion may use the library's own functions, Plэнер's built-ins (see
/// symbols.h), and these forms, which come out as Plэнер's own:
///
///     (LISP:WHILE test form...)      gives NIL; the forms have no tags, and there is no block
///     (LISP:EACH var list form...)   the same, binding VAR to each element
///     (LISP:MAP var list form...)    as that, but taking each CDR only after the forms have run
///     (LISP:FOR var count form...)   the same, binding VAR to 1, 2 ... COUNT
///     (LISP:SNOC items item)         a collection with one more item at its end; NIL is an empty
///     one (LISP:COLLECTED items)         that collection as a fresh list (LISP:DEFINLINE name
///     (var...) form)
///                                    a function whose calls with just those arguments are replaced
///                                    by the form, which binds no variable
///     (LISP:HIDDEN form)             an error in the form is shown at the call that led to it
///
/// A place `(F x...)` is stored into by `(LISP:SET-F x... value)`, where that is defined.
namespace plener::lisp {

/// A structure that DEFSTRUCT has defined.
struct Structure {
  std::vector<Sexp> types; ///< Its name, then those that it includes.
  std::vector<Sexp> slots; ///< Each `(name default option...)`, the included ones first.
  Sexp representation;     ///< What :TYPE gives; NIL for a record.
};

/// What a macro may ask of the expander.
class MacroCall {
public:
  /// The whole form, a proper list.
  const Sexp& form() const { return form_; }
  /// A new form at this one's place in the source.
  Sexp make(std::initializer_list<Part> parts) const { return lisp::make(parts, form_.span()); }

  /// A variable, block name or tag that no other code has; the hint is its name in the translation.
  virtual Sexp fresh(std::string_view hint) = 0;
  /// The expansion, if `form` is a call of one of the program's macros.
  virtual std::optional<Sexp> expandOnce(const Sexp& form) = 0;
  /// The program's expansion of this place by DEFSETF, which stores `value`; nothing if it has
  /// none.
  virtual std::optional<Sexp> storeInto(const Sexp& place, const Sexp& value) = 0;
  /// The function that stores into `(accessor x...)` when given the x's and then the value.
  virtual std::optional<Sexp> setterOf(const Sexp& accessor) = 0;
  /// Whether it names one of the program's macros here.
  virtual bool isMacro(const Sexp& name) = 0;
  /// Whether the variable is special everywhere.
  virtual bool isSpecial(const Sexp& symbol) = 0;
  /// Whether the symbol is among the forms, or a macro of the program's is, which may bring it in.
  virtual bool mayMention(Sexps forms, const Sexp& symbol) = 0;
  /// Whether only the book's Plэнер is to come of the form.
  virtual bool isStrict() const = 0;
  /// Whether the library has a function or an inline form with this spelling.
  virtual bool libraryHas(std::string_view spelling) = 0;
  /// By the spelling of the name.
  virtual std::map<std::string, Structure, std::less<>>& structures() = 0;

  /// Throws the Fault unless the form has that many arguments.
  void expectArguments(std::size_t least, std::size_t most = SIZE_MAX) const;
  /// Throws "LOOP needs `wanted`, but is given CULPRIT".
  [[noreturn]] void malformed(const Sexp& culprit, std::string_view wanted) const;
  /// Throws "`what` is not supported", at the culprit.
  [[noreturn]] void refuse(const Sexp& culprit, std::string_view what) const;

protected:
  explicit MacroCall(Sexp form) : form_(std::move(form)) {}
  ~MacroCall() = default;

private:
  Sexp form_;
};

using Macro = Sexp (*)(MacroCall&);

Sexp expandLoop(MacroCall& call);
Sexp expandDefstruct(MacroCall& call);

} // namespace plener::lisp
