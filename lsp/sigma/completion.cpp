#include "lsp/sigma/completion.h"

#include "lang/sigma/keywords.h"
#include "lang/sigma/text/printer.h"
#include "lsp/sigma/cursor.h"
#include "lsp/sigma/heads.h"

#include <llvm/ADT/STLExtras.h>
#include <set>

namespace plener::lsp::sigma_support {
namespace {

enum class Rank : std::uint8_t { Variable, ValueDue, Declaration, Builtin, Keyword, Constant };

class Completer {
public:
  Completer(const Source& source, const Names& names, Offset offset)
      : source_(source), names_(names), cursor_(source, offset), walk_(cursor_.walk) {}

  Completions complete() && {
    if (!cursor_.isInText)
      addWhatFits();
    return {cursor_.typed, std::move(items_)};
  }

private:
  void addWhatFits() {
    const std::string_view keyword = walk_.keyword();
    const std::string_view previous = cursor_.previous();
    if (cursor_.before.empty())
      return addKeywords(sigma::Keyword::Role::Item);
    if (previous == ":" || (previous == "of" && keyword == "sort"))
      return addSorts(previous == ":" ? UINT32_MAX : itemStart());
    if (keyword == "use")
      return addKeywords({"stratified", "flat"});
    if (keyword == "show" || (keyword == "set" && walk_.isInHead()))
      return addVariables();
    if (walk_.isInHead())
      return addClausesOfHead();
    if (keyword == "sort" && walk_.brackets().size() == 1)
      return addKeywords({previous == "list" ? "of" : "list"});
    if (keyword == "sort" || keyword == "rel" || keyword == "set")
      return addConstants();
    if (!walk_.expectsBinder())
      addPartsOfBody();
  }

  /// All else in a head is a new name.
  void addClausesOfHead() {
    if (walk_.keyword() != "rel" || walk_.brackets().size() > 1)
      return;
    if (cursor_.previous() == ")")
      addKeywords({"from"});
    else if (cursor_.previous() == "header")
      addKeywords({"separator"});
    else if (source_.textNear(cursor_.before.back(), -1) == "from")
      addKeywords({"header", "separator"});
  }

  void addPartsOfBody() {
    const std::string_view previous = cursor_.previous();
    const std::optional<Cursor::Argument> argument = cursor_.argument();
    if (previous == "?" || previous == "!" || previous == "<-" || previous == "←")
      return addVariables();
    addParameters();
    if (argument && argument->isInBraces)
      return addDeclarations([](const sigma::Meaning& each) { return each.parameters().empty(); });
    const bool hasSteps = isProcedural(walk_.keyword());
    addVariables();
    addDeclarations(
        [&](const sigma::Meaning& each) { return hasSteps || !each.isOpenProcedure(); });
    addKeywords(sigma::Keyword::Role::Reserved);
    if (!hasSteps)
      std::erase_if(items_, [](const Completion& each) { return each.label == "empty"; });
    if (walk_.keyword() == "query" && walk_.brackets().size() == 1)
      addKeywords({"limit"});
    addConstants();
  }

  void addVariables() {
    for (const Word* binder : llvm::reverse(walk_.binders()))
      addVariable(source_.textOf(*binder), walk_.sortAfter(*binder));
    addFreeVariables();
    if (!isProcedural(walk_.keyword()))
      return;
    const auto* procedure = std::get_if<sigma::Procedure>(source_.itemAt(itemStart()));
    if (walk_.keyword() != "proc" || (procedure != nullptr && !procedure->isClosed))
      forEachOtherSymbol([&](const Symbol& symbol, const Entity& entity) {
        if (entity.isInStatements)
          addVariable(symbol.name, {});
      });
    if (cursor_.previous() == "?" || walk_.keyword() == "show")
      addVariable(sigma::truthValue, {});
  }

