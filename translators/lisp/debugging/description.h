#pragma once

#include "translators/lisp/compilation.h"
#include "translators/lisp/debugging/typed.h"

namespace plener::lisp {

/// What a debugger must know of a program that its translation does not show: its variables, and
/// what its macros and declarations make of an expression that the user types.
class Description {
public:
  /// The file must outlive it.
  Description(const SourceFile& file, std::string_view dialect);
  Description(Description&&) = delete;
  ~Description();

  Dialect dialect() const { return reading_.dialect; }
  const VariableTable& variables() const { return variables_; }
  /// What the forms that are translated during the run are likely to become.
  std::vector<Node> laterForms() const;

  /// The only expression of a text. Throws a Fault.
  Sexp read(std::string_view text);

  struct Typed {
    std::vector<Node> definitions; ///< To be run first. The program cannot see them.
    Node form;
  };
  /// Throws a Fault.
  Typed translate(std::string_view text, std::vector<SourceVariable> variables, Span place,
                  NameExists exists);

private:
  Sexp inCore(const Sexp& form, std::span<const SourceVariable> variables, NameExists exists) const;
  Translator& translator();

  Reading reading_;
  Compilation compilation_;
  /// The base dialect has no translator of this kind, and borrows Common Lisp's.
  std::unique_ptr<Translator> borrowed_;
  VariableTable variables_;
  Usage usage_ = Usage::everything();
  ReadingState typing_{.serial = "C"};
  LibraryExpander library_;
  /// Macros are expanded only once, so that a replay gets the same form.
  std::map<std::pair<std::string, std::vector<SourceVariable>>, Lowered> typed_;
};

} // namespace plener::lisp
