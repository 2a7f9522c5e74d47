// The names that the translator does not resolve are taken for what their places suggest.

#include "lsp/lisp/names.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace plener::lsp::lisp_support {
namespace {

bool isFeatureTest(const Datum& datum) {
  return datum.kind == Datum::Kind::Macro && (datum.text == "#+" || datum.text == "#-");
}

/// Whether only the name of a function can stand there.
bool namesFunction(const Spot& name) {
  const Spot* parent = name.parent;
  return parent != nullptr &&
         (parent->datum->text == "#'" || name.isItem(1, {"FUNCTION"}) ||
          name.isItem(2, {"DEFSETF"}) || name.isItem(3, {"DEFINE-MODIFY-MACRO"}) ||
          name.isItem(1, {"SATISFIES"}) ||
          (name.position > 0 && parent->startsWithAny({"INLINE", "NOTINLINE", "FTYPE"})));
}

/// Whether `'name` is given where a standard function takes a function.
bool designatesFunction(const Spot& quotation) {
  if (quotation.parent == nullptr || quotation.position == 0)
    return false;
  if (quotation.isItem(1, {"SYMBOL-FUNCTION", "FDEFINITION", "FBOUNDP", "FMAKUNBOUND", "COMPILE",
                           "MACRO-FUNCTION", "MULTIPLE-VALUE-CALL"}))
    return true;
  const StandardOperator* callee = findStandardOperator(Dialect::Common, quotation.parent->head());
  if (callee == nullptr)
    return false;
  const auto arguments = std::span(quotation.parent->datum->items).subspan(1);
  const Datum& before = quotation.parent->datum->items[quotation.position - 1];
  if (before.isSymbol(":KEY") || before.isSymbol(":TEST") || before.isSymbol(":TEST-NOT"))
    return true;
  const auto item = callee->parameters.itemFor(arguments, quotation.position - 1);
  const std::string name = item ? parameterName(callee->parameters.items()[*item]) : "";
  return name == "FUNCTION" || name == "PREDICATE";
}

class LooseNames {
public:
  explicit LooseNames(Names& names) : names_(names), map_(names.map()) {}

  void run() {
    for (const Spot* form : map_.forms())
      defineIfMissed(*form);
    visitAll(map_.forms());
  }

private:
  using Role = Occurrence::Role;

  /// A definition with a fault still defines its name.
  void defineIfMissed(const Spot& form) {
    const Spot* name = form.item(1);
    if (name == nullptr || !name->isName() || names_.at(*name))
      return;
    const bool isOperator = form.startsWithAny({"DEFUN", "DEFMACRO"});
    if (!isOperator && !form.startsWithAny({"DEFVAR", "DEFPARAMETER", "DEFCONSTANT"}))
      return;
    const SymbolId id =
        names_.global(isOperator ? Space::Operator : Space::Variable, nameOf(*name));
    const SymbolKind kind = form.head() == "DEFMACRO" ? SymbolKind::Macro : names_[id].symbol.kind;
    if (!names_[id].symbol.isBuiltin)
      names_.define(id, kind, name->span(), &form, isOperator ? form.item(2) : nullptr);
    names_.add(*name, id, Role::Definition);
  }

  void visitAll(std::span<const Spot* const> spots) {
    for (std::size_t index = 0; index < spots.size(); ++index)
      visit(*spots[index], index > 0 && isFeatureTest(*spots[index - 1]->datum));
  }

  void visit(const Spot& spot, bool mayBeSkipped) {
    const bool isUnseen = mayBeSkipped || names_.isSpoiled(spot) ||
                          spot.startsWithAny({"DECLARE", "DECLAIM", "EVAL-WHEN"});
    const llvm::SaveAndRestore within(unseen_, isUnseen ? &spot : unseen_);
    if (spot.isName() && !spot.isKeyword() && !names_.at(spot))
      if (const std::optional<SymbolId> id = meaningOf(spot))
        names_.add(spot, *id, names_[*id].place == spot.span() ? Role::Definition : Role::Read);
    if (spot.datum->items.empty())
      return;
    for (const SymbolId id : names_.boundBy(spot))
      inScope(id).push_back(id);
    visitAll(spot.items());
    for (const SymbolId id : names_.boundBy(spot))
      inScope(id).pop_back();
  }

