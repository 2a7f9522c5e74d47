// A variable after &KEY gives its name to a keyword, so the two can only be renamed together.

#include "lsp/lisp/call.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::lisp_support {
namespace {

/// Null if the operator is not the program's own, or a macro has made its lambda list.
const Spot* writtenLambdaList(const TextMap& map, const Meaning& callee) {
  const Spot* name = callee.space == Space::Operator ? map.find(callee.place) : nullptr;
  return name != nullptr && name->parent != nullptr && callee.parameters && !callee.isImplied &&
                 name->position <= 1
             ? name->parent->item(name->position + 1)
             : nullptr;
}

class Keywords {
public:
  explicit Keywords(Names& names) : names_(names), map_(names.map()) {}

  void run() {
    for (const Spot& each : map_.spots())
      if (each.datum->isSymbol("&KEY") && each.parent != nullptr && !keys_.contains(each.parent))
        noteKeys(each);
    if (keys_.empty())
      return;
    std::set<const Spot*> followed;
    for (const Spot& each : map_.spots())
      if (const std::optional<SymbolId> id = names_.at(each))
        if (const Spot* list = writtenLambdaList(map_, names_[*id]); keys_.contains(list)) {
          followed.insert(list);
          visitUse(each, names_[*id], keys_[list]);
        }
    implyTheRest(followed);
  }

private:
  using Role = Occurrence::Role;

  /// Of one lambda list.
  struct Keys {
    std::map<std::string, SymbolId> variables; ///< By their keywords.
    bool areSeenAsData = false;                ///< As by &REST.
  };

  void noteKeys(const Spot& marker) {
    Keys& keys = keys_[marker.parent];
    bool isAmongKeys = false;
    for (const Spot* item : marker.parent->items()) {
      const std::string& word = item->datum->text;
      keys.areSeenAsData |= word == "&REST" || word == "&BODY" || word == "&WHOLE";
      if (word.starts_with('&'))
        isAmongKeys = item == &marker;
      const Spot* name = item->isName() ? item : item->item(0);
      if (isAmongKeys && name != nullptr && names_.at(*name))
        keys.variables.emplace(nameOf(*name).insert(0, 1, ':'), *names_.at(*name));
    }
  }

  /// An operator that is passed on, or is given computed keywords, may get them from anywhere.
  void visitUse(const Spot& name, const Meaning& callee, const Keys& keys) {
    if (name.span() == callee.place || name.isItem(1, {"RETURN-FROM"}) ||
        (name.parent != nullptr && name.parent->startsWithAny({"INLINE", "NOTINLINE", "FTYPE"})))
      return;
    const bool isCall =
        name.position == 0 && name.parent != nullptr && name.parent->isParenthesized();
    if (!isCall || !addKeywords(*name.parent, *callee.parameters, keys))
      for (const auto& [keyword, id] : keys.variables)
        names_.addImplied(name.span(), id, Role::Read);
  }

  /// Gives whether the call shows all its keywords, and they serve for nothing else.
  bool addKeywords(const Spot& call, const LambdaList& parameters, const Keys& keys) {
    bool showsAll = call.datum->isList();
    const std::vector<const Spot*> items = call.items();
    for (const Spot* argument : llvm::drop_begin(items)) {
      const Datum& datum = *argument->datum;
      showsAll &= datum.kind != Datum::Kind::Macro || (datum.text != ",@" && datum.text != ",.");
      if (parameters.keywordsAt(argument->position - 1).empty())
        continue;
      showsAll &= argument->isKeyword();
      if (const auto key = keys.variables.find(datum.text);
          argument->isKeyword() && key != keys.variables.end()) {
        names_.add(*argument, key->second, Role::Read);
        showsAll &= !keys.areSeenAsData;
      }
    }
    return showsAll;
  }

  /// A LAMBDA or a pattern has no calls to look at, and a call that is data is not known for one.
  void implyTheRest(const std::set<const Spot*>& followed) {
    std::map<std::string_view, Span> written;
    for (const Spot& each : map_.spots())
      if (each.isKeyword())
        written.emplace(each.datum->text, each.span());
    for (const auto& [list, keys] : keys_)
      for (const auto& [keyword, id] : keys.variables)
        if (const auto found = written.find(keyword);
            found != written.end() && (!followed.contains(list) || isImplied(*list)))
          names_.addImplied(found->second, id, Role::Read);
  }

  /// Whether the operator that the lambda list belongs to is used where it is not spelt.
  bool isImplied(const Spot& list) const {
    const std::optional<SymbolId> id = names_.at(*list.parent->item(list.position - 1));
    return id && names_.isImpliedSomewhere(*id);
  }

  Names& names_;
  const TextMap& map_;
  std::map<const Spot*, Keys> keys_;
};

} // namespace

void findKeywords(Names& names) {
  Keywords(names).run();
}

} // namespace plener::lsp::lisp_support
