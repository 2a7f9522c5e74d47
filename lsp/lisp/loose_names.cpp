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
    if (spot.isName() && !spot.isKeyword() && spot.quoting != Spot::Quoting::Quoted &&
        !names_.at(spot))
      if (const std::optional<SymbolId> id = meaningOf(spot))
        names_.add(spot, *id, Role::Read);
    if (spot.datum->items.empty())
      return;
    const std::vector<SymbolId> bound(names_.boundBy(spot).begin(), names_.boundBy(spot).end());
    for (const SymbolId id : bound)
      inScope(id).push_back(id);
    visitAll(spot.items());
    for (const SymbolId id : bound)
      inScope(id).pop_back();
  }

  std::vector<SymbolId>& inScope(SymbolId id) {
    return scope_[{names_[id].space, names_[id].symbol.name}];
  }

  std::optional<SymbolId> meaningOf(const Spot& spot) {
    const std::string name = nameOf(spot);
    const bool isCode = unseen_ != nullptr || spot.quoting == Spot::Quoting::Template;
    const bool isHead = spot.position == 0 && spot.parent != nullptr && spot.parent->isCall();
    if (namesFunction(spot) || (isCode && isHead))
      return operatorNamed(spot, name);
    if (isCode)
      if (const std::optional<SymbolId> id = lookUp(spot, Space::Variable, name))
        return id;
    if (const std::optional<SymbolId> id = names_.findDefined(Space::Type, name))
      return id;
    if (unseen_ != nullptr && spot.quoting == Spot::Quoting::None)
      guess(spot, name);
    return std::nullopt;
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

  /// An unknown name in a form with a fault is likely a variable that the form binds. That is
  /// enough to offer it for completion, but not to put it in the index.
  void guess(const Spot& spot, const std::string& name) {
    const bool isLoopWord = spot.parent != nullptr && spot.parent->head() == "LOOP" &&
                            llvm::is_contained(loopWords(), name);
    if (names_.isSpoiled(*unseen_) && unseen_ != &spot && !isLoopWord &&
        !lisp::isStandardSymbol(name))
      names_.bind(names_.local(Space::Variable, SymbolKind::Variable, name, spot.span()), *unseen_,
                  spot.span().end + 1);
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
