#include "lsp/plener/names.h"

#include "lang/plener/check/dynamic_scope.h"
#include "lsp/plener/computed_names.h"
#include "lsp/plener/descriptions.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::lsp::plan {
namespace {

using check::ScopedName;
using check::Space;
using Use = Occurrence::Role;

using NameSet = std::unordered_set<ScopedName, ScopedName::Hash>;

class NameFinder {
public:
  /// The declarations of the `loose` names may be found from anywhere.
  NameFinder(const Model& model, const NameSet& loose) : model_(model), loose_(loose) {
    const check::Outline& outline = model.outline();
    const check::DynamicScope dynamic = check::resolveDynamicScope(model.script(), outline);
    for (std::size_t at = 0; at < outline.declarations.size(); ++at)
      if (dynamic.reach[at] != check::DynamicScope::Reach::Never)
        reached_.insert(outline.declarations[at].node);
  }

  Names find() {
    addTranslatedDefinitions();
    for (std::size_t step = 0; step < model_.script().steps.size(); ++step)
      if (model_.isWritten(*model_.script().steps[step].form))
        walk(placeOfStep(model_, step));
    computed_.addUses(model_, names_.index);
    return std::move(names_);
  }

  /// The names that pass between quoted code and other code, whose calls the checker cannot follow.
  NameSet looseNames() const {
    NameSet names = freeInQuoted_;
    for (const ScopedName& name : declaredInQuoted_)
      if (dynamic_.contains(name))
        names.insert(name);
    return names;
  }

private:
  struct Declared {
    SymbolId symbol;
    const Node* body;
    bool isQuoted;
  };

  SymbolId addSymbol(Symbol symbol, Names::Entry entry = {}) {
    names_.entries.push_back(std::move(entry));
    return names_.index.add(std::move(symbol));
  }

  void note(const Place& place, SymbolId symbol, Use use) {
    const Node& node = *place.node;
    const auto prefix = static_cast<std::uint8_t>(spelling(node.prefix).size());
    names_.index.add(
        Occurrence{{node.span.file, node.span.begin + prefix, node.span.end}, symbol, use, prefix});
    names_.entries[symbol].places.push_back(place);
    names_.symbols.emplace(&node, symbol);
  }

  void walk(const Place& place) {
    if (!place.node->isList())
      return visitAtom(place);
    // A body does not see the variables around its DEFINE.
    const llvm::SaveAndRestore body(body_, place.role == Role::Procedure ? place.node : body_);
    const std::vector<Place> declared = declaredBy(model_, place);
    for (const Place& each : declared)
      declare(each, isValueOf(place, each));
    for (std::size_t index = 0; index < place.node->items.size(); ++index) {
      const Place item = placeWithin(model_, place, index);
      computed_.notePlace(item, roleWithin(place, index));
      if (item.role == Role::Callee)
        visitCallee(place, item);
      else if (item.holdsWord() && item.node->isIdentifier())
        visitWord(place, item);
      else
        walk(item);
    }
    for (const Place& each : declared)
      visible_[scopedNameOf(each)].pop_back();
  }

  static ScopedName scopedNameOf(const Place& place) {
    const bool isLabel = place.role == Role::Statement || place.role == Role::LabelName;
    return {isLabel ? Space::Label : Space::Variable, place.node->text};
  }

  static SymbolKind kindOf(const Place& place) {
    if (scopedNameOf(place).space == Space::Label)
      return SymbolKind::Label;
    return place.role == Role::Parameter ? SymbolKind::Parameter : SymbolKind::Variable;
  }

  /// The last identifier of a block is its value, and a label only if something goes to it.
  bool isValueOf(const Place& block, const Place& name) const {
    if (name.role != Role::Statement || name.node != &block.node->items.back())
      return false;
    return !reached_.contains(name.node) && !goesTo(*block.node, name.node->text);
  }

  static bool goesTo(const Node& node, std::string_view label) {
    const Node* target = check::nameGivenTo("GO", node);
    return (target != nullptr && target->text == label) ||
           std::ranges::any_of(node.items, [&](const Node& item) { return goesTo(item, label); });
  }

