// The quoted symbols that name something of the program's, or may do so when it runs.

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

bool isQuotedName(const Spot& form) {
  return form.head() == "QUOTE" && form.item(1) != nullptr && form.item(1)->datum->items.empty();
}

bool isWrittenFunction(const Spot& form) {
  return isQuotedName(form) || form.datum->text == "#'" || form.datum->isNil() ||
         form.startsWithAny({"FUNCTION", "LAMBDA"});
}

class NamesInData {
public:
  explicit NamesInData(Names& names) : names_(names), map_(names.map()) {}

  void run() {
    for (const Spot& each : map_.spots())
      noteUse(each);
    for (const Spot& each : map_.spots())
      if (isUnclaimed(each) && each.quoting == Spot::Quoting::Quoted)
        addQuoted(each);
    for (const auto& [spot, isInMacro] : findDoubtful())
      imply(*spot, isInMacro);
  }

private:
  using Role = Occurrence::Role;

  bool isUnclaimed(const Spot& spot) const {
    return spot.isName() && !spot.isKeyword() && !names_.at(spot);
  }

  /// The names with no meaning, each with whether a macro may put it into code.
  std::vector<std::pair<const Spot*, bool>> findDoubtful() {
    std::vector<std::pair<const Spot*, bool>> found;
    Offset macroEnd = 0;
    Offset dataEnd = 0; // What a template quotes is still data in the expansion.
    for (const Spot& each : map_.spots()) {
      const auto [file, begin, end] = each.span();
      const bool isTemplate = each.quoting == Spot::Quoting::Template;
      if (each.head() == "DEFMACRO" || each.isItem(1, {"MACROLET"}))
        macroEnd = std::max(macroEnd, end);
      if (each.head() == "QUOTE" && isTemplate)
        dataEnd = std::max(dataEnd, end);
      if (const std::optional<SymbolId> id = names_.at(each); id && isTemplate && begin >= macroEnd)
        mayBeData_.insert(*id);
      if (isUnclaimed(each))
        found.emplace_back(&each, each.quoting == Spot::Quoting::Quoted && begin < macroEnd &&
                                      begin >= dataEnd);
    }
    return found;
  }

  void noteUse(const Spot& spot) {
    const std::optional<SymbolId> id = names_.at(spot);
    if (isFunctionalArgument(spot)) {
      if (!isWrittenFunction(spot))
        madeFromData_.insert(Space::Operator);
      if (id && names_[*id].symbol.kind == SymbolKind::Parameter)
        functionals_.insert(*id);
    }
    if (spot.isName() && (!id || names_[*id].symbol.isBuiltin))
      noteStandard(spot, nameOf(spot));
  }

  void noteStandard(const Spot& spot, const std::string& name) {
    const auto isAmong = [&](std::initializer_list<std::string_view> all) {
      return llvm::is_contained(all, name);
    };
    const bool isCalled = spot.position == 0 && spot.parent != nullptr &&
                          spot.parent->isParenthesized() && spot.quoting != Spot::Quoting::Quoted;
    const Spot* first = isCalled ? spot.parent->item(1) : nullptr;
    const Spot* second = isCalled ? spot.parent->item(2) : nullptr;
    if (isAmong({"EVAL", "MACROEXPAND", "MACROEXPAND-1", "MACRO-FUNCTION", "COMPILE"}) ||
        (name == "FUNCTION" && spot.isItem(1, {"QUOTE"}))) // For COERCE.
      madeFromData_.insert({Space::Operator, Space::Variable, Space::Type});
    if (isAmong({"PROGV", "SET", "SYMBOL-VALUE", "BOUNDP", "MAKUNBOUND"}) &&
        (first == nullptr || !isQuotedName(*first)))
      madeFromData_.insert(Space::Variable);
    if (isAmong({"FUNCALL", "APPLY", "SYMBOL-FUNCTION", "FDEFINITION", "FBOUNDP"}) && !isCalled)
      madeFromData_.insert(Space::Operator);
    if (isAmong({"TYPEP", "SUBTYPEP", "COERCE"}) &&
        (second == nullptr || second->head() != "QUOTE"))
      madeFromData_.insert(Space::Type);
  }

  /// It may be data or a name, and only the run can tell.
  void imply(const Spot& spot, bool isInMacro) {
    const std::string name = nameOf(spot);
    if (spot.parent != nullptr && spot.parent->head() == "LOOP" &&
        llvm::is_contained(loopWords(), name))
      return;
    for (const Space space : {Space::Operator, Space::Variable, Space::Type})
      if (const auto id = names_.findOwn(space, name);
          id && (isInMacro || madeFromData_.contains(space) || mayBeData_.contains(*id)))
        names_.addImplied(spot.span(), *id, Role::Read);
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
    if (!call)
      return std::nullopt;
    const LambdaList& parameters = *call->meaning->parameters;
    const std::optional<std::size_t> item = parameters.itemFor(call->arguments, call->index);
    return item ? parameterOf(*call->meaning, parameters.items()[*item]) : std::nullopt;
  }

  void addQuoted(const Spot& spot) {
    const std::string name = nameOf(spot);
    if (const auto id = spot.isItem(1, {"QUOTE"}) ? alone(*spot.parent, name) : inList(spot, name))
      names_.add(spot, *id, Role::Read);
  }

  std::optional<SymbolId> alone(const Spot& quotation, const std::string& name) {
    const std::optional<SymbolId> parameter = parameterFor(quotation);
    if (isFunctionalArgument(quotation) || (parameter && functionals_.contains(*parameter)))
      return findStandardOperator(Dialect::Common, name) != nullptr
                 ? names_.global(Space::Operator, name)
                 : names_.findOwn(Space::Operator, name);
    const bool isVariable = quotation.isItem(1, {"SYMBOL-VALUE", "SET", "BOUNDP", "MAKUNBOUND"});
    return isVariable ? names_.findOwn(Space::Variable, name)
                      : names_.findDefined(Space::Type, name);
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
  std::set<SymbolId> mayBeData_;   ///< Taken for code in a template that is in no macro.
  std::set<Space> madeFromData_;   ///< The kinds of name that the run may take from data.
};

} // namespace

void findNamesInData(Names& names) {
  NamesInData(names).run();
}

} // namespace plener::lsp::lisp_support
