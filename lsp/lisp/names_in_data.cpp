// The quoted symbols and the keywords that name something of the program's.

#include "lsp/lisp/call.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::lsp::lisp_support {
namespace {

/// Whether the argument is given where a standard operator takes a function.
bool isFunctionalArgument(const Spot& argument) {
  if (argument.parent == nullptr || argument.position == 0)
    return false;
  if (argument.isItem(1, {"SYMBOL-FUNCTION", "FDEFINITION", "FBOUNDP", "FMAKUNBOUND", "COMPILE",
                          "MACRO-FUNCTION"}))
    return true;
  const StandardOperator* callee = findStandardOperator(Dialect::Common, argument.parent->head());
  if (callee == nullptr)
    return false;
  const std::span<const Datum> items = argument.parent->datum->items;
  const Datum& before = items[argument.position - 1];
  if (before.isSymbol(":KEY") || before.isSymbol(":TEST") || before.isSymbol(":TEST-NOT"))
    return true;
  const auto item = callee->parameters.itemFor(items.subspan(1), argument.position - 1);
  const std::string name = item ? parameterName(callee->parameters.items()[*item]) : "";
  return name == "FUNCTION" || name == "PREDICATE";
}

class NamesInData {
public:
  explicit NamesInData(Names& names) : names_(names), map_(names.map()) {}

  void run() {
    for (const Spot& each : map_.spots())
      if (const std::optional<SymbolId> id = names_.at(each))
        noteUse(each, *id);
    for (const Spot& each : map_.spots()) {
      if (each.isKeyword())
        addKeyword(each);
      else if (each.isName() && each.quoting == Spot::Quoting::Quoted && !names_.at(each))
        addQuoted(each);
    }
    for (const Spot& each : map_.spots())
      if (const std::optional<SymbolId> id = names_.at(each))
        implyKeywords(each, names_[*id]);
  }

private:
  using Role = Occurrence::Role;

  void noteUse(const Spot& name, SymbolId id) {
    const Symbol& symbol = names_[id].symbol;
    if (symbol.kind == SymbolKind::Parameter && isFunctionalArgument(name))
      functionals_.insert(id);
    if (!symbol.isBuiltin)
      return;
    evaluates_ |= symbol.name == "EVAL";
    bindsByName_ |= symbol.name == "PROGV";
  }

  /// The variable of an item of the lambda list.
  std::optional<SymbolId> parameterOf(const Meaning& callee, std::string_view item) const {
    const std::string name = parameterName(item);
    const Spot* written = map_.find(callee.place);
    if (written == nullptr || written->parent == nullptr || item.starts_with("(("))
      return std::nullopt;
    for (const SymbolId id : names_.boundBy(*written->parent))
      if (names_[id].symbol.kind == SymbolKind::Parameter && names_[id].symbol.name == name)
        return id;
    return std::nullopt;
  }

  /// That which takes the argument, in a call of one of the program's own operators.
  std::optional<SymbolId> parameterFor(const Spot& argument) const {
    const auto call = argument.parent != nullptr
                          ? callIn(names_, *argument.parent, argument.span().begin + 1)
                          : std::nullopt;
    if (!call || (argument.isKeyword() &&
                  !llvm::is_contained(call->meaning->parameters->keywordsAt(call->index),
                                      argument.datum->text)))
      return std::nullopt;
    const LambdaList& parameters = *call->meaning->parameters;
    const std::optional<std::size_t> item = parameters.itemFor(call->arguments, call->index);
    return item ? parameterOf(*call->meaning, parameters.items()[*item]) : std::nullopt;
  }

  /// A parameter after &KEY gives its name to the keyword.
  void addKeyword(const Spot& keyword) {
    if (const std::optional<SymbolId> id = parameterFor(keyword))
      names_.add(keyword, *id, Role::Read);
  }

  /// A function that is passed on may be given its keywords anywhere.
  void implyKeywords(const Spot& name, const Meaning& function) {
    if (function.space != Space::Operator || function.symbol.isBuiltin || !function.parameters ||
        (name.parent != nullptr && name.parent->isParenthesized() &&
         name.parent->head() != "FUNCTION"))
      return;
    for (const std::string_view item : function.parameters->keyItems())
      if (const std::optional<SymbolId> id = parameterOf(function, item))
        names_.addImplied(name.span(), *id, Role::Read);
  }

  void addQuoted(const Spot& spot) {
    const std::string name = nameOf(spot);
    if (const auto id = spot.isItem(1, {"QUOTE"}) ? alone(*spot.parent, name) : inList(spot, name))
      return names_.add(spot, *id, Role::Read);
    // It may be data or a name, and only the run can tell.
    if (const auto id = names_.findDefined(Space::Variable, name);
        id && (evaluates_ || bindsByName_))
      names_.addImplied(spot.span(), *id, Role::Read);
    if (const auto id = names_.findDefined(Space::Operator, name); id && evaluates_)
      names_.addImplied(spot.span(), *id, Role::Read);
  }

  std::optional<SymbolId> alone(const Spot& quotation, const std::string& name) {
    const std::optional<SymbolId> parameter = parameterFor(quotation);
    if (isFunctionalArgument(quotation) || (parameter && functionals_.contains(*parameter)))
      return findStandardOperator(Dialect::Common, name) != nullptr
                 ? names_.global(Space::Operator, name)
                 : names_.findDefined(Space::Operator, name);
    const bool isVariable = quotation.isItem(1, {"SYMBOL-VALUE", "SET", "BOUNDP", "MAKUNBOUND"});
    return names_.findDefined(isVariable ? Space::Variable : Space::Type, name);
  }

  /// As in `#S(point ...)` and `'(or null point)`.
  std::optional<SymbolId> inList(const Spot& spot, const std::string& name) const {
    const Spot& list = *spot.parent;
    const bool isStructure = spot.position == 0 && list.parent != nullptr &&
                             llvm::StringRef(list.parent->datum->text).equals_insensitive("#S");
    if (isStructure || list.startsWithAny({"OR", "AND", "NOT", "VECTOR", "CONS"}))
      return names_.findDefined(Space::Type, name);
    return spot.isItem(1, {"SATISFIES"}) ? names_.findDefined(Space::Operator, name) : std::nullopt;
  }

  Names& names_;
  const TextMap& map_;
  std::set<SymbolId> functionals_; ///< The parameters that are called.
  bool evaluates_ = false;
  bool bindsByName_ = false;
};

} // namespace

void findNamesInData(Names& names) {
  NamesInData(names).run();
}

} // namespace plener::lsp::lisp_support