  std::vector<SymbolId>& inScope(SymbolId id) {
    return scope_[{names_[id].space, names_[id].symbol.name}];
  }

  std::optional<SymbolId> meaningOf(const Spot& spot) {
    const std::string name = nameOf(spot);
    if (spot.quoting == Spot::Quoting::Quoted)
      return spot.isItem(1, {"QUOTE"}) ? quoted(*spot.parent, name) : typeInData(spot, name);
    const bool isCode = unseen_ != nullptr || spot.quoting == Spot::Quoting::Template;
    const bool isHead = spot.position == 0 && spot.parent != nullptr && spot.parent->isCall();
    if (namesFunction(spot) || (isCode && isHead))
      return operatorNamed(spot, name);
    if (isCode)
      if (const std::optional<SymbolId> id = lookUp(spot, Space::Variable, name))
        return id;
    if (const std::optional<SymbolId> id = names_.findDefined(Space::Type, name))
      return id;
    return unseen_ != nullptr && spot.quoting == Spot::Quoting::None ? guess(spot, name)
                                                                     : std::nullopt;
  }

  /// A template is put where the local names around it are not in scope.
  std::optional<SymbolId> lookUp(const Spot& spot, Space space, const std::string& name) {
    const auto found = scope_.find({space, name});
    if (spot.quoting == Spot::Quoting::None && found != scope_.end() && !found->second.empty())
      return found->second.back();
    return names_.findDefined(space, name);
  }

  std::optional<SymbolId> operatorNamed(const Spot& spot, const std::string& name) {
    if (findStandardOperator(Dialect::Common, name) != nullptr)
      return names_.global(Space::Operator, name);
    return lookUp(spot, Space::Operator, name);
  }

  std::optional<SymbolId> quoted(const Spot& quotation, const std::string& name) {
    if (designatesFunction(quotation))
      return operatorNamed(*quotation.item(1), name);
    if (quotation.isItem(1, {"SYMBOL-VALUE", "SET", "BOUNDP", "MAKUNBOUND"}))
      return names_.findDefined(Space::Variable, name);
    return names_.findDefined(Space::Type, name);
  }

  /// As in `#S(point ...)` and `'(or null point)`.
  std::optional<SymbolId> typeInData(const Spot& spot, const std::string& name) const {
    const Spot& list = *spot.parent;
    const bool isStructure = spot.position == 0 && list.parent != nullptr &&
                             llvm::StringRef(list.parent->datum->text).equals_insensitive("#S");
    if (isStructure || list.startsWithAny({"OR", "AND", "NOT", "VECTOR", "CONS"}))
      return names_.findDefined(Space::Type, name);
    return spot.isItem(1, {"SATISFIES"}) ? names_.findDefined(Space::Operator, name) : std::nullopt;
  }

  /// An unknown name in a form with a fault is likely a variable that the form binds.
  std::optional<SymbolId> guess(const Spot& spot, const std::string& name) {
    const bool isLoopWord = spot.parent != nullptr && spot.parent->head() == "LOOP" &&
                            llvm::is_contained(loopWords(), name);
    if (!names_.isSpoiled(*unseen_) || unseen_ == &spot || isLoopWord ||
        lisp::isStandardSymbol(name))
      return std::nullopt;
    const SymbolId id = names_.local(Space::Variable, SymbolKind::Variable, name, spot.span());
    if (names_[id].form == nullptr) {
      names_.bind(id, *unseen_, spot.span().end + 1);
      inScope(id).push_back(id);
    }
    return id;
  }

  Names& names_;
  const TextMap& map_;
  const Spot* unseen_ = nullptr; ///< The innermost form around that the translator has passed by.
  std::map<std::pair<Space, std::string>, std::vector<SymbolId>> scope_;
};

} // namespace

void findLooseNames(Names& names) {
  LooseNames(names).run();
}

} // namespace plener::lsp::lisp_support