  void declare(const Place& place, bool isValue) {
    if (place.isQuoted())
      declaredInQuoted_.insert(scopedNameOf(place));
    const SymbolId symbol = reached_.contains(place.node) || loose_.contains(scopedNameOf(place))
                                ? dynamicSymbol(place)
                                : addSymbol({kindOf(place), place.node->text});
    visible_[scopedNameOf(place)].push_back({symbol, body_, place.isQuoted()});
    if (!isValue)
      note(place, symbol, Use::Definition);
  }

  SymbolId dynamicSymbol(const Place& place) {
    const auto [entry, isNew] = dynamic_.try_emplace(scopedNameOf(place));
    if (isNew)
      entry->second = addSymbol({kindOf(place), place.node->text}, {.isDynamic = true});
    return entry->second;
  }

  void useScoped(const Place& place, Use use) {
    const std::vector<Declared>& candidates = visible_[scopedNameOf(place)];
    const bool isDeclared = !candidates.empty() && candidates.back().body == body_;
    if (isDeclared ? place.quoting == Quoting::Loose && !candidates.back().isQuoted
                   : place.isQuoted())
      freeInQuoted_.insert(scopedNameOf(place));
    note(place, isDeclared ? candidates.back().symbol : dynamicSymbol(place), use);
  }

  SymbolId globalSymbol(const std::string& name, SymbolKind ifUnknown) {
    const auto [entry, isNew] = globals_.try_emplace(name);
    if (const auto givings = model_.givingsOf(name); isNew)
      entry->second = addSymbol({givings.empty() ? ifUnknown : givings[0].kind(), name});
    return entry->second;
  }

  /// Data is not taken to name what does not exist.
  void useGlobal(const Place& place, SymbolKind ifUnknown) {
    if (!place.isQuoted() || !model_.givingsOf(place.node->text).empty())
      note(place, globalSymbol(place.node->text, ifUnknown), Use::Read);
  }

  void useBuiltin(const Place& place, const Builtin& procedure) {
    const auto [entry, isNew] = builtins_.try_emplace(&procedure);
    if (isNew)
      entry->second = addSymbol({kindOfBuiltin(procedure), std::string(procedure.name), true},
                                {.builtin = &procedure});
    note(place, entry->second, Use::Read);
  }

  void visitCallee(const Place& call, const Place& head) {
    if (call.builtin != nullptr)
      useBuiltin(head, *call.builtin);
    else if (head.node->bars != Node::Bars::Never)
      useGlobal(head, SymbolKind::Function);
    names_.callsUnknown =
        names_.callsUnknown || (call.builtin == nullptr && call.callee == nullptr);
  }

  /// An identifier that stands for itself may yet be meant as a name.
  void visitWord(const Place& list, const Place& word) {
    const std::span<const Giving> givings = model_.givingsOf(word.node->text);
    const SymbolKind kind = givings.empty() ? SymbolKind::Keyword : givings[0].kind();
    const bool isPassed = model_.runsData() && list.isCall() && word.role == Role::Form &&
                          (kind == SymbolKind::Function || kind == SymbolKind::Macro);
    if (isPassed || (word.inRecommendation && kind == SymbolKind::Theorem))
      useGlobal(word, kind);
    else if (word.node != list.node->items.data() || !usePredicate(*word.node))
      computed_.noteWord(*word.node);
  }

  void visitAtom(const Place& place) {
    const Node& node = *place.node;
    if (place.isDeclaration() || place.role == Role::Data)
      return;
    if (simpleVersion(node.prefix) == Prefix::Colon)
      useGlobal(place, SymbolKind::Constant);
    else if (node.kind == Node::Kind::Reference)
      useScoped(place, simpleVersion(node.prefix) == Prefix::Star ? Use::Write : Use::Read);
    else if (node.isIdentifier() && node.bars != Node::Bars::Never)
      visitIdentifier(place);
  }

