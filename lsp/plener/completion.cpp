#include "lsp/plener/completion.h"

#include "lang/source/spelling.h"
#include "lsp/plener/descriptions.h"
#include "translators/loader.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/Path.h>
#include <set>

namespace plener::lsp::plan {
namespace {

/// The ranks of completions.
enum Nearness : std::uint8_t { Nearest, Near, Far, Farthest };

class Completer {
public:
  Completer(const Model& model, Path path, Offset offset)
      : model_(model), path_(std::move(path)), found_{{Analysis::fileId, offset, offset}} {
    if (!path_.empty() && !path_.back().node->isList())
      word_ = path_.back().node;
    if (word_ != nullptr)
      found_.replaced.begin = word_->span.begin;
    if (word_ != nullptr || (!path_.empty() && path_.back().node->span.begin == offset))
      path_.pop_back();
  }

  Completions complete() && {
    const std::string_view typed = std::string_view(model_.sources().file(Analysis::fileId).text())
                                       .substr(start(), found_.replaced.end - start());
    if (opensQuote(typed) || (word_ != nullptr && check::isNumber(*word_)))
      return std::move(found_);
    const std::size_t index =
        path_.empty() ? 0 : llvm::count_if(path_.back().node->items, [&](const Node& item) {
          return item.span.begin < start();
        });
    const Role role = path_.empty() ? Role::Form : roleWithin(path_.back(), index);
    const Prefix prefix = leadingPrefix(typed);

    // `[*` is the second name of a function, and a declaration is a new name.
    if (prefix == Prefix::None || (role == Role::Callee && prefix == Prefix::Star))
      offerFor(role, index);
    else if (role != Role::Parameter && role != Role::Variable)
      offerAfter(prefix);
    found_.isExpected = found_.isExpected || role == Role::Callee;
    return std::move(found_);
  }

private:
  Offset start() const { return found_.replaced.begin; }

  void offer(Completion completion) {
    if (labels_.insert(completion.label).second)
      found_.items.push_back(std::move(completion));
  }

  void offerAfter(Prefix prefix) {
    found_.replaced.begin += static_cast<Offset>(spelling(prefix).size());
    found_.isExpected = true;
    if (simpleVersion(prefix) == Prefix::Colon)
      offerGlobals({SymbolKind::Constant}, "");
    else
      offerVariables("");
  }

  void offerFor(Role role, std::size_t index) {
    switch (role) {
    case Role::Callee: return offerCallees(path_.back().role == Role::Pattern);
    case Role::GlobalName:
      return offerGlobals({SymbolKind::Function, SymbolKind::Macro, SymbolKind::Theorem}, "");
    case Role::GivenName:
      return path_.back().calls(BuiltinId::Define) ? void()
                                                   : offerGlobals({SymbolKind::Constant}, "");
    case Role::TheoremName: return offerGlobals({SymbolKind::Theorem}, "");
    case Role::ReadName:
    case Role::AssignedName: return offerVariables("");
    case Role::LabelName: return offerDeclared(/*labels=*/true, "");
    case Role::FileName: return offerFiles();
    case Role::Keyword:
      return path_.back().role == Role::Option ? offerKeywords(optionWords)
                                               : offerKeywords(check::definitionWords);
    case Role::Form:
    case Role::Pattern:
    case Role::Statement:
      if (!path_.empty() && path_.back().inRecommendation)
        offerGlobals({SymbolKind::Theorem}, "");
      else if (index == 0 && !path_.empty())
        offerFirstWords();
      offerVariables(".");
      return offerGlobals({SymbolKind::Constant}, ":");
    default: return;
    }
  }

  void offerKeywords(std::span<const std::string_view> words) {
    for (const std::string_view word : words)
      offer({SymbolKind::Keyword, std::string(word)});
  }

  void offerName(Completion completion, std::string_view prefix, std::string_view name) {
    completion.label = std::string(prefix) + spellName(name);
    if (!prefix.empty())
      completion.typedAs = name;
    offer(std::move(completion));
  }

