#include "lang/lisp/dialect.h"

#include "lang/lisp/base/forms.h"
#include "lang/lisp/deck.h"

#include <algorithm>
#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

bool isDoublet(const Datum& function, const Datum& arguments) {
  const bool isName = function.isSymbol() && !function.isNil() && !function.isSymbol("T");
  return (isName || function.startsWith("LAMBDA") || function.startsWith("LABEL")) &&
         (arguments.isList() || arguments.isNil());
}

/// How many arguments at the start of a call are names, bindings or data rather than forms.
std::size_t argumentsThatAreNoForms(llvm::StringRef name) {
  return llvm::StringSwitch<std::size_t>(name)
      .Cases("QUOTE", "DECLARE", "DECLAIM", "DEFSTRUCT", "DEFCLASS", "DEFPACKAGE", SIZE_MAX)
      .Cases("DEFUN", "DEFMACRO", "DEFMETHOD", "DO", "DO*", 2)
      .Cases("LAMBDA", "LET", "LET*", "PROG", "FLET", "LABELS", "DOLIST", "DOTIMES", 1)
      .Cases("MULTIPLE-VALUE-BIND", "DESTRUCTURING-BIND", 1)
      .Default(0);
}

class OperatorSearch {
public:
  std::vector<const Datum*> run(const Text& text) {
    visitAll(text.forms);
    std::erase_if(uses_, [&](const Datum* use) { return defined_.contains(use->text); });
    return std::move(uses_);
  }

private:
  void visitAll(llvm::ArrayRef<Datum> forms) {
    for (const Datum& form : forms)
      visit(form);
  }

  void visit(const Datum& form) {
    if (!form.isList() || form.items.empty())
      return;
    const Datum& head = form.items.front();
    if (!head.isSymbol())
      return visitAll(form.items);
    if (!base::isBuiltin(head.text))
      uses_.push_back(&head);

    const auto arguments = llvm::makeArrayRef(form.items).drop_front();
    const bool defines = head.text == "SEXPR" || head.text == "DEFUN" || head.text == "DEFMACRO";
    if (defines && !arguments.empty() && arguments.front().isSymbol())
      defined_.insert(arguments.front().text);
    if (head.text == "COND") {
      for (const Datum& clause : arguments)
        visitAll(clause.items);
    } else {
      const std::size_t skipped = argumentsThatAreNoForms(head.text);
      visitAll(arguments.drop_front(std::min(arguments.size(), skipped)));
    }
  }

  std::vector<const Datum*> uses_;
  llvm::StringSet<> defined_;
};

} // namespace

std::optional<Dialect> dialectNamed(std::string_view name) {
  const auto* found = std::find(dialectNames.begin(), dialectNames.end(), name);
  if (found == dialectNames.end())
    return std::nullopt;
  return static_cast<Dialect>(found - dialectNames.begin());
}

Dialect detectDialect(const Text& text) {
  const std::vector<Datum>& forms = text.forms;
  if (text.opensLikeDeck || (!forms.empty() && namesControlCard(forms[0].text)) ||
      (forms.size() >= 2 && isDoublet(forms[0], forms[1])))
    return Dialect::Lisp15;
  const auto isDefinition = [](const Datum& form) { return form.startsWith("SEXPR"); };
  if (std::any_of(forms.begin(), forms.end(), isDefinition) || foreignOperators(text).empty())
    return Dialect::Base;
  return Dialect::Common;
}

std::vector<const Datum*> foreignOperators(const Text& text) {
  return OperatorSearch().run(text);
}

} // namespace plener::lisp
