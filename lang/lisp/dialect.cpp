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

constexpr std::array definers{"DEFUN",        "DEFMACRO",    "DEFVAR",
                              "DEFPARAMETER", "DEFCONSTANT", "DEFSTRUCT"};

bool isCommonDefinition(const Datum& form) {
  return llvm::any_of(definers, [&](const char* name) { return form.startsWith(name); });
}

bool isBaseDefinition(const Datum& form) {
  return form.startsWith("SEXPR");
}

/// What the body of a text shows outweighs its first word, which may be half typed.
bool isDeck(const Text& text, NameTest isDeckFunction) {
  const std::vector<Datum>& forms = text.forms;
  bool seemsSo = text.opensLikeDeck || (!forms.empty() && namesControlCard(forms[0].text));
  for (std::size_t index = 1; index < forms.size(); ++index) {
    const Datum& form = forms[index];
    const Datum& before = forms[index - 1];
    // A deck has defined nothing yet when its first doublet runs.
    const bool followsStrayWord = index == 1 && before.isSymbol() && !isDeckFunction(before.text);
    const bool isArguments = isDoublet(before, form);
    if ((!isArguments || followsStrayWord) && (isCommonDefinition(form) || isBaseDefinition(form)))
      return false;
    seemsSo |= isArguments && (index == 1 || before.isSymbol("DEFINE"));
  }
  return seemsSo;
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

bool isSurelyDeck(std::string_view text) {
  if (!opensLikeDeck(text))
    return false;
  const std::string folded = llvm::StringRef(text).upper();
  const auto mentions = [&](const char* name) { return llvm::StringRef(folded).contains(name); };
  return !mentions("SEXPR") && llvm::none_of(definers, mentions);
}

Dialect detectDialect(const Text& text, NameTest isDeckFunction) {
  if (isDeck(text, isDeckFunction))
    return Dialect::Lisp15;
  const auto base = llvm::count_if(text.forms, isBaseDefinition);
  if (llvm::count_if(text.forms, isCommonDefinition) > base)
    return Dialect::Common;
  return base > 0 || foreignOperators(text).empty() ? Dialect::Base : Dialect::Common;
}

std::vector<const Datum*> foreignOperators(const Text& text) {
  return OperatorSearch().run(text);
}

} // namespace plener::lisp