  void offerDeclared(bool labels, std::string_view prefix) {
    for (const Place& list : llvm::reverse(path_)) {
      for (const Place& name : declaredBy(model_, list))
        if ((name.role == Role::Statement) == labels)
          offerName({labels ? SymbolKind::Label : SymbolKind::Variable, "",
                     describePlace(model_.sources(), name.node->span)},
                    prefix, name.node->text);
      if (list.role == Role::Procedure)
        break;
    }
  }

  /// A body may also use the variables of its callers. Those that some body does are likely.
  void offerVariables(std::string_view prefix) {
    offerDeclared(/*labels=*/false, prefix);
    if (path_.empty() || !path_.back().inBody)
      return;
    for (const check::Use& use : model_.outline().uses)
      if (use.declaration == check::none && use.name.space == check::Space::Variable &&
          use.node != word_ && model_.isWritten(*use.node))
        offerName({.kind = SymbolKind::Variable, .label = "", .detail = "of a caller", .rank = Far},
                  prefix, use.name.text);
  }

  void offerGlobals(std::initializer_list<SymbolKind> kinds, std::string_view prefix) {
    for (const auto& [name, givings] : model_.givings()) {
      const Giving& giving = *model_.givingAt(name, path_.empty() ? SIZE_MAX : path_[0].step);
      const Node& given = giving.name();
      if (!llvm::is_contained(kinds, giving.kind()) || !given.span.known() || &given == word_)
        continue;
      const bool isMadeUp = !model_.isWritten(given) && !model_.spells(given.span, name);
      offerName({giving.kind(), "", usageOf(giving), explain(model_, giving), "",
                 isMadeUp ? Farthest : Near},
                prefix, name);
    }
  }

  void offerCallees(bool inPattern) {
    if (inPattern) {
      offerGlobals({SymbolKind::Macro}, "");
      offerBuiltins(Builtin::Role::Matcher, Nearest);
    }
    offerGlobals({SymbolKind::Function}, "");
    offerBuiltins(Builtin::Role::Function, Far);
  }

  void offerBuiltins(Builtin::Role role, Nearness rank) {
    for (const Builtin& each : allBuiltins()) {
      if (each.role != role)
        continue;
      const auto aliases = builtinAliases();
      const auto alias = std::ranges::find(aliases, each.id, &BuiltinAlias::id);
      offer({kindOfBuiltin(each), std::string(each.name), usageOf(each), explain(each),
             std::string(alias != aliases.end() ? alias->name : ""),
             each.isExtension() ? Farthest : rank});
    }
  }

  /// The words that assertions and the patterns of theorems start with.
  void offerFirstWords() {
    std::vector<const Node*> lists = model_.outline().assertions;
    for (const Definition& theorem : model_.outline().theorems)
      lists.push_back(theorem.pattern);
    for (const Node* list : lists)
      if (list->isList(Bracket::Round) && !list->items.empty() && list->items[0].isIdentifier() &&
          list->items.data() != word_ && list->span.known())
        offer({SymbolKind::Relation, spellName(list->items[0].text), brief(*list)});
  }

  void offerFiles() {
    for (const std::string& path : sourcesBeside(model_.sources().file(Analysis::fileId).name()))
      offer({SymbolKind::File, spellName(foldCase(llvm::sys::path::stem(path))),
             llvm::sys::path::filename(path).str()});
  }

  const Model& model_;
  Path path_; ///< To the list that the word is in.
  const Node* word_ = nullptr;
  Completions found_;
  std::set<std::string> labels_;
};

} // namespace

Completions findCompletions(const Model& model, const Program& program, Offset offset) {
  if (llvm::any_of(program.comments, [offset](const Comment& comment) {
        return comment.span.begin < offset && offset <= comment.span.end;
      }))
    return {{Analysis::fileId, offset, offset}};
  // A word that ends at the cursor comes before a list that starts there.
  Path path = pathTo(model, offset);
  if (Path before = offset > 0 ? pathTo(model, offset - 1) : Path();
      !before.empty() && !before.back().node->isList() && before.back().node->span.end == offset)
    path = std::move(before);
  return Completer(model, std::move(path), offset).complete();
}

} // namespace plener::lsp::plan