  /// In a `pred` or a `func`, only those of its head are declared.
  void addFreeVariables() {
    const bool needsHead = walk_.keyword() == "pred" || walk_.keyword() == "func";
    WordWalk walk(source_);
    for (const Words words : {cursor_.before, cursor_.after}) {
      for (const Word& word : words) {
        walk.take(word);
        if (word.kind == Word::Kind::Variable && (!needsHead || walk.isInHead()) &&
            walk.binderOf(source_.textOf(word)) == nullptr)
          addVariable(source_.textOf(word), walk.sortAfter(word));
      }
    }
  }

  void addVariable(std::string_view name, std::string_view sort) {
    if (variables_.insert(name).second)
      add({SymbolKind::Variable, std::string(name), std::string(sort)}, Rank::Variable);
  }

  void addParameters() {
    if (const sigma::Item* item = source_.itemAt(itemStart()))
      for (const sigma::Parameter& each : sigma::Meaning::of(*item).parameters())
        if (parameters_.insert(each.name.text).second)
          add({SymbolKind::Parameter, each.name.text, spell(each)}, Rank::Variable);
  }

  void addDeclarations(const std::function<bool(const sigma::Meaning&)>& suits) {
    const sigma::Declarations& declarations = source_.declarations();
    for (const std::string_view name : declarations.names())
      if (const sigma::Meaning meaning = declarations[name];
          suits(meaning) && !parameters_.contains(name))
        add({kindOf(meaning), std::string(name), declarationOf(meaning),
             documentationOf(source_, meaning)},
            itemSpanOf(meaning).known() ? Rank::Declaration : Rank::Builtin);
  }

  /// Of those that the file declares, the ones that end by that place.
  void addSorts(Offset end) {
    addDeclarations([=](const sigma::Meaning& each) {
      return each.sort != nullptr && each.sort->span.end <= end;
    });
  }

  /// The values of the enumeration that is due, or else the symbols of the file.
  void addConstants() {
    const sigma::Sort* due = cursor_.sortDue();
    if (due != nullptr && due->kind == sigma::Sort::Kind::Enumeration) {
      for (const sigma::Constant& value : due->values)
        add({SymbolKind::Constant, print(value), due->name.text}, Rank::ValueDue);
    } else if (due == nullptr ||
               source_.declarations().holds(due->name.text, sigma::Constant::symbol("a"))) {
      forEachOtherSymbol([&](const Symbol& symbol, const Entity& entity) {
        if (entity.kind == Entity::Kind::Constant)
          add({SymbolKind::Constant, symbol.name}, Rank::Constant);
      });
    }
  }

  void addKeywords(sigma::Keyword::Role role) {
    for (const sigma::Keyword& each : sigma::allKeywords())
      if (each.role == role)
        addKeywords({each.word});
  }

  void addKeywords(std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) {
      const sigma::Keyword& keyword = *sigma::keywordSpelt(word);
      add({SymbolKind::Keyword, std::string(word), std::string(keyword.usage),
           Markup().prose(keyword.meaning)},
          Rank::Keyword);
    }
  }

  /// But for one that only the word being typed has made.
  void forEachOtherSymbol(const auto& visit) const {
    std::vector<bool> isElsewhere(names_.entities.size());
    for (const Occurrence& each : names_.index.occurrences())
      if (each.span.begin != cursor_.typed.begin)
        isElsewhere[each.symbol] = true;
    for (SymbolId id = 0; id < isElsewhere.size(); ++id)
      if (isElsewhere[id])
        visit(names_.index[id], names_.entities[id]);
  }

  void add(Completion item, Rank rank) {
    item.rank = static_cast<std::uint8_t>(rank);
    items_.push_back(std::move(item));
  }

  Offset itemStart() const { return cursor_.before.front().span.begin; }

  const Source& source_;
  const Names& names_;
  Cursor cursor_;
  const WordWalk& walk_;
  std::vector<Completion> items_;
  std::set<std::string_view> variables_;
  std::set<std::string_view> parameters_;
};

} // namespace

Completions findCompletions(const Source& source, const Names& names, Offset offset) {
  return Completer(source, names, offset).complete();
}

} // namespace plener::lsp::sigma_support
