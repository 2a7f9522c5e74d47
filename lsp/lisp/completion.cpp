#include "lang/lisp/atoms.h"
#include "lang/source/spelling.h"
#include "lsp/lisp/call.h"
#include "lsp/lisp/features.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lsp::lisp_support {
namespace {

class Completer {
public:
  Completer(const Names& names, Offset offset)
      : names_(names), map_(names.map()), offset_(offset), list_(map_.listAround(offset)),
        before_(std::string_view(map_.file().text()).substr(0, offset)) {
    const std::size_t begin = before_.find_last_of(" \t\n()'`,\";") + 1;
    const std::size_t mark = before_.substr(0, begin + 1).ends_with(",@") ? 1 : 0;
    result_.replaced = {map_.file().id(), static_cast<Offset>(begin + mark), offset};
    sample_ = before_.substr(begin + mark);
    before_.remove_suffix(sample_.size());
  }

  Completions run() && {
    if (map_.isInCommentOrString(offset_) || sample_.starts_with('#'))
      return std::move(result_);
    settleCase();
    const std::size_t position = list_ != nullptr ? itemsBefore(*list_, offset_) : 0;
    const bool isDeck = map_.dialect() == Dialect::Lisp15;
    if (before_.ends_with('\'') && !before_.ends_with("#'")) {
      for (const Space space : {Space::Type, Space::Operator, Space::Variable})
        addGlobals(space);
    } else if (before_.ends_with("#'") || (list_ == nullptr ? isDeck : wantsOperator(position))) {
      addAll(Space::Operator);
    } else if (position == 1 && list_->startsWithAny({"GO", "RETURN-FROM"})) {
      addLocals(Space::Label);
      if (list_->head() != "GO")
        addGlobals(Space::Operator);
    } else {
      addAll(Space::Variable);
      addWords();
    }
    return std::move(result_);
  }

private:
  enum Rank : std::uint8_t { Local, Own, Standard };

  /// Until a letter is typed, the form's own first word shows the case.
  void settleCase() {
    if (foldCase(sample_) != sample_ || lisp::inCaseOf(sample_, "A") == "A")
      return;
    const Spot* last = list_ != nullptr ? &list_->topLevel() : map_.spots().data();
    const auto rest = map_.spots().subspan(map_.spots().empty() ? 0 : map_.numberOf(*last));
    for (const std::span<const Spot> spots : {rest, map_.spots()}) {
      if (const auto name = std::ranges::find_if(spots, &Spot::isName); name != spots.end()) {
        sample_ = map_.written(name->span());
        return;
      }
    }
  }

  bool wantsOperator(std::size_t position) const {
    if (position == 1)
      return list_->head() == "FUNCTION";
    return position == 0 && list_->isCall() && map_.functionOf(*list_) == nullptr &&
           (before_.ends_with('(') || list_->datum->items.empty() ||
            list_->datum->items[0].span.begin >= result_.replaced.begin);
  }

  /// Null if an inner meaning of the name is there already.
  Completion* add(SymbolKind kind, std::string_view name, Rank rank) {
    if (!offered_.emplace(name).second)
      return nullptr;
    return &result_.items.emplace_back(
        Completion{.kind = kind, .label = lisp::inCaseOf(sample_, name), .rank = rank});
  }

  void add(const Meaning& meaning, Rank rank) {
    // The word that is being typed may itself define a name.
    if (meaning.place.begin == result_.replaced.begin)
      return;
    const Spot* name = map_.find(meaning.place);
    Completion* item = add(meaning.symbol.kind, meaning.symbol.name, rank);
    if (item == nullptr)
      return;
    if (name != nullptr && !meaning.isImplied && name->datum->kind == Datum::Kind::EscapedSymbol)
      item->label = name->datum->text;
    if (meaning.parameters)
      item->detail = meaning.parameters->call(item->label);
    if (const std::string words = names_.documentationOf(meaning); !words.empty())
      item->documentation.paragraph().text(words);
  }

  void addAll(Space space) {
    addLocals(space);
    addGlobals(space);
  }

  void addLocals(Space space) {
    for (const SymbolId id : names_.visibleAt(offset_))
      if (names_[id].space == space || (space == Space::Operator && names_[id].parameters))
        add(names_[id], Local);
  }

  void addGlobals(Space space) {
    for (const Meaning& each : names_.meanings())
      if (each.space == space && !each.symbol.isLocal && each.place.known())
        add(each, Own);
    if (space == Space::Operator)
      addStandardOperators();
    else if (space == Space::Variable)
      addStandardVariables();
  }

  void addStandardOperators() {
    for (const auto& [name, standard] : vocabularyOf(map_.dialect())) {
      if (!standard.isFunction && before_.ends_with('\''))
        continue;
      Completion* item =
          add(standard.isFunction ? SymbolKind::Function : SymbolKind::Macro, name, Standard);
      if (item == nullptr)
        continue;
      item->detail = standard.parameters.call(item->label);
      if (!standard.meaning.empty())
        item->documentation.paragraph().prose(standard.meaning);
    }
  }

  void addStandardVariables() {
    add(SymbolKind::Constant, "T", Standard);
    add(SymbolKind::Constant, "NIL", Standard);
    if (map_.dialect() == Dialect::Common)
      for (const lisp::LibraryEntry& each : lisp::libraryEntries())
        if (each.space == lisp::LibraryEntry::Space::Variable &&
            lisp::isStandardVariable(each.spelling))
          add(each.isConstant ? SymbolKind::Constant : SymbolKind::Variable, each.spelling,
              Standard);
  }

  /// The keywords that the call takes here, or the words of its own syntax.
  void addWords() {
    if (list_ == nullptr || map_.dialect() != Dialect::Common)
      return;
    if (const std::optional<Call> call = callIn(names_, *list_, offset_))
      for (const std::string& keyword : call->meaning->parameters->keywordsAt(call->index))
        add(SymbolKind::Keyword, keyword, Local);
    if (list_->head() == "LOOP")
      for (const std::string_view word : loopWords())
        add(SymbolKind::Keyword, word, Own);
    if (map_.written(result_.replaced).starts_with('&'))
      for (const char* word : {"&OPTIONAL", "&REST", "&BODY", "&KEY", "&ALLOW-OTHER-KEYS", "&AUX"})
        add(SymbolKind::Keyword, word, Local);
  }

  const Names& names_;
  const TextMap& map_;
  Offset offset_;
  const Spot* list_;
  std::string_view before_; ///< The text up to the word that is being typed.
  std::string_view sample_; ///< Of the case to write in.
  std::set<std::string, std::less<>> offered_;
  Completions result_;
};

} // namespace

Completions completeAt(const Names& names, Offset offset) {
  return Completer(names, offset).run();
}

} // namespace plener::lsp::lisp_support