  void visitIdentifier(const Place& place) {
    const std::string& name = place.node->text;
    const auto givings = model_.givingsOf(name);
    switch (place.role) {
    case Role::GivenName: {
      // A constant that is set again is not defined again.
      const bool defines =
          givings.empty() || !givings[0].isConstant() || &givings[0].name() == place.node;
      return note(place, globalSymbol(name, SymbolKind::Function),
                  defines ? Use::Definition : Use::Write);
    }
    case Role::GlobalName:
      for (const auto role : {Builtin::Role::Function, Builtin::Role::Matcher})
        if (const Builtin* procedure = findBuiltin(name, role);
            procedure != nullptr && givings.empty())
          return useBuiltin(place, *procedure);
      return useGlobal(place, SymbolKind::Function);
    case Role::TheoremName: return useGlobal(place, SymbolKind::Theorem);
    case Role::AssignedName: return useScoped(place, Use::Write);
    case Role::ReadName:
    case Role::LabelName: return useScoped(place, Use::Read);
    default: return;
    }
  }

  /// Of a file in another language, only the names that it offers are Plэнер's concern.
  void addTranslatedDefinitions() {
    for (const auto& [name, givings] : model_.givings())
      for (const Giving& giving : givings) {
        const Span span = giving.name().span;
        if (!span.known() || model_.isWritten(giving.name()) ||
            giving.call != model_.script().steps[giving.step].form)
          continue;
        names_.index.add(Occurrence{.span = span,
                                    .symbol = globalSymbol(giving.name().text, giving.kind()),
                                    .role = Use::Definition,
                                    .isImplied = !model_.spells(span, name)});
        if (giving.kind() == SymbolKind::Theorem)
          addPredicate(*giving.definition);
      }
  }

  /// A translated predicate is a theorem whose pattern starts with its name.
  void addPredicate(const Definition& theorem) {
    const std::vector<Node>& words = theorem.pattern->items;
    if (words.empty() || !model_.spells(theorem.name->span, words[0].text))
      return;
    const auto [entry, isNew] = predicates_.try_emplace(words[0].text);
    if (isNew)
      entry->second = addSymbol({SymbolKind::Relation, words[0].text});
    names_.index.add(Occurrence{theorem.name->span, entry->second, Use::Definition});
  }

  /// A goal names a predicate as it is, and an assertion as FILE/NAME.
  bool usePredicate(const Node& first) {
    const std::string_view word = first.text;
    const auto predicate = predicates_.find(word.substr(word.rfind('/') + 1));
    if (predicate == predicates_.end() || first.bars != Node::Bars::IfNeeded)
      return false;
    const Span span = first.span;
    const std::string_view text = model_.sources().file(span.file).text();
    const auto begin = static_cast<Offset>(
        word == predicate->first ? span.begin : text.rfind('/', span.end - 1) + 1);
    names_.index.add(Occurrence{{span.file, begin, span.end}, predicate->second});
    return true;
  }

  const Model& model_;
  const NameSet& loose_;
  Names names_;
  std::unordered_set<const Node*> reached_; ///< The declarations that other bodies may find.
  const Node* body_ = nullptr;
  check::ScopedNameMap<std::vector<Declared>> visible_;
  check::ScopedNameMap<SymbolId> dynamic_;
  std::unordered_map<std::string_view, SymbolId> globals_;
  std::unordered_map<std::string_view, SymbolId> predicates_;
  std::unordered_map<const Builtin*, SymbolId> builtins_;
  NameSet freeInQuoted_;
  NameSet declaredInQuoted_;
  ComputedNames computed_;
};

} // namespace

std::optional<SymbolId> Names::symbolOf(const Node& node) const {
  const auto found = symbols.find(&node);
  return found != symbols.end() ? std::optional(found->second) : std::nullopt;
}

Names findNames(const Model& model) {
  const NameSet none;
  NameFinder finder(model, none);
  Names names = finder.find();
  const NameSet loose = finder.looseNames();
  return loose.empty() ? std::move(names) : NameFinder(model, loose).find();
}

} // namespace plener::lsp::plan
